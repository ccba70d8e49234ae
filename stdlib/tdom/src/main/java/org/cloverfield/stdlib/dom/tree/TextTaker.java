package org.cloverfield.stdlib.dom.tree;

import org.cloverfield.stdlib.encoding.Encoding;

/** Takes a node's text where it lies, as UTF-8, which spares making a string of it. */
public interface TextTaker {
  void take(byte[] source, int start, int end);

  default void take(String text) {
    byte[] bytes = Encoding.UTF_8.encode(text);
    take(bytes, 0, bytes.length);
  }
}
