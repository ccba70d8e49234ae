package org.cloverfield.stdlib.tdbc;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts SQL into variables, semicolons and the text between them: {@code tdbc::tokenize}. */
final class SqlTokens {
  /** PostgreSQL's strings with escapes, and the marks around its strings that have none. */
  private static final Pattern ESCAPED_STRING =
      Pattern.compile("(?s)[Ee]'(?:[^'\\\\]++|\\\\.|'')*+'");

  private static final Pattern DOLLAR_QUOTE = Pattern.compile("\\$(?:[A-Za-z_]\\w*+)?\\$");

  private SqlTokens() {}

  /**
   * @param postgres whether to know its quotations, to take brackets for those of arrays, and to
   *     give each question mark a token
   */
  static List<String> of(String sql, boolean postgres) {
    List<String> tokens = new ArrayList<>();
    int done = 0;
    int at = 0;
    while (at < sql.length()) {
      char first = sql.charAt(at);
      int skipped = postgres ? endOfPostgresText(sql, at) : at;
      if (skipped > at) {
        at = skipped;
        continue;
      }
      int end = first == ';' || (postgres && first == '?') ? at + 1 : endOfVariable(sql, at);
      if (end == at) {
        at = endOfText(sql, at);
        continue;
      }
      if (done < at) {
        tokens.add(sql.substring(done, at));
      }
      tokens.add(sql.substring(at, end));
      at = end;
      done = end;
    }
    if (done < at) {
      tokens.add(sql.substring(done));
    }
    return tokens;
  }

  /** Whether a token is a variable that is written with a colon. */
  static boolean isParameter(String token) {
    return token.startsWith(":") && endOfVariable(token, 0) == token.length();
  }

  /** The start itself if no variable is there. A sigil inside a word starts none. */
  private static int endOfVariable(String sql, int start) {
    if (":@$".indexOf(sql.charAt(start)) < 0 || (start > 0 && isInName(sql.charAt(start - 1)))) {
      return start;
    }
    int end = start + 1;
    while (end < sql.length() && isInName(sql.charAt(end))) {
      end++;
    }
    return end == start + 1 ? start : end;
  }

  /** The start itself if what is there is not peculiar to PostgreSQL. */
  private static int endOfPostgresText(String sql, int start) {
    char first = sql.charAt(start);
    if (first == '[') {
      return start + 1;
    }
    if ("$Ee".indexOf(first) < 0 || (start > 0 && isInName(sql.charAt(start - 1)))) {
      return start;
    }
    Matcher opening =
        (first == '$' ? DOLLAR_QUOTE : ESCAPED_STRING).matcher(sql).region(start, sql.length());
    if (!opening.lookingAt()) {
      return start;
    }
    return first == '$' ? past(sql, opening.end(), opening.group()) : opening.end();
  }

  /** Passes a quotation, a comment, a cast's two colons, or else one character. */
  private static int endOfText(String sql, int start) {
    char first = sql.charAt(start);
    if (first == '\'' || first == '"' || first == '[') {
      return past(sql, start + 1, first == '[' ? "]" : String.valueOf(first));
    }
    if (sql.startsWith("--", start)) {
      return past(sql, start, "\n");
    }
    if (sql.startsWith("/*", start)) {
      return past(sql, start + 2, "*/");
    }
    return start + (sql.startsWith("::", start) ? 2 : 1);
  }

  private static int past(String sql, int from, String end) {
    int found = sql.indexOf(end, from);
    return found < 0 ? sql.length() : found + end.length();
  }

  private static boolean isInName(char c) {
    return c == '_' || (c < 0x80 && Character.isLetterOrDigit(c));
  }
}
