package org.cloverfield.stdlib.encoding;

/** The line ends of other systems. */
public final class LineEnds {
  private LineEnds() {}

  /** The text with a newline for each CRLF and each lone CR. */
  public static String plain(String text) {
    return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
  }
}
