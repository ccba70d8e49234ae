package org.cloverfield.runtime.interp.call;

import org.cloverfield.runtime.interp.Assumption;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.KeyTable;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Which slot each of a body's variables has. Parameters come first, and the engine's own registers
 * follow the variables. A slot is <em>captured</em> once any frame has needed it as a {@link Var},
 * and compiled code keeps only the others in JVM locals.
 */
public final class Layout {
  private final Value[] names;
  private final int registerCount;
  private final boolean[] captured;
  private @Nullable KeyTable slotsByName;
  private @Nullable Assumption noNewCaptures;

  public Layout(Value[] names, int registerCount) {
    this.names = names;
    this.registerCount = registerCount;
    this.captured = new boolean[names.length];
  }

  public int variableCount() {
    return names.length;
  }

  public int registerCount() {
    return registerCount;
  }

  public Layout widened(int moreRegisters) {
    return new Layout(names, registerCount + moreRegisters);
  }

  public Value name(int slot) {
    return names[slot];
  }

  /** The slot of a variable, or -1. */
  public int slotOf(Value name) {
    KeyTable table = slotsByName;
    if (table == null) {
      table = new KeyTable(names.length);
      for (int slot = names.length - 1; slot >= 0; slot--) {
        table.put(names[slot], Int.of(slot));
      }
      slotsByName = table;
    }
    return table.get(name) instanceof Int slot ? (int) slot.value : -1;
  }

  public boolean isCaptured(int slot) {
    return captured[slot];
  }

  public void capture(int slot) {
    if (!captured[slot]) {
      captured[slot] = true;
      Assumption broken = noNewCaptures;
      noNewCaptures = null;
      if (broken != null) {
        broken.invalidate();
      }
    }
  }

  public Assumption noNewCaptures() {
    if (noNewCaptures == null) {
      noNewCaptures = new Assumption();
    }
    return noNewCaptures;
  }
}
