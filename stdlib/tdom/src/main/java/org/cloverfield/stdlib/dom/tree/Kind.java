package org.cloverfield.stdlib.dom.tree;

/** The kinds of node, with the DOM's names for them. */
public enum Kind {
  ELEMENT("ELEMENT_NODE"),
  TEXT("TEXT_NODE"),
  CDATA("CDATA_SECTION_NODE"),
  COMMENT("COMMENT_NODE"),
  INSTRUCTION("PROCESSING_INSTRUCTION_NODE"),
  DOCUMENT("DOCUMENT_NODE");

  static final Kind[] ALL = values();

  private final String domName;

  Kind(String domName) {
    this.domName = domName;
  }

  public String domName() {
    return domName;
  }
}
