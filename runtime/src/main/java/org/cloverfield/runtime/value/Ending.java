package org.cloverfield.runtime.value;

import org.jspecify.annotations.Nullable;

/** How a guarded script ended, as {@code catch} and {@code try} hold it in a register. */
public final class Ending extends Internal {
  private static final int PLAIN_RETURN = -1;

  private final @Nullable Unwind thrown;
  private final int plainCode;
  private final Value result;

  private Ending(@Nullable Unwind thrown, int plainCode, Value result) {
    this.thrown = thrown;
    this.plainCode = plainCode;
    this.result = result;
  }

  public static Ending of(Unwind thrown) {
    return new Ending(thrown, Unwind.OK, thrown.result());
  }

  public static Value ok(Value result) {
    return new Ending(null, Unwind.OK, result);
  }

  /** That of a {@code return} with these arguments. */
  public static Value ofReturn(Value[] arguments) {
    Value result = ReturnOptions.resultIn(arguments);
    return new Ending(ReturnOptions.parse(arguments).ending(result), Unwind.OK, result);
  }

  public static Value ofError(Value message, Value code) {
    return of(new ScriptError(message, code));
  }

  /** A {@code return} with no options, which needs no exception to reach its handler. */
  public static Value returning(Value result) {
    return new Ending(null, PLAIN_RETURN, result);
  }

  public static boolean isPlainReturn(Ending ending) {
    return ending.plainCode == PLAIN_RETURN;
  }

  public static long code(Ending ending) {
    if (ending.thrown != null) {
      return ending.thrown.code();
    }
    return isPlainReturn(ending) ? Unwind.RETURN : Unwind.OK;
  }

  public static Value result(Ending ending) {
    return ending.result;
  }

  public static Value options(Ending ending) {
    return ending.thrown != null
        ? ending.thrown.options()
        : ReturnOptions.asDict(Unwind.OK, isPlainReturn(ending) ? 1 : 0, DictValue.EMPTY);
  }

  /** Whether it is an error whose code starts with the words of a {@code trap} clause. */
  public static boolean isTrapped(Ending ending, Value pattern) {
    if (!(ending.thrown instanceof ScriptError error)) {
      return false;
    }
    ListValue wanted = pattern.asList();
    ListValue code = error.errorCode().asList();
    for (int i = 0; i < wanted.size(); i++) {
      if (i == code.size() || !wanted.get(i).sameText(code.get(i))) {
        return false;
      }
    }
    return true;
  }

  /** Notes in an error that it arose while an earlier ending was being handled. */
  public static Value during(Ending ending, Ending earlier) {
    if (ending.thrown instanceof ScriptError error) {
      error.withOption("-during", options(earlier));
    }
    return ending;
  }

  /** What is to go on as if the ending had not been caught, or null if it is ok. */
  public static @Nullable Throwable failure(Ending ending) {
    return isPlainReturn(ending)
        ? new ControlFlow(Unwind.OK, 1, ending.result, DictValue.EMPTY)
        : ending.thrown;
  }

  /** What {@code subst} puts in for a command that did not end with ok. An error goes on. */
  public static Value substitution(Ending ending) {
    if (ending.thrown instanceof ScriptError error) {
      throw error;
    }
    long code = code(ending);
    return code == Unwind.BREAK || code == Unwind.CONTINUE ? Text.EMPTY : ending.result;
  }
}
