package org.cloverfield.runtime.interp.call;

/** What a built-in may do, which decides what compiled code must prepare before calling it. */
public enum Effect {
  /** It only computes a result, so calling it twice is the same as calling it once. */
  PURE,

  /**
   * It may change the world outside, such as a file or a container. It runs no script, sees no
   * frame or variable, and changes no command.
   */
  ISOLATED,

  /** It is pure, but for reading and writing the variables that its roles name. */
  NAMED_VARIABLES,

  /** It may do anything. */
  OPAQUE
}
