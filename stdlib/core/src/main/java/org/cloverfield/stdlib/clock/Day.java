package org.cloverfield.stdlib.clock;

import java.time.LocalDate;

/**
 * A day in the calendar that is Julian before a day of change and Gregorian from it on. Days are
 * counted as Julian Day Numbers, and years as astronomers do, with 0 for 1 B.C.
 */
record Day(long number, long year, int month, int dayOfMonth, long change) {
  static final int SECONDS = 86_400;
  static final long EPOCH = 2_440_588;

  /** The number of 1 January of the year 0 in the Julian calendar. */
  private static final long JULIAN_ORIGIN = 1_721_058;

  private static final int DAYS_IN_4_YEARS = 1461;

  /** The first of four Gregorian years that run as any Julian four do. */
  private static final LocalDate JULIAN_MODEL = LocalDate.of(2000, 1, 1);

  private static Day of(long number, long change) {
    if (number >= change) {
      LocalDate date = LocalDate.ofEpochDay(number - EPOCH);
      return new Day(number, date.getYear(), date.getMonthValue(), date.getDayOfMonth(), change);
    }
    long days = number - JULIAN_ORIGIN;
    LocalDate model = JULIAN_MODEL.plusDays(Math.floorMod(days, DAYS_IN_4_YEARS));
    long year = Math.floorDiv(days, DAYS_IN_4_YEARS) * 4 + model.getYear() - JULIAN_MODEL.getYear();
    return new Day(number, year, model.getMonthValue(), model.getDayOfMonth(), change);
  }

  static Day atLocalTime(long local, long change) {
    return of(Math.floorDiv(local, SECONDS) + EPOCH, change);
  }

  static long localTime(long number, long secondOfDay) {
    return Math.addExact(Math.multiplyExact(number - EPOCH, SECONDS), secondOfDay);
  }

  /** The number of a date. A month or day that is out of range runs on into the next. */
  static long number(long year, long month, long day, long change) {
    long wholeYear = Math.addExact(year, Math.floorDiv(month - 1, 12));
    int wholeMonth = Math.floorMod(month - 1, 12) + 1;
    long gregorian =
        LocalDate.of(Math.toIntExact(wholeYear), wholeMonth, 1).toEpochDay() + EPOCH + day - 1;
    if (gregorian >= change) {
      return gregorian;
    }
    LocalDate model = JULIAN_MODEL.plusYears(Math.floorMod(wholeYear, 4)).withMonth(wholeMonth);
    return JULIAN_ORIGIN
        + Math.floorDiv(wholeYear, 4) * DAYS_IN_4_YEARS
        + model.toEpochDay()
        - JULIAN_MODEL.toEpochDay()
        + day
        - 1;
  }

  /** The number of a day of an ISO 8601 week. */
  static long numberInWeek(long year, long week, long weekday, long change) {
    long fourth = number(year, 1, 4, change);
    return fourth - Math.floorMod(fourth, 7) + 7 * (week - 1) + weekday - 1;
  }

  /** From 1 for Monday to 7 for Sunday. */
  int weekday() {
    return Math.floorMod(number, 7) + 1;
  }

  long dayOfYear() {
    // In the year of the change, tclsh counts as if all of it were in the day's own calendar.
    return number - number(year, 1, 1, number >= change ? Long.MIN_VALUE : Long.MAX_VALUE) + 1;
  }

  /** The year that the day's ISO 8601 week belongs to. */
  long weekYear() {
    long candidate = year + 1;
    while (number < numberInWeek(candidate, 1, 1, change)) {
      candidate--;
    }
    return candidate;
  }

  long week() {
    return (number - numberInWeek(weekYear(), 1, 1, change)) / 7 + 1;
  }

  /** The number of the same day some months on, or of the last day of that month. */
  long plusMonths(long count) {
    long target = Math.addExact(month, count);
    long calendar = number(year, target, 1, change) >= change ? Long.MIN_VALUE : Long.MAX_VALUE;
    long length = number(year, target + 1, 1, calendar) - number(year, target, 1, calendar);
    return number(year, target, Math.min(dayOfMonth, length), change);
  }
}
