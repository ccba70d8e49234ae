package org.cloverfield.compiler.cli;

import java.util.List;
import org.cloverfield.compiler.interpreter.ScriptErrors;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.jspecify.annotations.Nullable;

/**
 * What a user is told of an error that no script caught. Scripts see only its message and trace.
 */
public final class ErrorReport {
  private final ScriptError error;

  private ErrorReport(Throwable failure) {
    if (failure instanceof ScriptError thrown) {
      error = thrown;
    } else {
      error = failure instanceof ControlFlow flow ? flow.unhandled() : ScriptErrors.from(failure);
    }
  }

  /** The place, the message and the script's trace. */
  public static String of(Throwable failure) {
    return new ErrorReport(failure).write(null, List.of());
  }

  /** As {@link #of}, with the source line marked and a guess at a misspelt name. */
  static String explained(
      Throwable failure, Interp interp, @Nullable String mainFile, @Nullable String mainText) {
    ErrorReport report = new ErrorReport(failure);
    Origin place = report.error.place();
    String file = place == null ? null : place.file();
    String text = file == null || file.equals(mainFile) ? mainText : readOrNull(interp, file);
    return report.write(text, Suggestions.forError(report.error, interp, text == null ? "" : text));
  }

  private static @Nullable String readOrNull(Interp interp, String file) {
    try {
      return ScriptFiles.read(interp, file, null);
    } catch (ScriptError gone) {
      return null;
    }
  }

  private String write(@Nullable String source, List<String> suggestions) {
    String trace = error.errorInfo();
    if (ScriptFiles.isTclshMode()) {
      return trace;
    }
    String message = error.getMessage();
    Origin place = error.place();
    Excerpt excerpt =
        place == null || source == null
            ? null
            : Excerpt.find(source, place.line(), error.culprit());
    StringBuilder out = new StringBuilder();
    if (place != null) {
      out.append(place.file()).append(':').append(place.line());
      out.append(excerpt == null ? "" : ":" + excerpt.column()).append(": ");
    }
    out.append(message);
    if (excerpt != null) {
      out.append('\n').append(excerpt.marked());
    }
    if (!suggestions.isEmpty()) {
      out.append("\ndid you mean \"").append(String.join("\" or \"", suggestions)).append("\"?");
    }
    // A trace's error and a supplied errorInfo do not start with the message.
    return out.append(trace.startsWith(message) ? trace.substring(message.length()) : "\n" + trace)
        .toString();
  }
}
