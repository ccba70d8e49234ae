package org.cloverfield.runtime.value;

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

  /** Ends a command as {@code return} does: it returns only for code ok at level 0. */
  public static Value complete(int code, int level, Value result, DictValue extraOptions) {
    if (code == RETURN) {
      throw new ControlFlow(OK, level + 1, result, extraOptions);
    }
    if (level == 0 && code == OK) {
      return result;
    }
    if (level == 0 && code == ERROR) {
      throw ScriptError.fromOptions(result, extraOptions);
    }
    throw new ControlFlow(code, level, result, extraOptions);
  }

  /** What happens at the end of a procedure or a sourced file: a return loses one level. */
  public Value leaveLevel() {
    if (level == 0) {
      throw this;
    }
    if (level == 1 && finalCode == ERROR) {
      throw ScriptError.fromOptions(result, extraOptions).nextCommand();
    }
    return complete(finalCode, level - 1, result, extraOptions);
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
    DictValue options = extraOptions.put("-code", Int.of(finalCode)).put("-level", Int.of(level));
    if (finalCode == ERROR && options.get("-errorcode") == null) {
      options = options.put("-errorcode", Text.of("NONE"));
    }
    if (finalCode == ERROR
        && options.get("-errorinfo") != null
        && options.get("-errorline") == null) {
      options = options.put("-errorline", Int.ONE);
    }
    return options.shared();
  }
}
