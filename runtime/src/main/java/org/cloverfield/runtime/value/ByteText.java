package org.cloverfield.runtime.value;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A byte array, read as text with one character for each byte. */
final class ByteText extends Text {
  private final byte[] bytes;
  private @Nullable FlatText flat;

  ByteText(byte[] bytes) {
    super(bytes.length);
    this.bytes = bytes;
  }

  @Override
  public int codePointAt(int index) {
    return bytes[index] & 0xFF;
  }

  @Override
  Text slice(int from, int to) {
    return new ByteText(Arrays.copyOfRange(bytes, from, to));
  }

  @Override
  public byte[] asBytes() {
    return bytes;
  }

  @Override
  FlatText flat() {
    if (flat == null) {
      flat = new FlatText(new String(bytes, StandardCharsets.ISO_8859_1), length);
    }
    return flat;
  }

  @Override
  public String toString() {
    return flat().toString();
  }
}
