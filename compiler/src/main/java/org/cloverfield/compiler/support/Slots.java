package org.cloverfield.compiler.support;

import org.cloverfield.runtime.interp.Registers;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Access to a variable by its slot, wherever it lives just now. */
public final class Slots {
  private Slots() {}

  public static Value load(Registers registers, int slot, Dialect dialect) {
    return Aggregate.share(peek(registers, slot, dialect));
  }

  public static Value peek(Registers registers, int slot, Dialect dialect) {
    Value value = registers.slots[slot];
    return value != null ? value : registers.cell(slot).peek(dialect);
  }

  public static @Nullable Value peekOrNull(Registers registers, int slot, Dialect dialect) {
    Value value = registers.slots[slot];
    return value != null || registers.isDirect(slot)
        ? value
        : registers.cell(slot).peekOrNull(dialect);
  }

  public static Value peekOrZero(Registers registers, int slot, Dialect dialect) {
    return Places.orZero(peekOrNull(registers, slot, dialect));
  }

  public static @Nullable Value peekQuietly(Registers registers, int slot, Dialect dialect) {
    Value value = registers.slots[slot];
    return value != null || registers.isDirect(slot)
        ? value
        : registers.cell(slot).peekQuietly(dialect);
  }

  public static Value store(Registers registers, int slot, Value value, Dialect dialect) {
    if (registers.slots[slot] == null && !registers.isDirect(slot)) {
      return registers.cell(slot).store(dialect, value);
    }
    registers.slots[slot] = value;
    return value;
  }

  public static boolean exists(Registers registers, int slot, Dialect dialect) {
    return registers.slots[slot] != null
        || (!registers.isDirect(slot) && registers.cell(slot).exists(dialect));
  }

  public static void unset(Registers registers, int slot, Dialect dialect) {
    if (registers.slots[slot] == null) {
      registers.cell(slot).unset(dialect, true);
    }
    registers.slots[slot] = null;
  }

  public static void discard(Registers registers, int slot, Dialect dialect) {
    if (!registers.isDirect(slot)) {
      registers.cell(slot).unset(dialect, false);
    }
    registers.slots[slot] = null;
  }

  /** Cloverfield's {@code $name(key)}, which needs no variable on the heap for a dict. */
  public static Value loadElement(Registers registers, int slot, Value key, Dialect dialect) {
    Value value = registers.slots[slot];
    return value != null
        ? Selectors.key(value, key)
        : Places.loadElement(registers.cell(slot), key, dialect);
  }
}
