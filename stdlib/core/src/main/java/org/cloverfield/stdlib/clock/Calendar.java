package org.cloverfield.stdlib.clock;

/** Arithmetic on dates in one zone, which keeps the local time of day. */
record Calendar(Zone zone, long change) {
  private long local(long time) {
    return Math.addExact(time, zone.at(time).seconds());
  }

  Day dayAt(long time) {
    return Day.atLocalTime(local(time), change);
  }

  long plusDays(long time, long count) {
    return zone.fromLocal(Math.addExact(local(time), Math.multiplyExact(count, Day.SECONDS)));
  }

  long plusMonths(long time, long count) {
    Day day = dayAt(time);
    return plusDays(time, day.plusMonths(count) - day.number());
  }
}
