package org.cloverfield.runtime.value;

import java.util.Arrays;

/** Text in one Java string. If it holds surrogate pairs, a table maps indexes to offsets. */
final class FlatText extends Text {
  /** In a class of its own, so that it does not matter whether Text or FlatText loads first. */
  private static final class Latin1 {
    static final FlatText[] CHARACTERS = new FlatText[256];

    static {
      for (int c = 0; c < CHARACTERS.length; c++) {
        CHARACTERS[c] = new FlatText(String.valueOf((char) c), 1);
      }
    }
  }

  private final String units;

  FlatText(String units, int length) {
    super(length);
    this.units = units;
  }

  static FlatText wrap(String units) {
    return new FlatText(units, units.codePointCount(0, units.length()));
  }

  static FlatText single(int codePoint) {
    return codePoint < 256
        ? Latin1.CHARACTERS[codePoint]
        : new FlatText(Character.toString(codePoint), 1);
  }

  @Override
  public int codePointAt(int index) {
    return units.length() == length ? units.charAt(index) : units.codePointAt(offsets()[index]);
  }

  int unitOffset(int index) {
    return units.length() == length ? index : offsets()[index];
  }

  int indexOfUnit(int offset) {
    if (units.length() == length) {
      return offset;
    }
    int found = Arrays.binarySearch(offsets(), offset);
    return found >= 0 ? found : -found - 2;
  }

  private int[] offsets() {
    int[] offsets = view(int[].class);
    if (offsets == null) {
      offsets = new int[length + 1];
      for (int i = 0; i < length; i++) {
        offsets[i + 1] = offsets[i] + Character.charCount(units.codePointAt(offsets[i]));
      }
      remember(offsets);
    }
    return offsets;
  }

  boolean hasSameCharacters(FlatText other) {
    return length == other.length && units.equals(other.units);
  }

  @Override
  Text slice(int from, int to) {
    return to - from < ROPE_THRESHOLD ? copy(from, to) : Rope.treeOf(this).slice(from, to);
  }

  FlatText copy(int from, int to) {
    return new FlatText(units.substring(unitOffset(from), unitOffset(to)), to - from);
  }

  @Override
  FlatText flat() {
    return this;
  }

  @Override
  public String toString() {
    return units;
  }
}
