package org.cloverfield.runtime.syntax;

/** Receives the elements of list text, in order. */
@FunctionalInterface
public interface ElementSink {
  /** Takes one element, whose content begins at {@code textStart} in the list's text. */
  void element(String text, int textStart, boolean braced);
}
