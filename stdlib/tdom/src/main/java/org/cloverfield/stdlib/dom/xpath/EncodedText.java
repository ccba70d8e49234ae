package org.cloverfield.stdlib.dom.xpath;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.cloverfield.runtime.value.ByteSearch;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.StringValues;
import org.cloverfield.stdlib.dom.tree.TextTaker;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.text.Substrings;

/**
 * The text functions that can work on UTF-8 as the tree holds it. They often run on every long text
 * of a document, where decoding would take most of their time.
 */
final class EncodedText implements TextTaker {
  private static final byte[] NO_BYTES = {};

  private byte[] bytes = NO_BYTES;
  private int length;
  private String lastNeedle = "";
  private String lastNeedleBytes = "";

  /** Takes the string value of a row, in place of what it held. */
  EncodedText load(Document document, int row) {
    length = 0;
    StringValues.give(document, row, this);
    document.spend(length);
    return this;
  }

  @Override
  public void take(byte[] source, int start, int end) {
    if (end - start > bytes.length - length) {
      int needed = Text.checkLength((long) length + end - start);
      bytes = Arrays.copyOf(bytes, Math.clamp(2L * needed, needed, Text.MAX_LENGTH));
    }
    System.arraycopy(source, start, bytes, length, end - start);
    length += end - start;
  }

  int characters() {
    return ByteSearch.countCharacters(bytes, 0, length);
  }

  /** No character's bytes lie within another's, so bytes match just where characters do. */
  boolean contains(String needle) {
    if (!needle.equals(lastNeedle)) {
      lastNeedle = needle;
      lastNeedleBytes = new String(Encoding.UTF_8.encode(needle), StandardCharsets.ISO_8859_1);
    }
    String text = new String(bytes, 0, length, StandardCharsets.ISO_8859_1);
    return Substrings.first(text, lastNeedleBytes, 0) >= 0;
  }
}
