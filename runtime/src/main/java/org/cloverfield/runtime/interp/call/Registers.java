package org.cloverfield.runtime.interp.call;

import java.util.Objects;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.jspecify.annotations.Nullable;

/**
 * The state of one run of some code, which both tiers share.
 *
 * <p>A variable's slot holds its value, or null for none, until something needs the variable
 * itself. From then on it holds a {@link Var}. In a procedure that may be the target of a link,
 * with no object for the link: it serves for reading and writing, and {@link #cell} makes the link
 * where its own name matters. A script's variables are all on the heap, and null means one that it
 * has not yet looked up.
 */
public abstract class Registers {
  public final @Nullable Value[] slots;

  /** What runs on them, which only a namespace's frame lacks. */
  public final @Nullable Body body;

  /** The instruction at which to go on, or during a call the one that made it. */
  public int pc;

  /** What that instruction threw, when compiled code leaves it to the interpreter. */
  public @Nullable Throwable failure;

  /** The generator whose frame this is, or null. */
  public @Nullable Generator generator;

  /** While they are in use, the registers of the code that called theirs. */
  public @Nullable Registers outer;

  protected Registers(@Nullable Body body, @Nullable Value[] slots) {
    this.body = body;
    this.slots = slots;
  }

  public final @Nullable Value get(int register) {
    return slots[register];
  }

  public final void set(int register, @Nullable Value value) {
    slots[register] = value;
  }

  /** The variable for a slot, under the slot's own name. It is made on first use. */
  public abstract Var cell(int slot);

  /** Whether the slot holds the variable's value, or null for none. */
  public abstract boolean isDirect(int slot);

  /** The frame whose variables these are. */
  public abstract Frame frame();

  public final Dialect dialect() {
    return Objects.requireNonNull(body).scope().dialect();
  }

  /** A part of the running program's source, as it was written for this run. */
  public CharSequence spell(CharSequence source) {
    return source;
  }
}
