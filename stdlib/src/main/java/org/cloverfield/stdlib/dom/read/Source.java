package org.cloverfield.stdlib.dom.read;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The text of a document or an entity. It is read once. */
public record Source(Reader reader, @Nullable String text) {
  private static final int PIECE = 8192;

  public static Source of(String text) {
    return new Source(new StringReader(text), text);
  }

  /** Text that cannot be looked at again for an error's excerpt. */
  public static Source streaming(Reader reader) {
    return new Source(reader, null);
  }

  public String whole() {
    return text != null ? text : String.join("", pieces());
  }

  public List<String> pieces() {
    List<String> pieces = new ArrayList<>();
    char[] buffer = new char[PIECE];
    try {
      for (int count; (count = reader.read(buffer)) >= 0; ) {
        pieces.add(new String(buffer, 0, count));
      }
    } catch (IOException cause) {
      String before = String.join("", pieces);
      throw Malformed.at(before, before.length(), String.valueOf(cause.getMessage()));
    }
    return pieces;
  }
}
