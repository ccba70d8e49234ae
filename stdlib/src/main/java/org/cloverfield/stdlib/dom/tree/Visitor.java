package org.cloverfield.stdlib.dom.tree;

/** Sees each node of a walk twice. */
public interface Visitor {
  /** Returns whether to go on to the node's children. */
  boolean enter(Node node);

  void leave(Node node);
}
