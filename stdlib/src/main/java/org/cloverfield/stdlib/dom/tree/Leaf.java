package org.cloverfield.stdlib.dom.tree;

/** Text, a CDATA section, a comment or a processing instruction. */
public sealed class Leaf extends Node permits Instruction {
  /** A string, or a block in which the text lies between two offsets. */
  private Object store;

  private int start;
  private int end;
  private byte kind;
  private boolean raw;

  public Leaf(Document document, Kind kind, String value) {
    super(document);
    this.kind = (byte) kind.ordinal();
    store = value;
  }

  public Leaf(Document document, TextBlock block, int start, int end) {
    this(document, Kind.TEXT, "");
    store = block;
    this.start = start;
    this.end = end;
  }

  @Override
  public final Kind kind() {
    return Kind.ALL[kind];
  }

  final void becomeText() {
    kind = (byte) Kind.TEXT.ordinal();
  }

  public final String value() {
    return store instanceof TextBlock block ? block.text.substring(start, end) : (String) store;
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
    return raw;
  }

  public final void setRaw(boolean unescaped) {
    raw = unescaped;
  }
}
