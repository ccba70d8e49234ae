package org.cloverfield.stdlib.dom.tree;

/** A processing instruction. */
public final class Instruction extends Leaf {
  private final String target;

  public Instruction(Document document, String target, String data) {
    super(document, Kind.INSTRUCTION, data);
    this.target = target;
  }

  Instruction(Document document, int row, String target, String data) {
    super(document, row, data);
    this.target = target;
  }

  public String target() {
    return target;
  }
}
