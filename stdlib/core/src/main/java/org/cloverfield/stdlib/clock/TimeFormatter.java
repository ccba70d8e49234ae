package org.cloverfield.stdlib.clock;

import java.time.Year;
import java.util.Locale;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Value;

/** Writes one point in time, for {@code clock format}. */
final class TimeFormatter {
  private final long time;
  private final Catalog catalog;
  private final Zone.Offset offset;
  private final Day day;
  private final int secondOfDay;

  TimeFormatter(long time, Zone zone, Catalog catalog) {
    this.time = time;
    this.catalog = catalog;
    offset = zone.at(time);
    long local = Math.addExact(time, offset.seconds());
    day = Day.atLocalTime(local, catalog.calendarChange());
    secondOfDay = Math.floorMod(local, Day.SECONDS);
  }

  static String pad(long number, int width, char filler) {
    String digits = Long.toString(number);
    return digits.length() >= width
        ? digits
        : String.valueOf(filler).repeat(width - digits.length()).concat(digits);
  }

  String format(String format) {
    StringBuilder text = new StringBuilder(2 * format.length());
    for (String token : catalog.tokens(format)) {
      text.append(token.length() == 1 ? token : group(token));
    }
    return text.toString();
  }

  private static long inEra(long year) {
    return year > 0 ? year : 1 - year;
  }

  private long number(char letter) {
    return switch (letter) {
      case 'C' -> inEra(day.year()) / 100;
      case 'd', 'e' -> day.dayOfMonth();
      case 'g' -> inEra(day.weekYear()) % 100;
      case 'H', 'k' -> secondOfDay / 3600;
      case 'I', 'l' -> (secondOfDay / 3600 + 11) % 12 + 1;
      case 'm', 'N' -> day.month();
      case 'M' -> secondOfDay / 60 % 60;
      case 'S' -> secondOfDay % 60;
      case 'u' -> day.weekday();
      case 'U' -> (day.dayOfYear() + 6 - day.weekday() % 7) / 7;
      case 'V' -> day.week();
      case 'w' -> day.weekday() % 7;
      case 'W' -> (day.dayOfYear() + 7 - day.weekday()) / 7;
      default -> inEra(day.year()) % 100;
    };
  }

  private String group(String token) {
    char letter = token.charAt(token.length() - 1);
    return switch (token) {
      case "%C", "%d", "%g", "%H", "%I", "%m", "%M", "%S", "%U", "%V", "%W", "%y" ->
          pad(number(letter), 2, '0');
      case "%e", "%k", "%l", "%N" -> pad(number(letter), 2, ' ');
      case "%u", "%w" -> Long.toString(number(letter));
      case "%Od", "%Oe", "%OH", "%OI", "%Ok", "%Ol", "%Om", "%OM", "%OS", "%Ou", "%Ow", "%Oy" ->
          catalog.numeral(number(letter));
      case "%a" -> catalog.name("DAYS_OF_WEEK_ABBREV", day.weekday() % 7);
      case "%A" -> catalog.name("DAYS_OF_WEEK_FULL", day.weekday() % 7);
      case "%b", "%h" -> catalog.name("MONTHS_ABBREV", day.month() - 1);
      case "%B" -> catalog.name("MONTHS_FULL", day.month() - 1);
      case "%G" -> pad(inEra(day.weekYear()), 2, '0');
      case "%j" -> pad(day.dayOfYear(), 3, '0');
      case "%J" -> pad(day.number(), 7, '0');
      case "%p" -> halfOfDay().toUpperCase(Locale.ROOT);
      case "%P" -> halfOfDay();
      case "%Q" -> stardate();
      case "%s" -> Long.toString(time);
      case "%Y" -> pad(inEra(day.year()), 4, '0');
      case "%z" -> Zone.numeric(offset.seconds());
      case "%Z" -> offset.name();
      case "%EE" -> catalog.get(day.year() > 0 ? "CE" : "BCE").toString();
      case "%EC", "%Ey" -> localEra(letter == 'C');
      case "%n" -> "\n";
      case "%t" -> "\t";
      case "%%" -> "%";
      default -> token;
    };
  }

  private String halfOfDay() {
    return catalog.get(secondOfDay < Day.SECONDS / 2 ? "AM" : "PM").toString();
  }

  /** The era's name or the year in it. Each era is its start, its name and its year zero. */
  private String localEra(boolean wantsName) {
    String name = pad(number('C'), 2, '0');
    long year = number('y');
    for (Value entry : catalog.get("LOCALE_ERAS").asList()) {
      ListValue era = entry.asList();
      if (era.size() == 3 && era.get(0).asLong() <= time + offset.seconds()) {
        name = era.get(1).toString();
        year = day.year() - era.get(2).asLong();
      }
    }
    return wantsName ? name : catalog.numeral(year);
  }

  private String stardate() {
    long days = Year.isLeap(day.year()) ? 366 : 365;
    return "Stardate "
        + pad(day.year() - 1946, 2, '0')
        + pad(1000 * (day.dayOfYear() - 1) / days, 3, '0')
        + "."
        + secondOfDay / (Day.SECONDS / 10);
  }
}
