package org.cloverfield.compiler.api;

import java.util.Arrays;
import java.util.List;
import org.cloverfield.runtime.interp.ExitRequest;
import org.cloverfield.runtime.value.Foreign;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.jvm.Bridge;
import org.jspecify.annotations.Nullable;

/** An error that no script caught. The interpreter can still be used. */
public sealed class CloverException extends RuntimeException permits ExitException {
  private static final long serialVersionUID = 1;

  private final String trace;
  private final String[] code;
  private final @Nullable String file;
  private final int line;
  private final transient RuntimeException original;

  CloverException(ScriptError error) {
    this(error, null);
  }

  /** The name is that of the script, for an error that does not know its place. */
  CloverException(ScriptError error, @Nullable String name) {
    super(error.getMessage(), javaCause(error));
    Origin place = error.place();
    trace = error.errorInfo();
    code = words(error.errorCode());
    file = place == null ? name : place.file();
    line = place == null ? error.line() : place.line();
    original = error;
  }

  CloverException(ExitRequest exit) {
    super("exit " + exit.status());
    trace = "exit " + exit.status();
    code = new String[] {"CLOVER", "EXIT", Integer.toString(exit.status())};
    file = null;
    line = 0;
    original = exit;
  }

  private static @Nullable Throwable javaCause(ScriptError error) {
    return error.options().get("-exception") instanceof Foreign held
            && Bridge.toJava(held) instanceof Throwable cause
        ? cause
        : null;
  }

  private static String[] words(Value code) {
    try {
      return Arrays.stream(code.asList().toArray()).map(Value::toString).toArray(String[]::new);
    } catch (ScriptError noListOfStrings) {
      return new String[] {"NONE"};
    }
  }

  /** What goes on unwinding when a host command lets this exception pass. */
  RuntimeException original() {
    return original instanceof ScriptError error ? error.nextCommand() : original;
  }

  /** {@return the message and the commands that led to it, as in {@code errorInfo}} */
  public String trace() {
    return trace;
  }

  /** {@return the words of {@code errorCode}, such as {@code TCL LIMIT TIME}} */
  public List<String> code() {
    return List.of(code);
  }

  /** {@return the name of the script in which the error arose, or null if it has none} */
  public @Nullable String file() {
    return file;
  }

  /** {@return the line of the failing command, from 1; or 0 for an exit} */
  public int line() {
    return line;
  }
}
