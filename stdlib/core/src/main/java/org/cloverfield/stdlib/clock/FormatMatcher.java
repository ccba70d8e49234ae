package org.cloverfield.stdlib.clock;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;

/**
 * Matches text against the format of {@code clock scan}. Each group tries its longest reading
 * first, and a failure at a group and position is remembered, so no match takes exponential time.
 */
final class FormatMatcher {
  /** What a group read. Its letter is that of the plainest group with the same meaning. */
  record Field(char letter, String value, int end) {}

  private record Name(String text, int index) {}

  private static final int MOST_TOKENS = 10_000;
  private static final Pattern ZONE = Pattern.compile("[-+]\\d\\d(:?\\d\\d){0,2}|\\p{Alnum}{1,4}");
  private static final Pattern STARDATE = Pattern.compile("(?i)stardate\\s+[-+]?\\d{4,9}\\.\\d");

  private final Catalog catalog;
  private final List<String> tokens;
  private final String text;
  private final Deque<Field> fields = new ArrayDeque<>();
  private final Set<Long> failures = new HashSet<>();

  private FormatMatcher(Catalog catalog, String format, String text) {
    this.catalog = catalog;
    this.text = text;
    tokens = catalog.tokens(format.strip());
  }

  /** The fields, from left to right. */
  static List<Field> match(Catalog catalog, String format, String text) {
    FormatMatcher matcher = new FormatMatcher(catalog, format, text);
    if (matcher.tokens.size() > MOST_TOKENS || !matcher.matches(0, matcher.afterSpace(0))) {
      throw new ScriptError(
          "input string does not match supplied format", "CLOCK", "badInputString");
    }
    return List.copyOf(matcher.fields);
  }

