package org.cloverfield.tools.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.clover.Closure;

/** The calls that an error left, innermost first, each with the place where it was made. */
final class CallTrace {
  /** Of a longer trace, this many lines are kept at each end. */
  private static final int KEPT_LINES = 8;

  private static final int CALL_LENGTH = 60;

  private CallTrace() {}

  static List<String> of(ScriptError error) {
    Deque<ScriptError.Stop> stops = new ArrayDeque<>();
    for (var stop = error.lastStop(); stop != null; stop = stop.earlier()) {
      stops.push(stop);
    }
    List<String> lines = new ArrayList<>();
    ListValue stack = error.stack();
    Origin last = error.place();
    for (int size = 2; size <= stack.size(); size += 2) {
      String token = stack.get(size - 2).toString();
      String call = token.equals("CALL") ? "in " + shown(stack.get(size - 1)) : null;
      while (!stops.isEmpty() && stops.element().stackSize() <= size) {
        Origin place = stops.pop().origin();
        String where = place.file() + ":" + place.line();
        if (call != null) {
          lines.add(call + ", called at " + where);
        } else if (last != null && !Objects.equals(last.file(), place.file())) {
          lines.add("from " + where);
        }
        call = null;
        last = place;
      }
      if (call != null) {
        lines.add(call);
      }
    }
    return shortened(lines);
  }

  /**
   * The words of a call. Only text and numbers are printed, as the rest may be huge, or run code.
   */
  private static String shown(Value call) {
    ListValue words = call.asList();
    Closure.Written closure = Closure.writtenAt(words);
    StringBuilder out = new StringBuilder();
    for (Value word : closure == null ? words : closure.arguments()) {
      if (out.length() > CALL_LENGTH) {
        break;
      }
      boolean plain = word instanceof Text || word instanceof Numeric;
      String text = plain ? word.toString() : "...";
      boolean simple =
          text.length() <= CALL_LENGTH && text.chars().noneMatch(Character::isISOControl);
      out.append(out.isEmpty() ? "" : " ").append(simple ? ListValue.ofStrings(text) : "...");
    }
    String shown = ScriptError.abbreviate(out.toString(), CALL_LENGTH);
    return closure == null
        ? shown
        : "the closure of " + closure.place() + (shown.isEmpty() ? "" : " with " + shown);
  }

  /** Leaves out the middle of a long trace. */
  static List<String> shortened(List<String> lines) {
    int dropped = lines.size() - 2 * KEPT_LINES;
    if (dropped < 2) {
      return lines;
    }
    List<String> kept = new ArrayList<>(lines.subList(0, KEPT_LINES));
    kept.add("... " + dropped + " more ...");
    kept.addAll(lines.subList(KEPT_LINES + dropped, lines.size()));
    return kept;
  }
}
