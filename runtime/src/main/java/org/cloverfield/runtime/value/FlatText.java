package org.cloverfield.runtime.value;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Text in one Java string. If it holds surrogate pairs, a table maps indexes to offsets. {@link
 * ShortText} starts with only its key code, and gets its string when that is asked for.
 */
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

  private @Nullable String units;

  FlatText(String units, int length) {
    super(length);
    this.units = units;
  }

  FlatText(long shortCode, int length) {
    super(length);
    keyCode = shortCode;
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
    String known = units;
    return known != null && known.length() == length
        ? known.charAt(index)
        : codePointInOtherForm(index);
  }

  private int codePointInOtherForm(int index) {
    return units == null
        ? ShortText.characterAt(keyCode, length, index)
        : units.codePointAt(offsets()[index]);
  }

  int unitOffset(int index) {
    return toString().length() == length ? index : offsets()[index];
  }

  int indexOfUnit(int offset) {
    if (toString().length() == length) {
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
        offsets[i + 1] = offsets[i] + Character.charCount(toString().codePointAt(offsets[i]));
      }
      remember(offsets);
    }
    return offsets;
  }

  boolean hasSameCharacters(FlatText other) {
    if (length != other.length) {
      return false;
    }
    if (length > ShortText.MAX_LENGTH && (keyCode == 0 || other.keyCode == 0)) {
      return toString().equals(other.toString());
    }
    long code = keyCode();
    return code == other.keyCode() && (KeyCode.isExact(code) || adopts(other));
  }

  /**
   * Compares it with a key that is not short text, and if they match takes that one's string, so
   * that the next time is quick.
   */
  @SuppressWarnings("ReferenceEquality")
  boolean adopts(FlatText key) {
    String theirs = key.units;
    if (units == theirs) {
      return true;
    }
    boolean same = toString().equals(theirs);
    if (same) {
      units = theirs;
    }
    return same;
  }

  @Override
  Text slice(int from, int to) {
    return to - from < ROPE_THRESHOLD ? copy(from, to) : Rope.treeOf(this).slice(from, to);
  }

  FlatText copy(int from, int to) {
    return new FlatText(toString().substring(unitOffset(from), unitOffset(to)), to - from);
  }

  @Override
  FlatText flat() {
    return this;
  }

  @Override
  public String toString() {
    String known = units;
    return known != null ? known : spellOut();
  }

  private String spellOut() {
    String spelled = ShortText.spell(keyCode, length);
    units = spelled;
    return spelled;
  }
}