  private int afterSpace(int start) {
    int at = start;
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private boolean isSpace(int index) {
    return index >= 0
        && (tokens.get(index).isBlank()
            || tokens.get(index).equals("%n")
            || tokens.get(index).equals("%t"));
  }

  private boolean matches(int index, int at) {
    if (index == tokens.size()) {
      return afterSpace(at) == text.length();
    }
    long place = (long) index << 32 | at;
    if (!failures.isEmpty() && failures.contains(place)) {
      return false;
    }
    if (isSpace(index)) {
      return (afterSpace(at) > at || isSpace(index - 1)) && matches(index + 1, afterSpace(at));
    }
    List<Field> readings = readings(tokens.get(index), at);
    for (int i = readings.size() - 1; i >= 0; i--) {
      if (matches(index + 1, readings.get(i).end())) {
        fields.addFirst(readings.get(i));
        return true;
      }
    }
    failures.add(place);
    return false;
  }

  /** The shortest comes first. */
  private List<Field> readings(String token, int at) {
    char letter = token.charAt(token.length() - 1);
    int synonym = "eklNw".indexOf(letter);
    char plain = synonym < 0 ? letter : "dHImu".charAt(synonym);
    return switch (token) {
      case "%C",
          "%d",
          "%e",
          "%H",
          "%I",
          "%k",
          "%l",
          "%m",
          "%M",
          "%N",
          "%S",
          "%U",
          "%V",
          "%W",
          "%y" ->
          digits(plain, at, 1, 2);
      case "%g" -> digits(plain, at, 2, 2);
      case "%G", "%Y" -> digits(plain, at, 4, 4);
      case "%j" -> digits(plain, at, 1, 3);
      case "%u", "%w" -> digits(plain, at, 1, 1);
      case "%J", "%s" -> digits(plain, at, 1, text.length());
      case "%a", "%A" ->
          names('u', at, 0, catalog.get("DAYS_OF_WEEK_ABBREV"), catalog.get("DAYS_OF_WEEK_FULL"));
      case "%b", "%B", "%h" ->
          names('m', at, 1, catalog.get("MONTHS_ABBREV"), catalog.get("MONTHS_FULL"));
      case "%p", "%P" -> names('p', at, 0, ListValue.of(catalog.get("AM"), catalog.get("PM")));
      case "%EE" ->
          names(
              'E',
              at,
              0,
              ListValue.of(catalog.get("BCE"), catalog.get("CE")),
              ListValue.ofStrings("B.C.E.", "C.E."),
              ListValue.ofStrings("B.C.", "A.D."));
      case "%EC" -> eras(at);
      case "%Ey" -> numerals(' ', at);
      case "%Od", "%Oe", "%OH", "%OI", "%Ok", "%Ol", "%Om", "%OM", "%OS", "%Ou", "%Ow", "%Oy" ->
          numerals(plain, at);
      case "%z", "%Z" -> patterned('z', at, ZONE, 9);
      case "%Q" -> patterned('Q', at, STARDATE, 32);
      default -> {
        String literal = token.equals("%%") ? "%" : token;
        boolean same = text.regionMatches(true, at, literal, 0, literal.length());
        yield same ? List.of(new Field(' ', "", at + literal.length())) : List.of();
      }
    };
  }

  private List<Field> digits(char letter, int at, int fewest, int most) {
    List<Field> found = new ArrayList<>();
    int start = afterSpace(at);
    boolean signed = letter == 's' && (text.startsWith("-", start) || text.startsWith("+", start));
    int first = signed ? start + 1 : start;
    for (int end = first + 1; end <= Math.min(text.length(), first + most); end++) {
      if (text.charAt(end - 1) < '0' || text.charAt(end - 1) > '9') {
        break;
      }
      if (end - first >= fewest) {
        found.add(new Field(letter, text.substring(start, end), end));
      }
    }
    return found;
  }

  private List<Field> patterned(char letter, int at, Pattern pattern, int longest) {
    List<Field> found = new ArrayList<>();
    Matcher matcher = pattern.matcher(text);
    for (int end = at + 1; end <= Math.min(text.length(), at + longest); end++) {
      if (matcher.region(at, end).matches()) {
        found.add(new Field(letter, text.substring(at, end), end));
      }
    }
    return found;
  }

  private List<Field> numerals(char letter, int at) {
    Value numerals = catalog.get("LOCALE_NUMERALS");
    return numerals.isEmpty() ? digits(letter, at, 2, 2) : names(letter, at, 0, numerals);
  }

  private List<Field> eras(int at) {
    List<Field> found = new ArrayList<>();
    for (Value era : catalog.get("LOCALE_ERAS").asList()) {
      ListValue name = era.asList().range(1, 2);
      found.addAll(names(' ', at, 0, name));
    }
    found.sort(Comparator.comparingInt(Field::end));
    return catalog.get("LOCALE_ERAS").isEmpty() ? digits(' ', at, 2, 2) : found;
  }

  /** The readings as a whole name, or as a start that only one position's names have. */
  private List<Field> names(char letter, int at, int firstNumber, Value... lists) {
    List<Name> starting = new ArrayList<>();
    for (Value list : lists) {
      ListValue names = list.asList();
      for (int i = 0; i < names.size(); i++) {
        String name = names.get(i).toString();
        if (text.regionMatches(true, at, name, 0, 1)) {
          starting.add(new Name(name, i));
        }
      }
    }
    List<Field> found = new ArrayList<>();
    for (int length = 1; !starting.isEmpty(); length++) {
      int whole = -1;
      int only = starting.getFirst().index();
      List<Name> longer = new ArrayList<>();
      for (Name name : starting) {
        whole = name.text().length() == length ? name.index() : whole;
        only = name.index() == only ? only : -1;
        if (text.regionMatches(true, at, name.text(), 0, length + 1)) {
          longer.add(name);
        }
      }
      if (whole >= 0 || only >= 0) {
        found.add(
            new Field(
                letter, Integer.toString((whole >= 0 ? whole : only) + firstNumber), at + length));
      }
      starting = longer;
    }
    return found;
  }
}
