package org.cloverfield.stdlib.encoding;

/** Tcl's {@code identity}: the bytes that tclsh holds a string in, where a null takes two. */
final class InternalBytes extends Encoding {
  InternalBytes() {
    super("identity");
  }

  @Override
  public int decode(
      byte[] bytes, int start, int end, boolean complete, int limit, StringBuilder out) {
    return UTF_8.decode(bytes, start, end, complete, limit, out);
  }

  @Override
  public byte[] encode(String text) {
    byte[] bytes = UTF_8.encode(text);
    return LATIN_1.encode(LATIN_1.decode(bytes, 0, bytes.length).replace("\0", "\300\200"));
  }
}
