package org.cloverfield.stdlib.dom.tree;

/** Sees each row of a walk twice. */
public interface Visitor {
  /** Returns whether to go on to the row's children. */
  boolean enter(int row);

  void leave(int row);
}
