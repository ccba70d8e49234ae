package org.cloverfield.stdlib.sqlite;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** The script of {@code trace_v2}, and the events that it has asked for. */
final class Tracer {
  /** In the order of their bits in a mask. */
  enum Event {
    STATEMENT,
    PROFILE,
    ROW,
    CLOSE
  }

  final Value script;
  private final Hooks hooks;
  private final Set<Event> wanted = EnumSet.noneOf(Event.class);

  /** Each element of the mask is an event's name, or a number whose bits stand for events. */
  Tracer(Hooks hooks, Value script, Value mask) {
    this.hooks = hooks;
    this.script = Aggregate.share(script);
    for (Value word : mask.asList()) {
      long bits = word.asNumberOrNull() instanceof Int number ? number.value : bitNamed(word);
      for (Event event : Event.values()) {
        if ((bits & 1) != 0) {
          wanted.add(event);
        }
        bits >>= 1;
      }
    }
  }

  @SuppressWarnings("EnumOrdinal") // The order is SQLite's.
  private static long bitNamed(Value word) {
    String name = Usage.option(word, "trace type", "statement", "profile", "row", "close");
    return 1L << Event.valueOf(name.toUpperCase(Locale.ROOT)).ordinal();
  }

  /** The subject is a number that stands for the statement or the database. */
  void report(Event event, Int subject, String... details) {
    if (wanted.contains(event)) {
      hooks.tell(
          script,
          details.length == 0 ? new Value[] {subject} : new Value[] {subject, Text.of(details[0])});
    }
  }
}
