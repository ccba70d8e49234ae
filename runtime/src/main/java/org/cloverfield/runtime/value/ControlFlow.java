package org.cloverfield.runtime.value;

import org.jspecify.annotations.Nullable;

/** A {@code return}, {@code break}, {@code continue} or custom code on its way to a handler. */
@SuppressWarnings("serial")
public final class ControlFlow extends Unwind {
  private final int finalCode;
  private final int level;
  private final Value result;
  private final DictValue extraOptions;

  /**
   * Makes an ending that leaves {@code level} procedures and then takes {@code finalCode}.
   *
   * @param extraOptions the return options other than -code and -level
   */
  public ControlFlow(int finalCode, int level, Value result, DictValue extraOptions) {
    this.finalCode = finalCode;
    this.level = level;
    this.result = result;
    this.extraOptions = extraOptions;
  }

  public static ControlFlow of(int code) {
    return new ControlFlow(code, 0, Text.EMPTY, DictValue.EMPTY);
  }

  /** The ending of a {@code return}, or null for code ok at level 0. */
  static @Nullable Unwind ending(int code, int level, Value result, DictValue extraOptions) {
    if (code == RETURN) {
      return new ControlFlow(OK, level + 1, result, extraOptions);
    }
    if (level == 0 && (code == OK || code == ERROR)) {
      return code == OK ? null : ScriptError.fromOptions(result, extraOptions);
    }
    return new ControlFlow(code, level, result, extraOptions);
  }

  /**
   * What it is after the end of a procedure or a sourced file, where a return loses one level. Null
   * if it has come to an ordinary result.
   */
  public @Nullable Unwind oneLevelUp() {
    if (level == 0) {
      return this;
    }
    if (level == 1 && finalCode == ERROR) {
      return ScriptError.fromOptions(result, extraOptions).nextCommand();
    }
    return ending(finalCode, level - 1, result, extraOptions);
  }

  /** Throws what {@link #oneLevelUp} gives, or returns the result. */
  public Value leaveLevel() {
    Unwind rest = oneLevelUp();
    if (rest != null) {
      throw rest;
    }
    return result;
  }

  /** The error for an ending that nothing handled. */
  public ScriptError unhandled() {
    int code = code();
    String message =
        code == BREAK || code == CONTINUE
            ? "invoked \"" + (code == BREAK ? "break" : "continue") + "\" outside of a loop"
            : "command returned bad code: " + code;
    return new ScriptError(message, "TCL", "RESULT", "UNEXPECTED");
  }

  @Override
  public int code() {
    return level > 0 ? RETURN : finalCode;
  }

  @Override
  public Value result() {
    return result;
  }

  @Override
  public DictValue options() {
    DictValue options = ReturnOptions.asDict(finalCode, level, extraOptions);
    if (finalCode != ERROR) {
      return options;
    }
    if (options.get(ReturnOptions.ERROR_CODE) == null) {
      options = options.put(ReturnOptions.ERROR_CODE, ReturnOptions.NONE);
    }
    if (options.get(ReturnOptions.ERROR_INFO) != null
        && options.get(ReturnOptions.ERROR_LINE) == null) {
      options = options.put(ReturnOptions.ERROR_LINE, Int.ONE);
    }
    return options.shared();
  }
}
