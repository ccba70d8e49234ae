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

  static final JsonType[] ALL = values();

  public boolean isContainer() {
    return this == ARRAY || this == OBJECT;
  }
}
