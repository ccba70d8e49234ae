package org.cloverfield.runtime.operation;

import java.util.Objects;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.LabelledSequence;
import org.cloverfield.runtime.value.OnePass;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** What the looping commands walk. Each takes a snapshot, which the loop's body cannot change. */
public final class Loops {
  private Loops() {}

  /** Something to read by position as {@code foreach} does. */
  public static Value elements(Value value) {
    if (value instanceof Indirect
        && Indirect.unwrap(value) instanceof Container container
        && !container.isMutable()
        && !container.isKeyed()) {
      return container;
    }
    return value.asList();
  }

  public static Value list(Value value) {
    return value.asList();
  }

  public static Value dict(Value value) {
    return value.asDict();
  }

  /**
   * What {@code loop} walks: a dict for anything with keys, and else something to read by position.
   */
  public static Value entries(Value value) {
    Value whole = Indirect.unwrap(value);
    boolean keyed =
        whole instanceof DictValue || (whole instanceof Container container && container.isKeyed());
    return keyed ? whole.asDict() : elements(whole);
  }

  /** The entry after this one, or -1. Start from -1. */
  public static long nextEntry(Value entries, long entry) {
    if (entries instanceof DictValue dict) {
      return dict.next((int) entry);
    }
    return entry + 1 < Lists.length(entries) ? entry + 1 : -1;
  }

  public static long nextEntry(Value entries, Value entry) {
    return nextEntry(entries, entry.asLong());
  }

  public static Value entryKey(Value entries, long entry) {
    return entries instanceof DictValue dict ? dict.keyAt((int) entry) : Int.of(entry);
  }

  public static Value entryKey(Value entries, Value entry) {
    return entryKey(entries, entry.asLong());
  }

  public static Value entryValue(Value entries, long entry) {
    return entries instanceof DictValue dict
        ? Objects.requireNonNull(dict.valueAt((int) entry))
        : Lists.element(entries, entry);
  }

  public static Value entryValue(Value entries, Value entry) {
    return entryValue(entries, entry.asLong());
  }

  /** The elements that {@code loop} would find in a container. */
  public static OnePass inOnePass(Value container) {
    if (Indirect.unwrap(container) instanceof OnePass sequence) {
      return sequence;
    }
    Value entries = entries(container);
    return new LabelledSequence() {
      private long entry = -1;

      @Override
      protected @Nullable Value compute() {
        entry = nextEntry(entries, entry);
        return entry < 0 ? null : entryValue(entries, entry);
      }
    };
  }
}
