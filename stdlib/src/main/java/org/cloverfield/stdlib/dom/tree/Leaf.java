package org.cloverfield.stdlib.dom.tree;

/** Text, a CDATA section, a comment or a processing instruction. */
public sealed class Leaf extends Node permits Instruction {
  /** A string, or a block of which the text is a piece. */
  private Object store;

  private char piece;
  private byte kind;

  public Leaf(Document document, Kind kind, String value) {
    super(document);
    this.kind = (byte) kind.ordinal();
    store = value;
  }

  public Leaf(Document document, TextBlock block, char piece) {
    this(document, Kind.TEXT, "");
    store = block;
    this.piece = piece;
  }

  @Override
  public final Kind kind() {
    return Kind.ALL[kind];
  }

  final void becomeText() {
    kind = (byte) Kind.TEXT.ordinal();
  }

  public final String value() {
    return store instanceof TextBlock block ? block.piece(piece) : (String) store;
  }

  public final void giveValue(TextTaker taker) {
    if (store instanceof TextBlock block) {
      block.give(piece, taker);
    } else {
      taker.take((String) store);
    }
  }

  public final void setValue(String newValue) {
    store = newValue;
    document.changed();
  }

  @Override
  public final String stringValue() {
    return value();
  }

  /** Whether it is written with no escaping. */
  public final boolean isRaw() {
    return isMarked(RAW);
  }

  public final void setRaw(boolean unescaped) {
    mark(RAW, unescaped);
  }
}
