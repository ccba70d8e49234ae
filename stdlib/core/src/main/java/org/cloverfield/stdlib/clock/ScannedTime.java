package org.cloverfield.stdlib.clock;

import java.time.Year;
import java.util.Arrays;
import java.util.List;
import org.cloverfield.runtime.value.ScriptError;

/** The point in time that the fields of a formatted scan stand for. */
final class ScannedTime {
  /** The sets of fields that fix a date, best first. Within a row, the rightmost set wins. */
  private static final List<List<String>> DATE_FIELDS =
      List.of(
          List.of("J"),
          List.of("Cymd", "Cyj", "GgVu"),
          List.of("ymd", "yj", "gVu"),
          List.of("md", "j", "Vu"),
          List.of("d"),
          List.of("u"));

  private static final List<List<String>> TIME_FIELDS =
      List.of(List.of("IpMS", "HMS"), List.of("IpM", "HM"), List.of("Ip", "H"));
  private static final int FIRST_YEAR_OF_1900S = 38;

  private static final int LETTERS = 'z' - 'A' + 1;

  /**
   * By each field's letter: its value, and where it ended in the text, or 0 if it was not there.
   */
  private final long[] values = new long[LETTERS];

  private final int[] positions = new int[LETTERS];
  private final long change;
  private Zone zone;

  ScannedTime(List<FormatMatcher.Field> fields, Zones zones, Zone defaultZone, long change) {
    this.change = change;
    zone = defaultZone;
    for (FormatMatcher.Field field : fields) {
      String text = field.value();
      switch (field.letter()) {
        case ' ' -> {}
        case 'z' ->
            zone =
                Zones.abbreviation(text) instanceof Integer offset
                    ? new Zone.Offset(offset, text)
                    : zones.get(text);
        case 'Q' -> put('s', stardate(text.substring("stardate".length()).strip()), field);
        case 'Y', 'G' -> {
          put(field.letter() == 'Y' ? 'C' : 'G', number(text) / 100, field);
          put(field.letter() == 'Y' ? 'y' : 'g', number(text) % 100, field);
        }
        case 'u' -> {
          if (number(text) > 7) {
            throw new ScriptError("day of week is greater than 7", "CLOCK", "badDayOfWeek");
          }
          put('u', number(text) == 0 ? 7 : number(text), field);
        }
        default -> put(field.letter(), number(text), field);
      }
    }
  }

  private static long number(String digits) {
    try {
      return Long.parseLong(digits);
    } catch (NumberFormatException huge) {
      throw new ScriptError("integer value too large to represent", "CLOCK", "dateTooLarge");
    }
  }

  private static long stardate(String text) {
    int dot = text.indexOf('.');
    long year = number(text.substring(0, dot - 3)) + 1946;
    long day = number(text.substring(dot - 3, dot)) * (Year.isLeap(year) ? 366 : 365) / 1000;
    return Day.localTime(
        Day.number(year, 1, day + 1, 0), number(text.substring(dot + 1)) * Day.SECONDS / 10);
  }

  private void put(char letter, long value, FormatMatcher.Field field) {
    values[letter - 'A'] = value;
    positions[letter - 'A'] = field.end();
  }

  private long get(char letter) {
    return values[letter - 'A'];
  }

  private boolean hasAll(String letters) {
    for (int i = 0; i < letters.length(); i++) {
      if (positions[letters.charAt(i) - 'A'] == 0) {
        return false;
      }
    }
    return true;
  }

  private String choose(List<List<String>> rows) {
    for (List<String> row : rows) {
      String best = "";
      for (String set : row) {
        if (hasAll(set)
            && (best.isEmpty() || Arrays.compare(fromTheRight(set), fromTheRight(best)) < 0)) {
          best = set;
        }
      }
      if (!best.isEmpty()) {
        return best;
      }
    }
    return "";
  }

  private int[] fromTheRight(String set) {
    return set.chars().map(letter -> -positions[letter - 'A']).sorted().toArray();
  }

  long resolve(long base) {
    if (hasAll("s")) {
      return get('s');
    }
    String time = choose(TIME_FIELDS);
    long hour = time.contains("I") ? (get('I') == 12 ? 0 : get('I')) + 12 * get('p') : get('H');
    long seconds =
        hour * 3600
            + (time.contains("M") ? get('M') * 60 : 0)
            + (time.contains("S") ? get('S') : 0);
    long day = day(Day.atLocalTime(base + zone.at(base).seconds(), change));
    if (day > Day.number(9999, 12, 31, change)) {
      throw new ScriptError("requested date too large to represent", "CLOCK", "dateTooLarge");
    }
    return zone.fromLocal(Day.localTime(day, seconds));
  }

  private long day(Day base) {
    String set = choose(DATE_FIELDS);
    return switch (set) {
      case "J" -> get('J');
      case "Cymd", "ymd", "md" ->
          Day.number(year(set, 'C', 'y', base.year()), get('m'), get('d'), change);
      case "Cyj", "yj", "j" -> Day.number(year(set, 'C', 'y', base.year()), 1, get('j'), change);
      case "GgVu", "gVu", "Vu" ->
          Day.numberInWeek(year(set, 'G', 'g', base.weekYear()), get('V'), get('u'), change);
      case "d" -> Day.number(base.year(), base.month(), get('d'), change);
      case "u" -> base.number() - base.weekday() + get('u');
      default -> base.number();
    };
  }

  private long year(String set, char century, char inCentury, long otherwise) {
    if (set.indexOf(century) >= 0) {
      long year = get(century) * 100 + get(inCentury);
      return hasAll("E") && get('E') == 0 ? 1 - year : year;
    }
    return set.indexOf(inCentury) < 0
        ? otherwise
        : get(inCentury) + (get(inCentury) < FIRST_YEAR_OF_1900S ? 2000 : 1900);
  }
}
