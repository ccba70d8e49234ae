package org.cloverfield.compiler.ir;

import org.jspecify.annotations.Nullable;

/** One step of a {@link Program}, and what running it has shown. */
public final class Instruction {
  /** As a destination: the result is not wanted. */
  public static final int NONE = -1;

  /** As a guard's destination: the command's result is the program's. */
  public static final int RESULT = -2;

  private static final Label[] NO_LABELS = {};

  public Op op;
  public int destination;

  /** Each is a register, or the complement of a constant's number. */
  public final int[] operands;

  public Label[] labels = NO_LABELS;
  public final @Nullable Context context;

  /** The {@link Seen} kinds of the first and second operands, where they are recorded. */
  public int firstSeen;

  public int secondSeen;

  /** Whether this arithmetic has left the 64-bit range. */
  public boolean overflowed;

  /** Whether the interpreter has come to it from a branch. */
  public boolean reached;

  /** Whether it has ended with anything but ok, and whether a handler in its program took that. */
  public boolean failed;

  public boolean caught;

  /** Whether a guess about this instruction has failed, so that none is made again. */
  public boolean mistrusted;

  /** For a loop's head, how many more times the interpreter passes it before asking for help. */
  public int turnsUntilCompile;

  public Instruction(Op op, int destination, int[] operands, @Nullable Context context) {
    this.op = op;
    this.destination = destination;
    this.operands = operands;
    this.context = context;
  }

  public int target() {
    return labels[0].pc;
  }

  /** The innermost command that it is part of. */
  public Context.@Nullable InCommand command() {
    Context around = context;
    while (around != null && !(around instanceof Context.InCommand)) {
      around = around.outer();
    }
    return (Context.InCommand) around;
  }

  /** The innermost handler around it. */
  public Context.@Nullable InCatch handler() {
    Context around = context;
    while (around != null && !(around instanceof Context.InCatch)) {
      around = around.outer();
    }
    return (Context.InCatch) around;
  }
}
