package org.cloverfield.runtime.value;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An error's trace as it stood at one moment: its last note, and the trace before that. Most errors
 * are caught and their traces never read, so the text is put together only on demand.
 *
 * @param lead text that comes before the note
 * @param quoted whether the note is a command, which is abbreviated and ends in a quote
 */
record ErrorTrace(@Nullable ErrorTrace earlier, String lead, CharSequence note, boolean quoted)
    implements Supplier<Value> {
  private static final int QUOTED_COMMAND_LENGTH = 150;

  static ErrorTrace of(String text) {
    return new ErrorTrace(null, "", text, false);
  }

  @Override
  public Value get() {
    return Text.of(toString());
  }

  @Override
  public String toString() {
    List<ErrorTrace> notes = new ArrayList<>();
    for (ErrorTrace trace = this; trace != null; trace = trace.earlier) {
      notes.add(trace);
    }
    StringBuilder text = new StringBuilder();
    for (ErrorTrace trace : notes.reversed()) {
      int length =
          trace.quoted ? Math.min(trace.note.length(), QUOTED_COMMAND_LENGTH) : trace.note.length();
      text.append(trace.lead).append(trace.note.subSequence(0, length).toString());
      if (trace.quoted) {
        text.append(length < trace.note.length() ? "...\"" : "\"");
      }
    }
    return text.toString();
  }
}
