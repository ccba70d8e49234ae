package org.cloverfield.tools.prompt;

import java.io.IOError;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.cloverfield.runtime.interp.ExitRequest;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.interps.Cancellation;
import org.cloverfield.stdlib.interps.Family;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.cloverfield.tools.report.ErrorReport;
import org.cloverfield.tools.report.Palette;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The prompt on a terminal: editing, history, completion, and Ctrl-C to stop a command. */
public final class Prompt {
  private static final int HISTORY_ENTRIES = 5000;

  private final Interp interp;
  private final Dialect dialect;
  private final Terminal terminal;
  private final LineReader reader;

  private Prompt(Interp interp, Dialect dialect, Terminal terminal) {
    this.interp = interp;
    this.dialect = dialect;
    this.terminal = terminal;
    LineReaderBuilder builder =
        LineReaderBuilder.builder()
            .terminal(terminal)
            .appName("clover")
            .parser(new EntryParser(dialect))
            .completer(new Completions(interp, dialect))
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "> ")
            .variable(LineReader.HISTORY_SIZE, HISTORY_ENTRIES)
            // Or the prompt would be drawn over output that has no final newline.
            .option(LineReader.Option.AUTO_FRESH_LINE, true)
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false)
            .option(LineReader.Option.INSERT_TAB, true);
    Path history = HistoryFile.obtain();
    if (history != null) {
      builder.variable(LineReader.HISTORY_FILE, history);
    }
    if (Palette.isWanted()) {
      builder.highlighter(
          new Colouring(dialect, name -> interp.global().scope(dialect).find(name) != null));
    }
    reader = builder.build();
  }

  /** Runs entries until the input ends. */
  public static void run(Interp interp, Dialect dialect) {
    interp.globalVariable("tcl_interactive").set(Int.ONE);
    interp.global().define("help", new Help());
    try (Terminal terminal =
        TerminalBuilder.builder()
            .system(true)
            .dumb(true)
            .encoding(StandardCharsets.UTF_8)
            .build()) {
      new Prompt(interp, dialect, terminal).loop();
    } catch (IOException | IOError failure) {
      throw new ScriptError("couldn't use the terminal: " + failure.getMessage());
    }
  }

  private void loop() {
    Cancellation cancellation = Cancellation.of(interp);
    Checkpoint.switchOverseer(Family.of(interp));
    // While it reads an entry, JLine puts its own handler in place of this one.
    terminal.handle(
        Terminal.Signal.INT,
        _ -> {
          // The terminal has echoed ^C on the current line.
          terminal.writer().println();
          terminal.flush();
          cancellation.cancel(true, "interrupted");
        });
    if (!ScriptFiles.isTclshMode()) {
      print(
          (dialect == Dialect.CLF ? "Cloverfield" : "Tcl")
              + ". Type help for help, or Ctrl-D to leave.");
    }
    while (true) {
      try {
        run(reader.readLine("%% "));
      } catch (UserInterruptException abandoned) {
        // Ctrl-C drops the entry that is being typed.
      } catch (EndOfFileException end) {
        return;
      }
    }
  }

  private void run(String entry) {
    forgetInterrupt();
    try {
      Value result = interp.evaluateFile(entry, null, dialect);
      print(Indirect.unwrap(result) instanceof Null ? "{null}{}" : result.toString());
    } catch (ExitRequest exit) {
      throw exit;
    } catch (RuntimeException | VirtualMachineError failure) {
      forgetInterrupt();
      ScriptError error = ErrorReport.errorOf(failure);
      interp.recordError(error);
      var program = new ErrorReport.Program(null, entry, dialect);
      print(
          ErrorReport.explained(
              error, interp, program, Palette.isWanted() ? Palette.COLOURED : Palette.PLAIN));
    }
  }

  /** A Ctrl-C that came too late for one entry must not stop the next. */
  private void forgetInterrupt() {
    try {
      interp.poll();
    } catch (ScriptError late) {
      // Raising it has cleared it.
    }
  }

  /** Writes a line, unless it is empty, after whatever the script has left in its buffer. */
  private void print(String text) {
    try {
      ChannelTable.of(interp).get("stdout").flush();
    } catch (ScriptError | IOException closed) {
      // A script may close its output, and the prompt goes on.
    }
    if (!text.isEmpty()) {
      terminal.writer().println(text);
      terminal.flush();
    }
  }
}
