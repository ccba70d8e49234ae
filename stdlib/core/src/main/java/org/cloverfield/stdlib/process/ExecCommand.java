package org.cloverfield.stdlib.process;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.event.EventLoop;
import org.cloverfield.stdlib.posix.Descriptor;
import org.cloverfield.stdlib.posix.Errno;

/** The {@code exec} command. */
final class ExecCommand {
  private ExecCommand() {}

  @Builtin(
      name = "exec",
      usage = "?-option ...? arg ?arg ...?",
      summary = "Runs programs, and gives their output.",
      example = "exec sort -r << \"a\\nb\" | head -1 => b",
      roles = "TEXT*",
      options =
          """
          -ignorestderr: Passes the program's standard error through, where it would be an error.
          -keepnewline: Keeps the newline that ends the output.
          --: Ends the options.
          """)
  static Value exec(Interp interp, Call call, Value... arguments) {
    Set<String> options = new HashSet<>();
    int at = 0;
    while (at < arguments.length
        && !options.contains("--")
        && arguments[at].toString().startsWith("-")) {
      options.add(
          Usage.exactOption(arguments[at++], "option", "-ignorestderr", "-keepnewline", "--"));
    }
    List<String> words = new ArrayList<>();
    for (; at < arguments.length; at++) {
      words.add(arguments[at].toString());
    }
    if (words.isEmpty()) {
      throw call.wrongArguments();
    }
    if (words.getLast().equals("&")) {
      words.removeLast();
      Pipeline background = Pipeline.start(interp, new PipelineSpec(interp, words), 0, false);
      background.detach();
      return background.ids();
    }
    Pipeline pipeline =
        Pipeline.start(
            interp,
            new PipelineSpec(interp, words),
            Driver.READ,
            !options.contains("-ignorestderr"));
    try (Descriptor stream = pipeline.output) {
      String output = stream == null ? "" : Pipeline.readText(interp, stream);
      ScriptError failure = pipeline.finish(output);
      String all = failure == null ? output : failure.getMessage();
      String result = options.contains("-keepnewline") ? all : withoutLastNewline(all);
      if (failure != null) {
        throw failure.withMessage(result);
      }
      return Text.of(result);
    } catch (InterruptedIOException interrupted) {
      pipeline.detach();
      throw EventLoop.interrupted();
    } catch (IOException failure) {
      pipeline.detach();
      throw Errno.of(failure).error("error reading output from command");
    }
  }

  static String withoutLastNewline(String text) {
    return text.endsWith("\n") ? text.substring(0, text.length() - 1) : text;
  }
}
