package org.cloverfield.stdlib.clock;

import java.time.Year;
import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.value.ScriptError;
import org.jspecify.annotations.Nullable;

/**
 * {@code clock scan} with no format. Each phrase is known by the kinds of its {@link DateWords}.
 */
final class FreeFormScan {
  private static final int FIRST_YEAR_OF_1900S = 39;

  private final String text;
  private final List<DateWords.Token> tokens;
  private final String kinds;
  private final List<String> parts = new ArrayList<>();
  private int start;
  private int next;
  private @Nullable Long year;
  private long month;
  private long day;
  private long secondOfDay;
  private long offset;
  private long weekday;
  private long weekdayCount;
  private long namedMonth;
  private long namedMonthCount;
  private long moreMonths;
  private long moreDays;
  private long moreSeconds;
  private boolean relative;

  FreeFormScan(String text) {
    this.text = text;
    tokens = DateWords.of(text);
    StringBuilder letters = new StringBuilder();
    tokens.forEach(token -> letters.append(token.kind()));
    kinds = letters.toString();
    while (next < tokens.size()) {
      start = next;
      if (!timestamp() && !timeOfDay() && !date() && !shift() && !zone() && !bareNumber()) {
        DateWords.Token token = tokens.get(start);
        throw fault("syntax error (characters " + token.start() + "-" + (token.end() - 1) + ")");
      }
    }
    for (String part : List.of("date", "time of day", "time zone", "weekday", "ordinal month")) {
      if (parts.indexOf(part) != parts.lastIndexOf(part)) {
        throw fault("more than one " + part + " in string");
      }
    }
  }

  private ScriptError fault(String reason) {
    return new ScriptError(
        "unable to convert date-time string \"" + text + "\": " + reason,
        "TCL",
        "VALUE",
        "DATE",
        reason.startsWith("more") ? "MULTIPLE" : "PARSE");
  }

  /**
   * Takes the next tokens if they are of these kinds. A t is the letter T, ~ a sign and u a unit.
   */
  private boolean take(String pattern) {
    for (int i = 0; i < pattern.length(); i++) {
      char kind = next + i < kinds.length() ? kinds.charAt(next + i) : ' ';
      boolean fits =
          switch (pattern.charAt(i)) {
            case 't' ->
                kind == 'Z' && tokens.get(next + i).value() == -7 * 3600 && width(next + i) == 1;
            case '~' -> kind == '+' || kind == '-';
            case 'u' -> kind == 'm' || kind == 'd' || kind == 's';
            case '#' -> kind == 'N' || kind == 'I';
            default -> kind == pattern.charAt(i);
          };
      if (!fits) {
        return false;
      }
    }
    next += pattern.length();
    return true;
  }

  private int width(int index) {
    return tokens.get(index).end() - tokens.get(index).start();
  }

  private long at(int index) {
    return tokens.get(start + index).value();
  }

  private long sign() {
    return kinds.charAt(start) == '-' ? -1 : 1;
  }

  private boolean setDate(@Nullable Long newYear, long newMonth, long newDay) {
    year = newYear;
    month = newMonth;
    day = newDay;
    return parts.add("date");
  }

  private boolean setPackedDate(long digits) {
    return setDate(digits / 10_000, digits / 100 % 100, digits % 100);
  }

  private boolean setTime(long hour, long minute, long second) {
    boolean halved = take("P");
    boolean valid =
        minute < 60 && second < 60 && (halved ? hour >= 1 && hour <= 12 : hour >= 0 && hour < 24);
    long fullHour = halved ? hour % 12 + tokens.get(next - 1).value() : hour;
    secondOfDay = valid ? fullHour * 3600 + minute * 60 + second : -1; // As in tclsh.
    return parts.add("time of day");
  }

  private boolean timestamp() {
    if (take("ItI") || take("II")) {
      long time = tokens.get(next - 1).value();
      return setPackedDate(at(0)) && setTime(time / 10_000, time / 100 % 100, time % 100);
    }
    if (take("ItN:N:N")) {
      return setPackedDate(at(0)) && setTime(at(2), at(4), at(6));
    }
    if (take("N-N-NtN:N:N")) {
      return setDate(at(0), at(2), at(4)) && setTime(at(6), at(8), at(10));
    }
    if (kinds.startsWith("IZI", next)
        || kinds.startsWith("IZN:", next)
        || kinds.startsWith("N-N-NZN:", next)) {
      throw fault("syntax error");
    }
    if (take("S#.N")) {
      long starYear = at(1) / 1000 + 1946;
      moreDays += at(1) % 1000 * (Year.isLeap(starYear) ? 366 : 365) / 1000;
      moreSeconds += at(3) * Day.SECONDS / 10;
      relative = true;
      return setDate(starYear, 1, 1) && setTime(0, 0, 0);
    }
    return false;
  }

