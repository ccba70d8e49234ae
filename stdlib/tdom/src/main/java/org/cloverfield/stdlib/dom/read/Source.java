package org.cloverfield.stdlib.dom.read;

import java.io.IOException;
import java.io.Reader;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Utf8Text;
import org.jspecify.annotations.Nullable;

/** The text of a document or an entity. It is read once. */
public record Source(Reader reader, @Nullable Text text) {
  private static final int PIECE = 1 << 15;

  public static Source of(Text text) {
    byte[][] blocks = Utf8Text.blocksOf(text);
    return new Source(blocks != null ? new DecodingReader(blocks) : new PiecesReader(text), text);
  }

  /** Text that cannot be looked at again for an error's excerpt. */
  public static Source streaming(Reader reader) {
    return new Source(reader, null);
  }

  public Text whole() {
    if (text != null) {
      return text;
    }
    StringBuilder all = new StringBuilder();
    char[] buffer = new char[PIECE];
    try {
      for (int count; (count = reader.read(buffer)) >= 0; ) {
        Text.checkLength((long) all.length() + count);
        all.append(buffer, 0, count);
      }
    } catch (IOException cause) {
      throw Malformed.unreadable(all.toString(), cause);
    }
    return Text.of(all.toString());
  }
}
