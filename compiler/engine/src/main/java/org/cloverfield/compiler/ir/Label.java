package org.cloverfield.compiler.ir;

/** A place in the code that can be jumped to. */
public final class Label {
  /** The instruction that it marks, once it is placed. */
  public int pc = -1;
}
