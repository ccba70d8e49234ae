package org.cloverfield.stdlib.encoding;

import org.cloverfield.runtime.value.ByteSearch;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Utf8Run;
import org.cloverfield.runtime.value.Utf8Text;
import org.jspecify.annotations.Nullable;

/** Makes one text of a stream of UTF-8, and decodes it only if it is short or malformed. */
public final class Utf8Gatherer {
  private final Utf8Text.Builder wellFormed = new Utf8Text.Builder();
  private final boolean plainLineEnds;
  private @Nullable StringBuilder rest;
  private boolean afterReturn;

  /**
   * Starts an empty text.
   *
   * @param plainLineEnds whether CR and CRLF become LF
   */
  public Utf8Gatherer(boolean plainLineEnds) {
    this.plainLineEnds = plainLineEnds;
  }

  /** Takes as many whole, well-formed characters as there are, and returns where they end. */
  public int take(byte[] bytes, int start, int end) {
    if (!plainLineEnds || !(afterReturn || ByteSearch.holds(bytes, start, end, '\r'))) {
      return wellFormed.add(bytes, start, end);
    }
    int stop = Utf8Run.from(bytes, start, end).end();
    byte[] plain = new byte[stop - start];
    int length = 0;
    for (int at = start; at < stop; at++) {
      if (bytes[at] != '\n' || !afterReturn) {
        plain[length++] = bytes[at] == '\r' ? (byte) '\n' : bytes[at];
      }
      afterReturn = bytes[at] == '\r';
    }
    wellFormed.add(plain, 0, length);
    return stop;
  }

  /**
   * Takes whole characters, among which may be halves of pairs. It leaves line ends as they are.
   */
  public void takeAll(byte[] bytes, int end) {
    int stop = rest == null ? wellFormed.add(bytes, 0, end) : 0;
    if (stop < end) {
      rest = rest == null ? new StringBuilder() : rest;
      Text.checkLength((long) rest.length() + end - stop);
      rest.append(Encoding.UTF_8.decode(bytes, stop, end));
    }
  }

  /** Whether the last byte taken was a CR, so that an LF which comes next ends no line. */
  public boolean isAfterReturn() {
    return afterReturn;
  }

  public Text text() {
    return rest == null ? wellFormed.build() : wellFormed.build().concat(Text.of(rest.toString()));
  }
}
