package org.cloverfield.runtime.value;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The first characters of a buffer that only ever grows. Every version of an appended string shares
 * the buffer, and the one that ends where the buffer ends may extend it. So {@code append} takes
 * constant time however many older versions are alive.
 */
final class GrowingText extends Text {
  private static final class Buffer {
    private static final int[] NO_PAIRS = {};

    final StringBuilder chars;

    /** The index of each character that is a surrogate pair, in order. */
    int[] pairs = NO_PAIRS;

    int pairCount;

    /** How many characters have been sliced out since a version was last made flat. */
    long copied;

    Buffer(int capacity) {
      chars = new StringBuilder(capacity);
    }

    /** Notes the pairs whose second half is at or after an offset. */
    void findPairs(int offset) {
      for (int low = Math.max(offset, 1); low < chars.length(); low++) {
        if (Character.isSurrogatePair(chars.charAt(low - 1), chars.charAt(low))) {
          if (pairCount == pairs.length) {
            pairs = Arrays.copyOf(pairs, pairCount * 2 + 4);
          }
          pairs[pairCount] = low - 1 - pairCount;
          pairCount++;
        }
      }
    }
  }

  private final Buffer buffer;
  private final int units;
  private @Nullable FlatText flat;

  private GrowingText(Buffer buffer) {
    super(buffer.chars.length() - buffer.pairCount);
    this.buffer = buffer;
    this.units = buffer.chars.length();
  }

  static Text start(Text head, Value tail) {
    if (head.length == 0 && tail instanceof Text whole && whole.origin() == null) {
      return whole;
    }
    Buffer buffer = new Buffer(Math.max(head.length, 16) + 16);
    head.appendTo(buffer.chars);
    if (buffer.chars.length() != head.length) {
      buffer.findPairs(0);
    }
    return extend(buffer, head.length, tail);
  }

  @Override
  public Text append(Value tail) {
    return buffer.chars.length() == units ? extend(buffer, length, tail) : start(this, tail);
  }

  private static Text extend(Buffer buffer, int length, Value tail) {
    StringBuilder chars = buffer.chars;
    if (tail instanceof Int number) {
      chars.append(number.value);
      return new GrowingText(buffer);
    }
    Text text = tail.asText();
    checkLength((long) length + text.length);
    String more = text.toString();
    if (more.isEmpty()) {
      return new GrowingText(buffer);
    }
    char first = more.charAt(0);
    if (more.length() == 1) {
      chars.append(first);
    } else {
      chars.append(more);
    }
    if (more.length() != text.length || Character.isLowSurrogate(first)) {
      buffer.findPairs(chars.length() - more.length());
    }
    return new GrowingText(buffer);
  }

  /** Searches only this version's pairs: a later one may have completed its last character. */
  private int searchPairs(int index) {
    return Arrays.binarySearch(buffer.pairs, 0, units - length, index);
  }

  private int bufferOffset(int index) {
    int found = searchPairs(index);
    return index + (found >= 0 ? found : -found - 1);
  }

  @Override
  public int codePointAt(int index) {
    return units == length ? buffer.chars.charAt(index) : codePointAmongPairs(index);
  }

  private int codePointAmongPairs(int index) {
    int found = searchPairs(index);
    return found >= 0
        ? buffer.chars.codePointAt(index + found)
        : buffer.chars.charAt(index - found - 1);
  }

  @Override
  Text slice(int from, int to) {
    int count = to - from;
    if (count >= ROPE_THRESHOLD && !isScattered()) {
      return flat().slice(from, to);
    }
    buffer.copied += count;
    return new FlatText(buffer.chars.substring(bufferOffset(from), bufferOffset(to)), count);
  }

  /** Whether there is no flat copy, and slices have not yet cost as much as one. */
  boolean isScattered() {
    return flat == null && buffer.copied <= length;
  }

  @Override
  FlatText flat() {
    if (flat == null) {
      flat = new FlatText(buffer.chars.substring(0, units), length);
      buffer.copied = 0;
    }
    return flat;
  }

  @Override
  public String toString() {
    return flat().toString();
  }
}
