package org.cloverfield.tools.report;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.cloverfield.compiler.interpreter.ScriptErrors;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.jspecify.annotations.Nullable;

/**
 * What a user is told of an error that no script caught. Scripts see only its message and trace.
 */
public final class ErrorReport {
  /**
   * The text that was being run.
   *
   * @param name its file, what to call it if it has none, or null at the prompt
   */
  public record Program(@Nullable String name, String text, Dialect dialect) {}

  private final ScriptError error;
  private final Interp interp;
  private final Palette palette;
  private final List<String> lines = new ArrayList<>();

  private ErrorReport(ScriptError error, Interp interp, Palette palette) {
    this.error = error;
    this.interp = interp;
    this.palette = palette;
  }

  /** The error that a script would see. */
  public static ScriptError errorOf(Throwable failure) {
    if (failure instanceof ScriptError thrown) {
      return thrown;
    }
    return failure instanceof ControlFlow flow ? flow.unhandled() : ScriptErrors.from(failure);
  }

  /** The place, the message and the script's own trace. */
  public static String of(Throwable failure) {
    ScriptError error = errorOf(failure);
    Origin place = error.place();
    String trace = error.errorInfo();
    String message = error.getMessage();
    return (place == null ? "" : place.file() + ":" + place.line() + ": ")
        + (trace.startsWith(message) ? trace : message + "\n" + trace);
  }

  /** The place, the message, the marked source line, advice and the calls that led there. */
  public static String explained(
      Throwable failure, Interp interp, Program program, Palette palette) {
    return new ErrorReport(errorOf(failure), interp, palette).write(program);
  }

  private String write(Program program) {
    Origin place = error.place();
    String file = place == null ? program.name() : place.file();
    String source = file == null || file.equals(program.name()) ? program.text() : read(file);
    Excerpt command =
        place == null ? search(program) : Excerpt.find(source, place.line(), error.culprit());
    String message = error.getMessage();
    Misspelling misspelling = Misspelling.in(message);
    Excerpt excerpt = command;
    if (command != null && isSyntaxError()) {
      UnclosedBrace inner =
          message.equals("missing close-paren")
              ? UnclosedBrace.find(message, source, command.start(), command.end())
              : null;
      excerpt =
          inner == null
              ? command.firstCharacter()
              : new Excerpt(source, inner.open(), inner.open() + 1);
    } else if (command != null && error.nullPart() instanceof String part) {
      excerpt = command.narrowedTo(Pattern.compile(Pattern.quote(part) + "(?!\\w)"));
    } else if (command != null && misspelling != null) {
      excerpt = misspelling.within(command);
    }
    String where = "";
    if (file != null && excerpt != null) {
      where = file + ":" + excerpt.line() + ":" + excerpt.column() + ": ";
    } else if (place != null) {
      where = file + ":" + place.line() + ": ";
    }
    lines.add(palette.strong(where) + palette.fault(message));
    if (excerpt != null && (file != null || !excerpt.text().equals(source.strip()))) {
      lines.add(excerpt.marked(palette));
    }
    if (misspelling != null) {
      advise(misspelling.advice(interp, source, command == null ? "" : command.text()));
    } else if (command != null) {
      adviseOnBrace(command);
    }
    addTrace();
    return String.join("\n", lines);
  }

  private boolean isSyntaxError() {
    return error.getMessage().matches("(?s)(missing (close-|\"|\\))|extra characters after ).*")
        || error.errorCode() instanceof ListValue code && code.toString().startsWith("TCL PARSE");
  }

  /** Text with no file gives its errors no place, so the command is looked for. */
  private @Nullable Excerpt search(Program program) {
    String text = program.text();
    SyntaxError syntax = ScriptParser.parse(text, program.dialect()).error();
    if (syntax != null && syntax.getMessage().equals(error.getMessage())) {
      return new Excerpt(text, Math.min(syntax.offset(), text.length() - 1), text.length());
    }
    ListValue stack = error.stack();
    if (stack.size() < 2 || !(stack.get(1) instanceof Text inner) || inner.isEmpty()) {
      return null;
    }
    String command = inner.toString();
    int start = text.indexOf(command);
    return start < 0 || start != text.lastIndexOf(command)
        ? null
        : new Excerpt(text, start, start + command.length());
  }

  private String read(String file) {
    try {
      return ScriptFiles.read(interp, file, null);
    } catch (ScriptError gone) {
      return "";
    }
  }

  private void advise(String advice) {
    if (!advice.isEmpty()) {
      lines.add(palette.advice(advice));
    }
  }

  private void adviseOnBrace(Excerpt rest) {
    String source = rest.source();
    UnclosedBrace brace = UnclosedBrace.find(error.getMessage(), source, rest.start(), rest.end());
    if (brace != null) {
      advise(brace.advice(source));
      if (brace.open() != rest.start() && source.charAt(brace.open()) == '{') {
        lines.add(new Excerpt(source, brace.open(), brace.open() + 1).marked(palette));
      }
    }
  }

  private void addTrace() {
    if (error.broughtOwnTrace()) {
      // Only that text knows where the error first arose.
      String trace = error.errorInfo();
      String message = error.getMessage() + "\n";
      String rest = trace.startsWith(message) ? trace.substring(message.length()) : trace;
      CallTrace.shortened(rest.lines().toList()).forEach(line -> lines.add(palette.faint(line)));
    } else {
      CallTrace.of(error).forEach(line -> lines.add(palette.faint("    " + line)));
    }
  }
}