  private boolean timeOfDay() {
    if (take("N:N:N")) {
      return setTime(at(0), at(2), at(4));
    }
    if (take("N:N")) {
      return setTime(at(0), at(2), 0);
    }
    return kinds.startsWith("NP", next) && take("N") && setTime(at(0), 0, 0);
  }

  private boolean date() {
    if (take("N/N/N")) {
      return setDate(at(4), at(0), at(2));
    }
    if (take("N/N")) {
      return setDate(null, at(0), at(2));
    }
    if (take("N-M-N")) {
      return setDate(at(4), at(2), at(0));
    }
    if (take("N-N-N")) {
      return setDate(at(0), at(2), at(4));
    }
    if (take("MN,N")) {
      return setDate(at(3), at(0), at(1));
    }
    if (take("MN")) {
      return setDate(null, at(0), at(1));
    }
    if (take("NMN")) {
      return setDate(at(2), at(1), at(0));
    }
    if (take("NM")) {
      return setDate(null, at(1), at(0));
    }
    return take("E") ? setDate(1970L, 1, 1) : take("I") && setPackedDate(at(0));
  }

  /** Reads a count and then a weekday, a month's name or a unit. */
  private boolean shift() {
    long count;
    if (take("~#u") || take("~ND")) {
      count = sign() * at(1);
    } else if (take("XNu") || take("XNM")) {
      count = at(1);
    } else if (take("Nu") || take("ND")) {
      count = at(0);
    } else if (take("XD")) {
      count = 2;
    } else if (take("Xu") || take("XM") || take("u") || take("D")) {
      count = 1;
    } else {
      return false;
    }
    DateWords.Token last = tokens.get(next - 1);
    switch (last.kind()) {
      case 'D' -> {
        weekday = last.value();
        weekdayCount = count;
        take(",");
        return parts.add("weekday");
      }
      case 'M' -> {
        namedMonth = last.value();
        namedMonthCount = count;
        return parts.add("ordinal month");
      }
      case 'm' -> moreMonths += Math.multiplyExact(count, last.value());
      case 'd' -> moreDays += Math.multiplyExact(count, last.value());
      default -> moreSeconds += Math.multiplyExact(count, last.value());
    }
    if (take("A")) {
      moreMonths = -moreMonths;
      moreDays = -moreDays;
      moreSeconds = -moreSeconds;
    }
    relative = true;
    return true;
  }

  private boolean zone() {
    if (take("Z")) {
      offset = at(0) + (take("T") ? 3600 : 0);
    } else if (take("~N")) {
      offset = sign() * (at(1) / 100 * 3600 + at(1) % 100 * 60);
    } else {
      return false;
    }
    return parts.add("time zone");
  }

  private boolean bareNumber() {
    if (!take("N")) {
      return false;
    }
    if (parts.contains("date") && parts.contains("time of day") && !relative) {
      year = at(0);
      return true;
    }
    return width(start) <= 2 ? setTime(at(0), 0, 0) : setTime(at(0) / 100, at(0) % 100, 0);
  }

  long resolve(long base, Zone defaultZone, long change) {
    long local = Math.addExact(base, defaultZone.at(base).seconds());
    Day today = Day.atLocalTime(local, change);
    boolean dated = parts.contains("date");
    long number = today.number();
    if (dated) {
      long full = year == null ? today.year() : year;
      full += full >= 100 ? 0 : full < FIRST_YEAR_OF_1900S ? 2000 : 1900;
      number = Day.number(full, month, day, change);
    }
    boolean atMidnight =
        dated
            || parts.contains("weekday")
            || parts.contains("ordinal month")
            || moreMonths != 0
            || moreDays != 0;
    long second =
        parts.contains("time of day") || atMidnight
            ? secondOfDay
            : Math.floorMod(local, Day.SECONDS);
    Zone zone =
        parts.contains("time zone") ? new Zone.Offset(Math.toIntExact(offset), "") : defaultZone;
    Calendar calendar = new Calendar(zone, change);
    long time = zone.fromLocal(Day.localTime(number, second));
    if (relative) {
      time =
          Math.addExact(
              calendar.plusDays(calendar.plusMonths(time, moreMonths), moreDays), moreSeconds);
    }
    if (parts.contains("weekday") && !dated) {
      long ahead = Math.floorMod(weekday - calendar.dayAt(time).weekday(), 7);
      time =
          calendar.plusDays(time, ahead + 7 * (weekdayCount > 0 ? weekdayCount - 1 : weekdayCount));
    }
    if (parts.contains("ordinal month")) {
      long ahead = Math.floorMod(namedMonth - (dated ? month : today.month()) - 1, 12) + 1;
      time = calendar.plusMonths(time, ahead + 12 * (namedMonthCount - 1));
    }
    return time;
  }
}
