package org.cloverfield.stdlib.clock;

import java.util.HashSet;
import java.util.Set;

/** A time zone's rules. */
interface Zone {
  /**
   * An offset in seconds east of Greenwich, and its name. On its own, a zone that never changes.
   */
  record Offset(int seconds, String name) implements Zone {
    @Override
    public Offset at(long time) {
      return this;
    }
  }

  Offset at(long time);

  /**
   * The time at which the zone's clocks show these seconds, settling gaps and overlaps as tclsh
   * does.
   */
  default long fromLocal(long local) {
    Set<Integer> tried = new HashSet<>();
    int offset = at(local).seconds();
    while (tried.add(offset)) {
      offset = at(local - offset).seconds();
    }
    return local - offset;
  }

  /** An offset as {@code +hhmm}, or {@code +hhmmss} if it has seconds. */
  static String numeric(int offset) {
    int size = Math.abs(offset);
    return (offset < 0 ? "-" : "+")
        + TimeFormatter.pad(size / 3600 * 100L + size / 60 % 60, 4, '0')
        + (size % 60 == 0 ? "" : TimeFormatter.pad(size % 60, 2, '0'));
  }
}
