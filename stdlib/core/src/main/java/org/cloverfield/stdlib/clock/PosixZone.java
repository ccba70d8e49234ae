package org.cloverfield.stdlib.clock;

import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A zone with summer time, as the TZ variable of POSIX spells it: {@code
 * CET-1CEST,M3.5.0,M10.5.0/3}.
 */
record PosixZone(Offset winter, Offset summer, Change start, Change end) implements Zone {
  private static final String NAME = "([A-Za-z]+|<[-+A-Za-z0-9]+>)";
  private static final String TIME = "([-+]?\\d{1,3}(?::\\d\\d?){0,2})";
  private static final String CHANGE =
      ",(J?\\d{1,3}|M(?:0?[1-9]|1[0-2])\\.[1-5]\\.[0-7])(?:/" + TIME + ")?";
  private static final Pattern SYNTAX =
      Pattern.compile(NAME + TIME + "(?:" + NAME + TIME + "?(?:" + CHANGE + CHANGE + ")?)?");
  private static final int HOUR = 3600;
  private static final long SECONDS_IN_400_YEARS = 146_097L * Day.SECONDS;

  /** A yearly change: its day in POSIX's notation, and the local time on that day. */
  record Change(String day, int time) {
    long localTimeIn(int year) {
      LocalDate first = LocalDate.of(year, 1, 1);
      long days;
      if (day.startsWith("M")) {
        String[] fields = day.substring(1).split("\\.", -1);
        LocalDate month = first.withMonth(Integer.parseInt(fields[0]));
        int index =
            Math.floorMod(Integer.parseInt(fields[2]) - month.getDayOfWeek().getValue(), 7)
                + 7 * (Integer.parseInt(fields[1]) - 1);
        days = month.toEpochDay() + (index < month.lengthOfMonth() ? index : index - 7);
      } else if (day.startsWith("J")) {
        int number = Integer.parseInt(day.substring(1));
        days = first.toEpochDay() + number - (first.isLeapYear() && number >= 60 ? 0 : 1);
      } else {
        days = first.toEpochDay() + Integer.parseInt(day);
      }
      return days * Day.SECONDS + time;
    }
  }

  static @Nullable Zone parse(String text) {
    Matcher parts = SYNTAX.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    Offset winter = new Offset(-seconds(parts.group(2), 0), bare(parts.group(1)));
    if (parts.group(3) == null) {
      return winter;
    }
    Offset summer =
        new Offset(-seconds(parts.group(4), -winter.seconds() - HOUR), bare(parts.group(3)));
    if (parts.group(5) != null) {
      return new PosixZone(
          winter,
          summer,
          new Change(parts.group(5), seconds(parts.group(6), 2 * HOUR)),
          new Change(parts.group(7), seconds(parts.group(8), 2 * HOUR)));
    }
    int hours = winter.seconds() / HOUR;
    if (hours < 0 || hours > 12) {
      return new PosixZone(
          winter, summer, new Change("M3.2.0", 2 * HOUR), new Change("M11.1.0", 2 * HOUR));
    }
    int time = (hours > 2 ? 2 : hours + 1) * HOUR;
    return new PosixZone(
        winter, summer, new Change("M3.5.0", time), new Change("M10.5.0", time + HOUR));
  }

  private static String bare(String name) {
    return name.startsWith("<") ? name.substring(1, name.length() - 1) : name;
  }

  private static int seconds(@Nullable String time, int otherwise) {
    if (time == null) {
      return otherwise;
    }
    int total = 0;
    int unit = HOUR;
    for (String field : time.split(":", -1)) {
      total += Math.abs(Integer.parseInt(field)) * unit;
      unit /= 60;
    }
    return time.startsWith("-") ? -total : total;
  }

  @Override
  public Offset at(long time) {
    long moment = Math.floorMod(time, SECONDS_IN_400_YEARS); // The calendar repeats.
    int year =
        LocalDate.ofEpochDay(Math.floorDiv(moment + winter.seconds(), Day.SECONDS)).getYear();
    long from = start.localTimeIn(year) - winter.seconds();
    long to = end.localTimeIn(year) - summer.seconds();
    return (from < to ? moment >= from && moment < to : moment >= from || moment < to)
        ? summer
        : winter;
  }
}
