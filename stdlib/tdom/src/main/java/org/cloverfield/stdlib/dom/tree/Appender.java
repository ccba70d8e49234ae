package org.cloverfield.stdlib.dom.tree;

import java.util.Arrays;

/** Fills a new document in document order. It makes no {@link Node} where a row can do alone. */
public final class Appender {
  /** A value in the store is found by passing over those before it. */
  private static final int MOST_STORED_ATTRIBUTES = 32;

  private final Document document = new Document();
  private final Rows rows = document.rows();
  private final Contents contents = document.contents();
  private char[] scratch = new char[64];
  private int current = Rows.DOCUMENT;
  private int last = Rows.DOCUMENT;

  public Document document() {
    return document;
  }

  /** The element that is open, or else the document. */
  public Parent current() {
    return (Parent) document.node(current);
  }

  /** What was added last. */
  public Node last() {
    return document.node(last);
  }

  /** Adds an element, whose attributes' values are the first in the array. */
  public void open(Tag tag, String[] values) {
    int count = tag.attributes.length;
    int address = count == 0 ? 0 : store(values, count);
    int number = count == 0 || address != 0 ? contents.numberOf(tag) : Rows.OWN_TAG;
    current = append(Kind.ELEMENT, number, address);
    if (number == Rows.OWN_TAG) {
      ((Element) last()).ownTag = new Tag(tag.name, tag.attributes, Arrays.copyOf(values, count));
    }
  }

  private int store(String[] values, int count) {
    long length = 0;
    for (int i = 0; i < count; i++) {
      length += values[i].length();
    }
    int address = count > MOST_STORED_ATTRIBUTES ? 0 : contents.store.reserve(count, length);
    if (address != 0 && length > scratch.length) {
      scratch = new char[2 * (int) length];
    }
    for (int i = 0; address != 0 && i < count; i++) {
      values[i].getChars(0, values[i].length(), scratch, 0);
      contents.store.add(scratch, 0, values[i].length());
    }
    return address;
  }

  /** Ends the element that is open, if one is. */
  public void close() {
    current = Math.max(rows.parent(current), Rows.DOCUMENT);
  }

  public void leaf(Kind kind, char[] text, int start, int length) {
    int address = contents.store.reserve(1, length);
    append(kind, Rows.NO_TAG, address);
    if (address != 0) {
      contents.store.add(text, start, start + length);
    } else {
      ((Leaf) last()).ownValue = new String(text, start, length);
    }
  }

  public void instruction(String target, String data) {
    document.register(
        new Instruction(document, append(Kind.INSTRUCTION, Rows.NO_TAG, 0), target, data));
  }

  private int append(Kind kind, int tagNumber, int address) {
    document.spendOnNodes(1);
    last = rows.append(current, kind.ordinal(), tagNumber, address);
    return last;
  }

  public JsonType currentJsonType() {
    return JsonType.of(rows, current);
  }

  public void typeCurrent(JsonType type) {
    type.mark(rows, current);
  }

  public void typeLast(JsonType type) {
    type.mark(rows, last);
  }
}
