package org.cloverfield.compiler.support;

import org.cloverfield.runtime.operation.Lists;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Value;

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

  public static Value pairs(Value value) {
    return value.asDict().asList();
  }

  /** How many times {@code foreach} runs for a list with this many variables, at the least. */
  public static long rounds(Value elements, Value variables, Value atLeast) {
    long step = variables.asLong();
    return Math.max((Lists.length(elements) + step - 1) / step, atLeast.asLong());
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

  public static long entryCount(Value entries) {
    return entries instanceof DictValue dict ? dict.size() : Lists.length(entries);
  }

  public static Value entryKey(Value entries, long position) {
    return entries instanceof DictValue dict
        ? dict.asList().get((int) position * 2)
        : Int.of(position);
  }

  public static Value entryKey(Value entries, Value position) {
    return entryKey(entries, position.asLong());
  }

  public static Value entryValue(Value entries, long position) {
    return entries instanceof DictValue dict
        ? dict.asList().get((int) position * 2 + 1)
        : Lists.element(entries, position);
  }

  public static Value entryValue(Value entries, Value position) {
    return entryValue(entries, position.asLong());
  }
}
