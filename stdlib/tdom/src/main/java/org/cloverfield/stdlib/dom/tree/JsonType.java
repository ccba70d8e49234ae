package org.cloverfield.stdlib.dom.tree;

/** What a node stands for in JSON. */
public enum JsonType {
  NONE,
  ARRAY,
  OBJECT,
  NULL,
  TRUE,
  FALSE,
  STRING,
  NUMBER;

  /** The names of the elements that hold an array or an object within an array. */
  public static final String ARRAY_HOLDER = "arraycontainer";

  public static final String OBJECT_HOLDER = "objectcontainer";

  private static final JsonType[] ALL = values();

  static JsonType of(Rows rows, int row) {
    return ALL[(rows.marks(row) & Rows.JSON_TYPE) >>> Rows.JSON_SHIFT];
  }

  void mark(Rows rows, int row) {
    rows.mark(row, Rows.JSON_TYPE, ordinal() << Rows.JSON_SHIFT);
  }

  public boolean isContainer() {
    return this == ARRAY || this == OBJECT;
  }
}
