package org.cloverfield.runtime.value;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the newest version of a list or dict has overwritten in its array. An older version is the
 * first slots of that array, with every write after the version's position undone.
 */
final class History {
  private final @Nullable Value[] array;
  private final Log log;
  private final int position;
  private final int slots;
  private int skipped;

  private static final class Log {
    int[] indexes = new int[4];
    @Nullable Value[] overwritten = new Value[4];
    int count;
  }

  private History(@Nullable Value[] array, Log log, int slots) {
    this.array = array;
    this.log = log;
    this.position = log.count;
    this.slots = slots;
  }

  /** Marks the present state of an array's first slots, going on from an earlier mark if any. */
  static History mark(@Nullable History earlier, @Nullable Value[] array, int slots) {
    boolean continues = earlier != null && earlier.covers(array);
    return new History(array, earlier != null && continues ? earlier.log : new Log(), slots);
  }

  boolean covers(@Nullable Value[] storage) {
    return array == storage;
  }

  /** Whether the log has grown so long that moving to a fresh array is the better bargain. */
  boolean isLong() {
    return log.count > array.length / 4 + 8;
  }

  /** How many writes there have been since the mark. */
  int writes() {
    return log.count - position;
  }

  int firstWritten() {
    return log.indexes[position];
  }

  @Nullable Value firstOverwritten() {
    return log.overwritten[position];
  }

  /** The same mark, for only the slots from one on. */
  History from(int first) {
    History tail = new History(array, log, slots);
    tail.skipped = first;
    return tail;
  }

  /** Call before writing to a slot. */
  void record(int index) {
    if (log.count == log.indexes.length) {
      log.indexes = Arrays.copyOf(log.indexes, log.count * 2);
      log.overwritten = Arrays.copyOf(log.overwritten, log.count * 2);
    }
    log.indexes[log.count] = index;
    log.overwritten[log.count++] = array[index];
  }

  /** The slots as they were at the mark. */
  @Nullable Value[] restore() {
    @Nullable Value[] restored = Arrays.copyOf(array, slots);
    for (int i = log.count - 1; i >= position; i--) {
      if (log.indexes[i] < slots) {
        restored[log.indexes[i]] = log.overwritten[i];
      }
    }
    return skipped == 0 ? restored : Arrays.copyOfRange(restored, skipped, slots);
  }
}
