package org.cloverfield.runtime.value;

import org.jspecify.annotations.Nullable;

/**
 * The first characters of a buffer that only ever grows. Every version of an appended string shares
 * the buffer, and the one that ends where the buffer ends may extend it. So {@code append} takes
 * constant time however many older versions are alive.
 */
final class GrowingText extends Text {
  private final StringBuilder buffer;
  private final int units;
  private @Nullable FlatText flat;

  private GrowingText(StringBuilder buffer, int length) {
    super(length);
    this.buffer = buffer;
    this.units = buffer.length();
  }

  static Text start(Text head, Value tail) {
    if (head.length == 0 && tail instanceof Text whole && whole.origin() == null) {
      return whole;
    }
    StringBuilder buffer = new StringBuilder(Math.max(head.length, 16) + 16);
    head.appendTo(buffer);
    return extend(buffer, head.length, tail);
  }

  @Override
  public Text append(Value tail) {
    return buffer.length() == units ? extend(buffer, length, tail) : start(this, tail);
  }

  private static Text extend(StringBuilder buffer, int length, Value tail) {
    int before = buffer.length();
    if (tail instanceof Int number) {
      buffer.append(number.value);
      return new GrowingText(buffer, length + buffer.length() - before);
    }
    Text text = tail.asText();
    int total = checkLength((long) length + text.length);
    String more = text.toString();
    if (more.isEmpty()) {
      return new GrowingText(buffer, length);
    }
    char first = more.charAt(0);
    if (Character.isLowSurrogate(first)) {
      // It may pair with the last character, which older versions must not see.
      return of(buffer.toString().concat(more));
    }
    if (more.length() == 1) {
      buffer.append(first);
    } else {
      buffer.append(more);
    }
    return new GrowingText(buffer, total);
  }

  @Override
  public int codePointAt(int index) {
    return units == length ? buffer.charAt(index) : flat().codePointAt(index);
  }

  @Override
  Text slice(int from, int to) {
    return units == length && to - from < ROPE_THRESHOLD
        ? new FlatText(buffer.substring(from, to), to - from)
        : flat().slice(from, to);
  }

  @Override
  FlatText flat() {
    if (flat == null) {
      flat = new FlatText(buffer.substring(0, units), length);
    }
    return flat;
  }

  @Override
  public String toString() {
    return flat().toString();
  }
}
