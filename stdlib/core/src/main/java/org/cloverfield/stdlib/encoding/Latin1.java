package org.cloverfield.stdlib.encoding;

import java.nio.charset.StandardCharsets;
import org.cloverfield.runtime.value.Text;

/** Each byte is the character of the same number. */
final class Latin1 extends Encoding {
  private final boolean keepsLowByte;

  Latin1(String name) {
    super(name);
    keepsLowByte = !name.equals("iso8859-1");
  }

  @Override
  public boolean isTransparent() {
    return true;
  }

  @Override
  public int decode(
      byte[] bytes, int start, int end, boolean complete, int limit, StringBuilder out) {
    int stop = start + Math.min(end - start, limit);
    out.append(decode(bytes, start, stop));
    return stop;
  }

  @Override
  public String decode(byte[] bytes, int start, int end) {
    return new String(bytes, start, end - start, StandardCharsets.ISO_8859_1);
  }

  @Override
  public byte[] encode(String text) {
    return keepsLowByte ? Text.of(text).asBytes() : text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
