package org.cloverfield.runtime.access;

import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.ElementPlace;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.jspecify.annotations.Nullable;

/**
 * The methods of {@link Places} for a variable that has a slot, wherever it lives just now. Each
 * has a short way that needs no object for a link, and otherwise goes through the slot's cell.
 */
public final class Slots {
  private Slots() {}

  private static Var cell(Registers registers, int slot, boolean untraced) {
    return Places.vetted(registers.cell(slot), untraced);
  }

  public static Value load(Registers registers, int slot, boolean untraced) {
    return Aggregate.share(peek(registers, slot, untraced));
  }

  public static Value peek(Registers registers, int slot, boolean untraced) {
    Value held = registers.slots[slot];
    Value value = held instanceof Var variable ? variable.plainValue() : held;
    return value != null ? value : cell(registers, slot, untraced).peek(registers.dialect());
  }

  /** Whether the slot says all there is about the variable's value, or the lack of one. */
  private static boolean isPlain(Registers registers, int slot) {
    return registers.slots[slot] instanceof Var variable
        ? variable.isPlain()
        : registers.isDirect(slot);
  }

  private static @Nullable Value plainValue(Registers registers, int slot) {
    Value held = registers.slots[slot];
    return held instanceof Var variable ? variable.plainValue() : held;
  }

  public static @Nullable Value peekOrNull(Registers registers, int slot, boolean untraced) {
    return isPlain(registers, slot)
        ? plainValue(registers, slot)
        : cell(registers, slot, untraced).peekOrNull(registers.dialect());
  }

  public static Value peekOrZero(Registers registers, int slot, boolean untraced) {
    return isPlain(registers, slot)
        ? Places.orZero(plainValue(registers, slot))
        : cell(registers, slot, untraced).peekOrZero(registers.dialect());
  }

  public static @Nullable Value peekQuietly(Registers registers, int slot, boolean untraced) {
    return isPlain(registers, slot)
        ? plainValue(registers, slot)
        : cell(registers, slot, untraced).peekQuietly(registers.dialect());
  }

  public static Value store(Registers registers, int slot, Value value, boolean untraced) {
    if (registers.slots[slot] instanceof Var variable) {
      if (variable.storePlainly(value)) {
        return value;
      }
    } else if (registers.isDirect(slot)) {
      registers.slots[slot] = value;
      return value;
    }
    return cell(registers, slot, untraced).store(registers.dialect(), value);
  }

  public static boolean exists(Registers registers, int slot, boolean untraced) {
    return isPlain(registers, slot)
        ? plainValue(registers, slot) != null
        : cell(registers, slot, untraced).exists(registers.dialect());
  }

  public static void unset(Registers registers, int slot, boolean untraced) {
    if (registers.isDirect(slot) && registers.slots[slot] != null) {
      registers.slots[slot] = null;
    } else {
      cell(registers, slot, untraced).unset(registers.dialect(), true);
    }
  }

  public static void discard(Registers registers, int slot, boolean untraced) {
    if (registers.isDirect(slot)) {
      registers.slots[slot] = null;
    } else {
      cell(registers, slot, untraced).unset(registers.dialect(), false);
    }
  }

  /** Cloverfield's {@code $name(key)}, which needs no variable on the heap for a dict. */
  public static Value loadKeyed(Registers registers, int slot, Value key, boolean untraced) {
    Value held = registers.slots[slot];
    held = held instanceof Var variable ? variable.plainValue() : held;
    return held != null ? Selectors.key(held, key) : loadElement(registers, slot, key, untraced);
  }

  public static Value findKeyed(Registers registers, int slot, Value key, boolean untraced) {
    return isPlain(registers, slot)
        ? Selectors.findKey(plainValue(registers, slot), key)
        : Places.findKeyed(registers.cell(slot), key, registers.dialect(), untraced);
  }

  private static @Nullable Var plainElement(Registers registers, int slot, Value key) {
    return registers.slots[slot] instanceof Var array ? array.plainElement(key) : null;
  }

  private static @Nullable VarTable untracedElements(Registers registers, int slot) {
    return registers.slots[slot] instanceof Var array ? array.untracedElements() : null;
  }

  public static Value loadElement(Registers registers, int slot, Value key, boolean untraced) {
    return Aggregate.share(peekElement(registers, slot, key, untraced));
  }

  public static Value peekElement(Registers registers, int slot, Value key, boolean untraced) {
    Var element = plainElement(registers, slot, key);
    Value value = element == null ? null : element.plainValue();
    return value != null
        ? value
        : new ElementPlace(cell(registers, slot, untraced), key).peek(registers.dialect());
  }

  public static Value storeElement(
      Registers registers, int slot, Value key, Value value, boolean untraced) {
    VarTable table = untracedElements(registers, slot);
    return table != null && table.obtain(key).storePlainly(value)
        ? value
        : storeElsewhere(registers, slot, key, value, untraced);
  }

  private static Value storeElsewhere(
      Registers registers, int slot, Value key, Value value, boolean untraced) {
    if (registers.dialect() == Dialect.CLF
        && !(key instanceof Indirect)
        && registers.slots[slot] instanceof Var holder
        && holder.plainValue() instanceof DictValue dict) {
      holder.storePlainly(Selectors.with(dict, true, key, Aggregate.share(value)));
      return value;
    }
    return new ElementPlace(cell(registers, slot, untraced), key).store(registers.dialect(), value);
  }

  public static boolean elementExists(Registers registers, int slot, Value key, boolean untraced) {
    VarTable table = untracedElements(registers, slot);
    return table != null
        ? table.get(key) != null
        : new ElementPlace(cell(registers, slot, untraced), key).exists(registers.dialect());
  }

  public static Value element(Registers registers, int slot, Value key) {
    Var element = plainElement(registers, slot, key);
    return element != null ? element : new ElementPlace(registers.cell(slot), key);
  }

  public static Value itself(Registers registers, int slot, boolean untraced) {
    return cell(registers, slot, untraced);
  }
}
