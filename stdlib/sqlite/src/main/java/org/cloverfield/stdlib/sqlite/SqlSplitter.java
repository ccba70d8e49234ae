package org.cloverfield.stdlib.sqlite;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/**
 * Cuts SQL into statements and finds their parameters, by SQLite's rules for tokens. The driver
 * tells neither where a statement ends nor what its parameters are called.
 */
final class SqlSplitter {
  /**
   * @param complete whether the text ends a statement with a semicolon, and starts no other
   */
  record Batch(List<SqlStatement> statements, boolean complete) {}

  private static final SqlStatement.Parameter UNNAMED = new SqlStatement.Parameter("?", null);
  private static final Set<String> BEFORE_TRIGGER =
      Set.of("EXPLAIN", "QUERY", "PLAN", "CREATE", "TEMP", "TEMPORARY");
  private static final int KEYWORDS_KEPT = 6;

  /** SQLite refuses any number that is higher. */
  private static final int HIGHEST_PARAMETER = 250_000;

  private final String sql;
  private final List<SqlStatement> statements = new ArrayList<>();
  private int at;
  private boolean inComment;

  private SqlSplitter(String sql) {
    this.sql = sql;
  }

  static Batch split(Value sql) {
    Batch batch = sql.view(Batch.class);
    if (batch == null) {
      batch = new SqlSplitter(sql.toString()).readAll();
      sql.remember(batch);
    }
    return batch;
  }

  private Batch readAll() {
    boolean complete = false;
    while (true) {
      while (at < sql.length() && isSpace(sql.charAt(at))) {
        at++;
      }
      int start = at;
      if (!skipSpace()) {
        return new Batch(List.copyOf(statements), complete && !inComment);
      }
      complete = sql.charAt(at) == ';';
      if (complete) {
        at++;
      } else {
        complete = readStatement(start);
      }
    }
  }

  /** Says whether a semicolon ended it. In a trigger, only one after {@code ; END} does. */
  private boolean readStatement(int start) {
    List<String> keywords = new ArrayList<>();
    List<SqlStatement.Parameter> parameters = new ArrayList<>();
    List<SqlStatement.Use> uses = new ArrayList<>();
    Map<String, Integer> numbers = new HashMap<>();
    boolean inTrigger = false;
    boolean afterSemicolon = false;
    boolean ended = false;
    int fileStart = -1;
    int fileEnd = -1;
    while (!ended && skipSpace()) {
      int from = at;
      char first = sql.charAt(at);
      skipToken(first);
      if (first == '?' || (isSigil(first) && at > from + 1)) {
        int number = number(sql.substring(from, at), parameters, numbers);
        uses.add(new SqlStatement.Use(from - start, at - start, number));
      } else if (keywords.size() < KEYWORDS_KEPT && first != ';') {
        String word = sql.substring(from, at).toUpperCase(Locale.ROOT);
        inTrigger |=
            word.equals("TRIGGER")
                && keywords.contains("CREATE")
                && BEFORE_TRIGGER.containsAll(keywords);
        keywords.add(word);
      }
      inTrigger &= !(afterSemicolon && isWord(from, "END"));
      String verb = keywords.isEmpty() ? "" : keywords.getFirst();
      if (verb.equals("ATTACH")) {
        fileStart =
            fileStart < 0 || (keywords.size() == 2 && isWord(from, "DATABASE")) ? at : fileStart;
        fileEnd = isWord(from, "AS") ? from : fileEnd;
      } else if (verb.equals("VACUUM") && first != ';') {
        fileEnd = fileStart < 0 ? -1 : at;
        fileStart = isWord(from, "INTO") ? at : fileStart;
      }
      afterSemicolon = first == ';';
      ended = afterSemicolon && !inTrigger;
    }
    String text = sql.substring(start, at);
    String compiled =
        fileEnd <= fileStart
            ? text
            : sql.substring(start, fileStart)
                + FileNameFunction.around(sql.substring(fileStart, fileEnd))
                + sql.substring(fileEnd, at);
    statements.add(new SqlStatement(text, compiled, keywords, parameters, uses));
    return ended;
  }

  /** Whether the token that has just been passed is this word. */
  private boolean isWord(int from, String word) {
    return at - from == word.length() && sql.regionMatches(true, from, word, 0, word.length());
  }

  private static int number(
      String spelling, List<SqlStatement.Parameter> parameters, Map<String, Integer> numbers) {
    if (spelling.charAt(0) == '?') {
      int number =
          spelling.length() == 1
              ? parameters.size() + 1
              : (int) Math.clamp(Double.parseDouble(spelling.substring(1)), 1, HIGHEST_PARAMETER);
      while (parameters.size() < number) {
        parameters.add(UNNAMED);
      }
      return number - 1;
    }
    Integer known = numbers.putIfAbsent(spelling, parameters.size());
    if (known != null) {
      return known;
    }
    Text variable = spelling.charAt(0) == '#' ? null : Text.unshared(spelling.substring(1));
    parameters.add(new SqlStatement.Parameter(spelling, variable));
    return parameters.size() - 1;
  }

  /** Passes space and comments, and says whether any text is left. */
  private boolean skipSpace() {
    while (at < sql.length()) {
      if (isSpace(sql.charAt(at))) {
        at++;
      } else if (sql.startsWith("--", at)) {
        skipPast("\n");
      } else if (sql.startsWith("/*", at)) {
        at += 2;
        inComment = !skipPast("*/");
      } else {
        return true;
      }
    }
    return false;
  }

  private void skipToken(char first) {
    at++;
    if (first == '\'' || first == '"' || first == '`') {
      skipPast(String.valueOf(first));
    } else if (first == '[') {
      skipPast("]");
    } else if (first == '?') {
      while (at < sql.length() && sql.charAt(at) >= '0' && sql.charAt(at) <= '9') {
        at++;
      }
    } else if (isSigil(first)) {
      skipVariable();
    } else if (isInName(first)) {
      while (at < sql.length() && isInName(sql.charAt(at))) {
        at++;
      }
    }
  }

  /** A name may have namespaces, and an array's key with no space in it. */
  private void skipVariable() {
    int start = at;
    while (at < sql.length() && (isInName(sql.charAt(at)) || sql.startsWith("::", at))) {
      at += sql.charAt(at) == ':' ? 2 : 1;
    }
    if (at > start && sql.startsWith("(", at)) {
      while (at < sql.length() && !isSpace(sql.charAt(at)) && sql.charAt(at - 1) != ')') {
        at++;
      }
    }
  }

  private boolean skipPast(String end) {
    int found = sql.indexOf(end, at);
    at = found < 0 ? sql.length() : found + end.length();
    return found >= 0;
  }

  private static boolean isSpace(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  private static boolean isSigil(char c) {
    return c == '$' || c == ':' || c == '@' || c == '#';
  }

  private static boolean isInName(char c) {
    return c >= 0x80 || c == '_' || c == '$' || Character.isLetterOrDigit(c);
  }
}
