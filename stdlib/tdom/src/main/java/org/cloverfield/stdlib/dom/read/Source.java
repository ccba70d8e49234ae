package org.cloverfield.stdlib.dom.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Utf8Text;
import org.jspecify.annotations.Nullable;

/**
 * The text of a document or an entity, with the string or the bytes that it comes from. It is read
 * once.
 */
public record Source(Reader reader, @Nullable Text text, @Nullable XmlBytes bytes) {
  private static final int PIECE = 1 << 15;

  public static Source of(Text text) {
    byte[][] blocks = Utf8Text.blocksOf(text);
    if (blocks == null) {
      return new Source(new PiecesReader(text), text, null);
    }
    List<ByteArrayInputStream> streams =
        Arrays.stream(blocks).map(ByteArrayInputStream::new).toList();
    return new Source(
        new InputStreamReader(
            new SequenceInputStream(Collections.enumeration(streams)), StandardCharsets.UTF_8),
        text,
        null);
  }

  public static Source of(XmlBytes bytes) {
    return new Source(bytes.reader(), null, bytes);
  }

  /** Text that cannot be looked at again for an error's excerpt. */
  public static Source streaming(Reader reader) {
    return new Source(reader, null, null);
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
    if (bytes != null && all.indexOf(XmlBytes.UNDECODABLE) >= 0) {
      throw Malformed.at(all.toString(), all.indexOf(XmlBytes.UNDECODABLE), bytes.badByteReason());
    }
    return Text.of(all.toString());
  }
}
