package org.cloverfield.tools.prompt;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Reads commands from a pipe or file on standard input, as tclsh does, and runs each as it is
 * complete. An error ends only its command.
 */
public final class CommandLoop {
  private static final Value STDIN = Text.constant("stdin");

  private final Interp interp;
  private final Dialect dialect;

  private CommandLoop(Interp interp, Dialect dialect) {
    this.interp = interp;
    this.dialect = dialect;
  }

  public static void run(Interp interp, Dialect dialect) {
    CommandLoop loop = new CommandLoop(interp, dialect);
    for (String command = loop.read(); command != null; command = loop.read()) {
      loop.run(command);
    }
  }

  private boolean isInteractive() {
    Value flag = interp.globalVariable("tcl_interactive").getOrNull();
    return flag != null && !flag.toString().equals("0");
  }

  /** The next complete command, or null at the end of the input or once a script has closed it. */
  private @Nullable String read() {
    StringBuilder text = new StringBuilder();
    do {
      if (text.isEmpty() && isInteractive()) {
        write("stdout", "% ");
      }
      try {
        String line = interp.invoke(Text.of("::tcl::chan::gets"), STDIN).toString();
        if (line.isEmpty() && interp.invoke(Text.of("::tcl::chan::eof"), STDIN).asBoolean()) {
          return null;
        }
        text.append(line).append('\n');
      } catch (ScriptError closed) {
        return null;
      }
    } while (!ScriptParser.isComplete(text.toString(), dialect));
    return text.toString();
  }

  private void run(String command) {
    try {
      Value result = interp.evaluateFile(command, null, dialect);
      if (isInteractive() && !(result instanceof Null) && !result.isEmpty()) {
        write("stdout", result + "\n");
      }
    } catch (ScriptError error) {
      interp.recordError(error);
      write("stderr", error.getMessage() + "\n");
    }
  }

  private void write(String channel, String text) {
    try {
      interp.invoke(
          Text.of("::tcl::chan::puts"), Text.of("-nonewline"), Text.of(channel), Text.of(text));
      interp.invoke(Text.of("::tcl::chan::flush"), Text.of(channel));
    } catch (ScriptError closed) {
      interp.recordError(closed);
    }
  }
}
