package org.cloverfield.runtime.declare;

/** What a built-in may do, which decides what compiled code must prepare before calling it. */
public enum Effect {
  /** It never runs a script, sees a frame or a variable, or changes a command. */
  PURE,
  /** It may do anything. */
  OPAQUE
}
