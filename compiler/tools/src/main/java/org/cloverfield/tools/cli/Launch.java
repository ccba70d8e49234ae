package org.cloverfield.tools.cli;

import java.io.Console;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.ExitRequest;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.event.BrokenPipe;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.cloverfield.stdlib.source.ScriptText;
import org.cloverfield.tools.prompt.CommandLoop;
import org.cloverfield.tools.prompt.Prompt;
import org.cloverfield.tools.report.ErrorReport;
import org.cloverfield.tools.report.Palette;
import org.jspecify.annotations.Nullable;

/** One run of a program, from its start to its exit status. */
final class Launch implements Runnable {
  /** Address space, not memory: it lets a script raise its recursion limit to a million or so. */
  static final long STACK_BYTES = 1L << 30;

  private final @Nullable String file;
  private final List<String> arguments;
  private @Nullable String text;
  private @Nullable Dialect dialect;
  private @Nullable String encoding;
  private TieredEngine engine = new TieredEngine(Tier.AUTO);
  private @Nullable ClassLoader classes;
  private @Nullable Consumer<Interp> preparation;
  private int status = 1;

  private Launch(@Nullable String file, @Nullable String text, List<String> arguments) {
    this.file = file;
    this.text = text;
    this.arguments = arguments;
  }

  static Launch ofFile(String file, List<String> arguments) {
    return new Launch(file, null, arguments);
  }

  /**
   * Runs text, or standard input if that is null. The file, if any, is where the text came from.
   */
  static Launch ofText(@Nullable String text, @Nullable String file, List<String> arguments) {
    return new Launch(file, text, arguments);
  }

  Launch with(
      TieredEngine chosenEngine, @Nullable Dialect chosenDialect, @Nullable String chosenEncoding) {
    engine = chosenEngine;
    dialect = chosenDialect;
    encoding = chosenEncoding;
    return this;
  }

  /** Sets where the {@code java} package finds classes. */
  Launch withClasses(ClassLoader loader) {
    classes = loader;
    return this;
  }

  /** Sets what to do to the interpreter before the program is read. */
  Launch preparedBy(Consumer<Interp> action) {
    preparation = action;
    return this;
  }

  /** Runs the program on a thread with a deep stack, and returns its exit status. */
  int execute() {
    Thread thread = new Thread(null, this, "clover", STACK_BYTES);
    if (classes != null) {
      thread.setContextClassLoader(classes);
    }
    thread.start();
    try {
      thread.join();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    return status;
  }

  @Override
  public void run() {
    Interp interp = engine.newInterp();
    interp.addService(new ExitRequest.EndsProcess());
    String report = null;
    try {
      start(interp);
      status = 0;
    } catch (ExitRequest exit) {
      status = exit.status();
    } catch (RuntimeException | VirtualMachineError failure) {
      if (BrokenPipe.is(failure)) {
        status = BrokenPipe.STATUS;
      } else {
        report = explain(failure, interp);
      }
    }
    try {
      interp.close();
    } catch (ExitRequest exit) {
      status = exit.status();
    } catch (RuntimeException failure) {
      report = report != null ? report : ErrorReport.of(failure);
      status = 1;
    }
    if (report != null) {
      System.err.writeBytes((report + "\n").getBytes(StandardCharsets.UTF_8));
    }
  }

  private void start(Interp interp) {
    if (preparation != null) {
      preparation.accept(interp);
    }
    interp
        .globalVariable("argv0")
        .set(Text.of(file != null ? file : ScriptFiles.isTclshMode() ? "clover-tclsh" : "clover"));
    interp.globalVariable("argv").set(ListValue.ofStrings(arguments));
    interp.globalVariable("argc").set(Int.of(arguments.size()));
    if (file == null && text == null && isTerminal()) {
      Prompt.run(interp, dialect());
    } else if (file == null && text == null && ScriptFiles.isTclshMode()) {
      CommandLoop.run(interp, dialect());
    } else if (file == null) {
      text = text != null ? text : standardInput();
      interp.evaluateFile(text, null, dialect());
    } else {
      text = text != null ? text : ScriptFiles.readProgram(interp, file, encoding, dialect());
      if (dialect() == Dialect.CLF && preparation == null && Palette.errorsReachTerminal()) {
        ScriptFiles.showCloverfieldTo(interp, new TrapWarnings());
      }
      ScriptFiles.run(interp, text, file, dialect());
    }
  }

  private Dialect dialect() {
    if (dialect != null) {
      return dialect;
    }
    return file == null ? Dialect.CLF : ScriptFiles.dialectOf(file);
  }

  /** Whether a person is typing the input. */
  private static boolean isTerminal() {
    Console console = System.console();
    return console != null && console.isTerminal();
  }

  private String explain(Throwable failure, Interp interp) {
    if (ScriptFiles.isTclshMode()) {
      return ErrorReport.errorOf(failure).errorInfo();
    }
    var program =
        new ErrorReport.Program(
            file != null ? file : "<script>", text != null ? text : "", dialect());
    return ErrorReport.explained(failure, interp, program, Palette.ofStandardError());
  }

  private String standardInput() {
    try {
      return ScriptText.decode(System.in.readAllBytes(), "stdin");
    } catch (IOException failure) {
      throw new ScriptError("couldn't read standard input: " + failure.getMessage());
    }
  }
}
