package org.cloverfield.stdlib.encoding;

/** UTF-16 with no byte-order mark. Half a surrogate pair passes through. */
final class Utf16 extends Encoding {
  private final int highByte;

  Utf16(String name, boolean bigEndian) {
    super(name);
    highByte = bigEndian ? 0 : 1;
  }

  @Override
  public int unitSize() {
    return 2;
  }

  @Override
  public int unitAt(byte[] bytes, int position) {
    return (bytes[position + highByte] & 0xFF) << 8 | (bytes[position + 1 - highByte] & 0xFF);
  }

  @Override
  public int decode(
      byte[] bytes, int start, int end, boolean complete, int limit, StringBuilder out) {
    int at = start;
    for (int count = 0; at + 2 <= end && count < limit; count++) {
      char unit = (char) unitAt(bytes, at);
      boolean opensPair = Character.isHighSurrogate(unit);
      if (opensPair && at + 4 > end && !complete) {
        break;
      }
      out.append(unit);
      at += 2;
      if (opensPair && at + 2 <= end && Character.isLowSurrogate((char) unitAt(bytes, at))) {
        out.append((char) unitAt(bytes, at));
        at += 2;
      }
    }
    return complete && at + 1 == end ? end : at;
  }

  @Override
  public byte[] encode(String text) {
    byte[] bytes = new byte[text.length() * 2];
    for (int i = 0; i < text.length(); i++) {
      bytes[2 * i + highByte] = (byte) (text.charAt(i) >> 8);
      bytes[2 * i + 1 - highByte] = (byte) text.charAt(i);
    }
    return bytes;
  }
}
