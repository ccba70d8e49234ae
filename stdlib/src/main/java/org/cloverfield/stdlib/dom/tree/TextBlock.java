package org.cloverfield.stdlib.dom.tree;

/**
 * The text of many parsed nodes in one string. A string for each would double the objects that the
 * collector must move while a document is read.
 */
public final class TextBlock {
  String text = "";

  /** Supplies the text, before any node is asked for its own. */
  public void seal(char[] characters, int length) {
    text = new String(characters, 0, length);
  }
}
