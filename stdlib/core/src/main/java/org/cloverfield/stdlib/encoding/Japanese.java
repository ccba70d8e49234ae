package org.cloverfield.stdlib.encoding;

/**
 * An encoding of JIS X 0208. Vendors disagree on which Unicode characters seven of its signs are,
 * so either is written, and text can pass from one such encoding to another.
 */
final class Japanese extends Encoding {
  private static final String STANDARD = "—〜‖−¢£¬";
  private static final String MICROSOFT = "―～∥－￠￡￢";

  private final Encoding charset;
  private final boolean microsoft;

  Japanese(Encoding charset) {
    super(charset.name());
    this.charset = charset;
    microsoft = name().equals("cp932");
  }

  @Override
  public int decode(
      byte[] bytes, int start, int end, boolean complete, int limit, StringBuilder out) {
    int first = out.length();
    int stop = charset.decode(bytes, start, end, complete, limit, out);
    // Tcl reads the dash as Microsoft does.
    for (int i = first; i < out.length(); i++) {
      if (out.charAt(i) == STANDARD.charAt(0)) {
        out.setCharAt(i, MICROSOFT.charAt(0));
      }
    }
    return stop;
  }

  @Override
  public byte[] encode(String text) {
    String foreign = microsoft ? STANDARD : MICROSOFT;
    String own = microsoft ? MICROSOFT : STANDARD;
    String known = text;
    for (int i = 0; i < own.length(); i++) {
      known = known.replace(foreign.charAt(i), own.charAt(i));
    }
    return charset.encode(known);
  }

  @Override
  public byte[] finish() {
    return charset.finish();
  }
}
