package org.cloverfield.stdlib.dom.read;

import java.io.IOException;
import java.io.Reader;
import java.util.function.UnaryOperator;
import org.cloverfield.runtime.value.Text;
import org.jspecify.annotations.Nullable;

/** The text of a document or an entity. It is read once. */
public record Source(Reader reader, @Nullable Text text) {
  private static final int PIECE = 1 << 15;

  public static Source of(Text text) {
    return new Source(new PiecesReader(text), text);
  }

  /** Text that cannot be looked at again for an error's excerpt. */
  public static Source streaming(Reader reader) {
    return new Source(reader, null);
  }

  public Text whole() {
    return text != null ? text : collect(piece -> piece);
  }

  /** Reads the rest into a rope, and lets each piece be changed on the way. */
  public Text collect(UnaryOperator<String> change) {
    Text all = Text.EMPTY;
    char[] buffer = new char[PIECE];
    try {
      for (int count; (count = reader.read(buffer)) >= 0; ) {
        all = all.concat(Text.of(change.apply(new String(buffer, 0, count))));
      }
    } catch (IOException cause) {
      String before = all.toString();
      throw Malformed.at(before, before.length(), String.valueOf(cause.getMessage()));
    }
    return all;
  }
}
