package org.cloverfield.runtime.value;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The first characters of a buffer that only ever grows. Every version of an appended string shares
 * the buffer, and the one that ends where the buffer ends may extend it. So {@code append} takes
 * constant time however many older versions are alive.
 */
final class GrowingText extends Text {
  private static final int CHARACTERS_FOR_EACH_READ = 64;

  /** The index of each character that is a surrogate pair. Versions share the array. */
  private static final class Pairs {
    static final Pairs NONE = new Pairs(new int[0], 0);

    /** None either, in text that is made of byte arrays alone. */
    static final Pairs OF_BYTES = new Pairs(new int[0], 0);

    final int[] indexes;
    final int count;

    Pairs(int[] indexes, int count) {
      this.indexes = indexes;
      this.count = count;
    }

    /** These and the pairs whose second half is at or after an offset. */
    Pairs andThoseIn(StringBuilder buffer, int offset) {
      int[] all = indexes;
      int total = count;
      for (int low = Math.max(offset, 1); low < buffer.length(); low++) {
        if (Character.isSurrogatePair(buffer.charAt(low - 1), buffer.charAt(low))) {
          if (total == all.length) {
            all = Arrays.copyOf(all, total * 2 + 4);
          }
          all[total] = low - 1 - total;
          total++;
        }
      }
      return new Pairs(all, total);
    }

    int search(int index) {
      return Arrays.binarySearch(indexes, 0, count, index);
    }

    int offsetOf(int index) {
      int found = search(index);
      return index + (found >= 0 ? found : -found - 1);
    }
  }

  private final StringBuilder buffer;
  private final Pairs pairs;

  /** What slices have cost. An int would make the object of each {@code append} larger. */
  private short reads;

  private @Nullable FlatText flat;

  private GrowingText(StringBuilder buffer, Pairs pairs) {
    super(buffer.length() - pairs.count);
    this.buffer = buffer;
    this.pairs = pairs;
  }

  static Text start(Text head, Value tail) {
    if (head.length == 0 && tail instanceof Text whole && whole.origin() == null) {
      return whole;
    }
    StringBuilder buffer = new StringBuilder(Math.max(head.length, 16) + 16);
    head.appendTo(buffer);
    Pairs none = head.isBinary() && isBinary(tail) ? Pairs.OF_BYTES : Pairs.NONE;
    return extend(buffer, buffer.length() == head.length ? none : none.andThoseIn(buffer, 0), tail);
  }

  private static boolean isBinary(Value value) {
    return value instanceof Text text && text.isBinary();
  }

  @Override
  public boolean isBinary() {
    return pairs == Pairs.OF_BYTES;
  }

  private int units() {
    return length + pairs.count;
  }

  @Override
  public Text append(Value tail) {
    return buffer.length() == units()
        ? extend(buffer, isBinary() && !isBinary(tail) ? Pairs.NONE : pairs, tail)
        : start(this, tail);
  }

  private static Text extend(StringBuilder buffer, Pairs pairs, Value tail) {
    if (tail instanceof Int number) {
      buffer.append(number.value);
      return new GrowingText(buffer, pairs);
    }
    int before = buffer.length();
    Text text = tail.asText();
    checkLength((long) before - pairs.count + text.length);
    String more = text.toString();
    if (more.isEmpty()) {
      return new GrowingText(buffer, pairs);
    }
    char first = more.charAt(0);
    if (more.length() == 1) {
      buffer.append(first);
    } else {
      buffer.append(more);
    }
    boolean addsNoPair = more.length() == text.length && !Character.isLowSurrogate(first);
    return new GrowingText(buffer, addsNoPair ? pairs : pairs.andThoseIn(buffer, before));
  }

  @Override
  public int codePointAt(int index) {
    return pairs.count == 0 ? buffer.charAt(index) : codePointAmongPairs(index);
  }

  private int codePointAmongPairs(int index) {
    // A lone half at the end stays one, though a later version may have completed it.
    int found = pairs.search(index);
    return found >= 0 ? buffer.codePointAt(index + found) : buffer.charAt(index - found - 1);
  }

  @Override
  Text slice(int from, int to) {
    int count = to - from;
    if (count >= ROPE_THRESHOLD && !isScattered()) {
      return flat().slice(from, to);
    }
    reads = (short) Math.min(Short.MAX_VALUE, reads + 1 + count / CHARACTERS_FOR_EACH_READ);
    return new FlatText(buffer.substring(pairs.offsetOf(from), pairs.offsetOf(to)), count);
  }

  /** Whether there is no flat copy, and slices have not yet cost as much as one. */
  boolean isScattered() {
    return flat == null && reads < Math.min(Short.MAX_VALUE, length / CHARACTERS_FOR_EACH_READ);
  }

  @Override
  FlatText flat() {
    if (flat == null) {
      flat = new FlatText(buffer.substring(0, units()), length);
    }
    return flat;
  }

  @Override
  public String toString() {
    return flat().toString();
  }
}
