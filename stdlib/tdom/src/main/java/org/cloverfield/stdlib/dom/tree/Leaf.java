package org.cloverfield.stdlib.dom.tree;

/** Text, a CDATA section, a comment or a processing instruction. */
public sealed class Leaf extends Node permits Instruction {
  /** Its text, unless its row has an address. */
  String ownValue;

  public Leaf(Document document, Kind kind, String value) {
    this(document, document.addRow(kind.ordinal()), value);
    document.register(this);
  }

  Leaf(Document document, int row, String value) {
    super(document, row);
    ownValue = value;
  }

  @Override
  public final Kind kind() {
    return isDeleted() ? Kind.TEXT : rows().kind(row);
  }

  final void becomeText() {
    rows().mark(row, Rows.KIND, Kind.TEXT.ordinal());
  }

  public final String value() {
    return document.contents().value(row);
  }

  @Override
  final void ownContents() {
    ownValue = value();
    rows().dropContents(row);
  }

  public final void setValue(String newValue) {
    ownValue = newValue;
    rows().dropContents(row);
    document.changed();
  }

  /** Whether it is written with no escaping. */
  public final boolean isRaw() {
    return rows().isRaw(row);
  }

  public final void setRaw(boolean unescaped) {
    rows().mark(row, Rows.RAW, unescaped ? Rows.RAW : 0);
  }
}
