package org.cloverfield.runtime.value;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Long text that is still the well-formed UTF-8 that it was read or written as, in blocks that
 * split no character. Such text is often only parsed or written out, which needs no Java string.
 * Anything else decodes it, once, and the blocks go.
 */
public final class Utf8Text extends Text {
  /** The blocks, or the {@link FlatText}. One field, so that threads see the one or the other. */
  private volatile Object form;

  private Utf8Text(byte[][] blocks, int length) {
    super(length);
    form = blocks;
  }

  /** The blocks of a text, which must not be changed, or null if it is not held in this way. */
  public static byte @Nullable [][] blocksOf(Value value) {
    return value instanceof Utf8Text text && text.form instanceof byte[][] blocks ? blocks : null;
  }

  private static String decode(byte[] block) {
    return new String(block, StandardCharsets.UTF_8);
  }

  private static String decode(byte[][] blocks) {
    if (blocks.length == 1) {
      return decode(blocks[0]);
    }
    String[] pieces = new String[blocks.length];
    for (int i = 0; i < blocks.length; i++) {
      pieces[i] = decode(blocks[i]);
    }
    return String.join("", pieces);
  }

  @Override
  public int codePointAt(int index) {
    // A command looks at the first character to see whether a word is an option.
    return index == 0 && form instanceof byte[][] blocks && blocks[0][0] >= 0
        ? blocks[0][0]
        : flat().codePointAt(index);
  }

  @Override
  Text slice(int from, int to) {
    return flat().slice(from, to);
  }

  @Override
  FlatText flat() {
    Object known = form;
    if (known instanceof byte[][] blocks) {
      known = new FlatText(decode(blocks), length);
      form = known;
    }
    return (FlatText) known;
  }

  @Override
  public String toString() {
    return flat().toString();
  }

  /** Collects well-formed UTF-8. */
  public static final class Builder {
    /** Shorter text is decoded at once, so that most programs never meet this shape. */
    private static final int SHORTEST = 1 << 18;

    private final List<byte[]> blocks = new ArrayList<>();
    private int length;

    /** Copies as many whole, well-formed characters as there are, and returns where they end. */
    public int add(byte[] bytes, int start, int end) {
      Utf8Run run = Utf8Run.from(bytes, start, end);
      if (run.end() > start) {
        length = checkLength((long) length + run.characters());
        blocks.add(Arrays.copyOfRange(bytes, start, run.end()));
      }
      return run.end();
    }

    public Text build() {
      byte[][] all = blocks.toArray(new byte[0][]);
      return length < SHORTEST ? of(decode(all)) : new Utf8Text(all, length);
    }
  }
}
