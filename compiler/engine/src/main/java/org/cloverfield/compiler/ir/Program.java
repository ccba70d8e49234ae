package org.cloverfield.compiler.ir;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Layout;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A script, expression or procedure body, lowered.
 *
 * <p>The first registers stand for the variables, and the rest are temporaries. Only the first
 * operand of an instruction that works on a place names a variable: values reach every other
 * instruction through temporaries and constants. The last instruction never falls through.
 */
public final class Program {
  public final Instruction[] code;
  public final Value[] constants;
  public final Layout layout;
  public final Scope scope;
  public final Origin origin;

  /** The number of parameters, or -1 if this is not a procedure's body. */
  public final int parameterCount;

  /** The {@link Seen} kinds of what each variable has held, and of the program's results. */
  public final int[] variableSeen;

  public int resultSeen;

  /** How often the interpreter has started it. */
  public int runs;

  /** The variables that are updated in place. No other can own a list or dict. */
  private final BitSet updated;

  /** The line of the last error that it caught. */
  public int lastCaughtLine = 1;

  /** Whether it has a yield of its own. */
  public final boolean yields;

  private boolean pausable;

  /** Under a profiler, what tells it that this program is the one that is running. */
  public @Nullable Runnable profilerMark;

  @Nullable String fingerprint;

  public Program(
      Instruction[] code,
      Value[] constants,
      Layout layout,
      Scope scope,
      Origin origin,
      int parameterCount,
      BitSet updated) {
    this.updated = updated;
    this.code = code;
    this.constants = constants;
    this.layout = layout;
    this.scope = scope;
    this.origin = origin;
    this.parameterCount = parameterCount;
    this.variableSeen = new int[layout.variableCount()];
    this.yields = parameterCount >= 0 && hasYield(code);
    this.pausable = yields;
    for (Instruction instruction : code) {
      if (parameterCount >= 0 && variableOf(instruction) >= 0 && !instruction.op.worksOnSlot()) {
        layout.capture(variableOf(instruction));
      }
    }
  }

  private static boolean hasYield(Instruction[] code) {
    for (Instruction instruction : code) {
      if (instruction.op == Op.YIELD) {
        return true;
      }
    }
    return false;
  }

  /** Whether its compiled code must be ready to run in a generator's frame. */
  public boolean isPausable() {
    return pausable;
  }

  /** Whether a generator's frame may stop in an instruction, to go on after it later. */
  public boolean mayPauseAt(int pc) {
    Op op = code[pc].op;
    return pausable && (op == Op.YIELD || op == Op.CALL || op == Op.CALL_LIST);
  }

  public void makePausable() {
    pausable = true;
    fingerprint = null;
  }

  /** The same code, with some more temporaries after the others. */
  public Program withMoreRegisters(int count) {
    return new Program(
        code, constants, layout.widened(count), scope, origin, parameterCount, updated);
  }

  public boolean isProcedure() {
    return parameterCount >= 0;
  }

  /** Call when the program starts, and when anything that it has called returns. */
  public void markRunning() {
    Runnable light = profilerMark;
    if (light != null) {
      light.run();
    }
  }

  public Dialect dialect() {
    return scope.dialect();
  }

  public boolean isVariable(int operand) {
    return operand >= 0 && operand < layout.variableCount();
  }

  public boolean isTemporary(int operand) {
    return operand >= layout.variableCount();
  }

  /** The variable that an instruction names, or -1. */
  public int variableOf(Instruction instruction) {
    return instruction.operands.length > 0 && isVariable(instruction.operands[0])
        ? instruction.operands[0]
        : -1;
  }

  /** Whether this code may leave an owned list or dict in a variable. */
  public boolean updatesInPlace(int variable) {
    return updated.get(variable);
  }

  public Value constant(int operand) {
    return constants[~operand];
  }

  /** The register of a temporary that a {@link Context} names. */
  public int register(int temporary) {
    return layout.variableCount() + temporary;
  }

  /** Whether a call is isolated, if it is made to this command. */
  public boolean isIsolatedCall(Instruction call, Command command) {
    List<@Nullable Value> arguments = new ArrayList<>();
    for (int i = 2; i < call.operands.length; i++) {
      arguments.add(call.operands[i] < 0 ? constant(call.operands[i]) : null);
    }
    return command.isIsolatedWith(arguments);
  }
}
