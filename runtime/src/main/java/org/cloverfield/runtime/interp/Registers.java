package org.cloverfield.runtime.interp;

import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.jspecify.annotations.Nullable;

/**
 * The state of one run of some code, which both tiers share. A variable's value is in {@code slots}
 * until something needs the variable itself; from then on it is in {@code cells}, and its slot is
 * null. So a slot that is not null is always the whole truth.
 */
public abstract class Registers {
  public final @Nullable Value[] slots;
  public @Nullable Var @Nullable [] cells;

  /** The instruction at which to go on, or during a call the one that made it. */
  public int pc;

  /** What that instruction threw, when compiled code leaves it to the interpreter. */
  public @Nullable Throwable failure;

  /** The generator whose frame this is, or null. */
  public @Nullable Generator generator;

  /** While they are in use: what runs on them, and the registers of the code that called that. */
  public @Nullable Body body;

  public @Nullable Registers outer;

  protected Registers(@Nullable Value[] slots) {
    this.slots = slots;
  }

  /** The variable for a slot, which is made on first use. */
  public final Var cell(int slot) {
    Var cell = cells == null ? null : cells[slot];
    return cell != null ? cell : makeCell(slot);
  }

  protected abstract Var makeCell(int slot);

  /** Whether the slot, when it is null, means that the variable has no value. */
  public abstract boolean isDirect(int slot);

  /** The frame whose variables these are. */
  public abstract Frame frame();

  /** A part of the running program's source, as it was written for this run. */
  public String spell(String source) {
    return source;
  }
}
