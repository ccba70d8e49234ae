package org.cloverfield.runtime.value;

/** A command's ending with any code but ok. It has no Java stack trace. */
public abstract sealed class Unwind extends RuntimeException permits ScriptError, ControlFlow {
  public static final int OK = 0;
  public static final int ERROR = 1;
  public static final int RETURN = 2;
  public static final int BREAK = 3;
  public static final int CONTINUE = 4;

  private static final long serialVersionUID = 1;

  Unwind() {
    super(null, null, false, false);
  }

  /** The code that {@code catch} returns. */
  public abstract int code();

  /** The result, or the error's message. */
  public abstract Value result();

  /** The return options that {@code catch} stores. */
  public abstract DictValue options();
}
