package org.cloverfield.stdlib.dom.tree;

/** Takes a node's text where it lies, which spares making a string of it. */
public interface TextTaker {
  void take(String source, int start, int end);

  default void take(String text) {
    take(text, 0, text.length());
  }
}
