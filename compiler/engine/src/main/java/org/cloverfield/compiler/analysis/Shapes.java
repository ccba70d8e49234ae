package org.cloverfield.compiler.analysis;

import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.ir.Seen;
import org.cloverfield.runtime.interp.call.Bindable;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a shape for each web of temporaries and each variable in a JVM local, and a form for each
 * arithmetic instruction. A shape only ever widens, so the search ends.
 */
public final class Shapes {
  private final Plan plan;
  private final Program program;
  private final Webs webs;
  private final @Nullable Shape[] webShapes;
  private final @Nullable Shape[] variableShapes;
  private final BitSet inferred = new BitSet();
  private boolean changed;

  Shapes(Plan plan) {
    this.plan = plan;
    this.program = plan.program;
    Plan.Request request = plan.request;
    webs = new Webs(plan);
    webShapes = new Shape[webs.count()];
    variableShapes = new Shape[program.layout.variableCount()];

    for (int slot = 0; slot < variableShapes.length; slot++) {
      if (slot >= program.parameterCount) {
        variableShapes[slot] = plan.flow.shapeOf(slot);
        inferred.set(slot, variableShapes[slot] == null);
      } else {
        Shape seen =
            request.signature() instanceof Signature signature
                ? signature.parameters().get(slot)
                : plan.flow.shapeOf(slot);
        variableShapes[slot] = seen != null ? seen : Shape.BOXED;
      }
    }
    BitSet entering = plan.flow.liveAt(request.entry());
    for (int temporary = entering.nextSetBit(0);
        temporary >= 0;
        temporary = entering.nextSetBit(temporary + 1)) {
      if (request.general() || request.boxedEntry()) {
        widen(webShapes, webs.before(request.entry(), temporary), Shape.BOXED);
      }
    }
    propagate();
    // What is still unknown comes from outside the unit, or from nowhere. Its users must hear of
    // it.
    for (int temporary = entering.nextSetBit(0);
        temporary >= 0;
        temporary = entering.nextSetBit(temporary + 1)) {
      settleEntering(temporary);
    }
    settle(variableShapes);
    propagate();
    settle(webShapes);
    propagate();
  }

  /**
   * A loop's position starts outside the unit and is only added to, so it is guessed to be a long.
   */
  private void settleEntering(int temporary) {
    int web = webs.before(plan.request.entry(), temporary);
    Shape shape = Shape.BOXED;
    for (int pc = plan.reachable.nextSetBit(0); pc >= 0; pc = plan.reachable.nextSetBit(pc + 1)) {
      Instruction instruction = program.code[pc];
      if (instruction.op == Op.ADD && instruction.firstSeen == Seen.INT && webs.result(pc) == web) {
        shape = Shape.LONG;
      }
    }
    if (webShapes[web] == null) {
      webShapes[web] = shape;
    }
  }

  private static void settle(@Nullable Shape[] shapes) {
    for (int i = 0; i < shapes.length; i++) {
      shapes[i] = shapes[i] != null ? shapes[i] : Shape.BOXED;
    }
  }

  private void propagate() {
    do {
      changed = false;
      for (int pc = plan.reachable.nextSetBit(0); pc >= 0; pc = plan.reachable.nextSetBit(pc + 1)) {
        Instruction instruction = program.code[pc];
        if (instruction.destination >= 0 && instruction.op != Op.GUARD && !plan.leavesAt(pc)) {
          widen(webShapes, webs.result(pc), produced(pc));
        }
        int variable = plan.localOf(instruction);
        if (instruction.op == Op.STORE && variable >= 0 && inferred.get(variable)) {
          widen(variableShapes, variable, known(pc, 1));
        }
      }
    } while (changed);
  }

  private void widen(@Nullable Shape[] shapes, int index, @Nullable Shape shape) {
    Shape joined = Shape.join(shapes[index], shape);
    changed |= joined != shapes[index];
    shapes[index] = joined;
  }

  private @Nullable Shape known(int pc, int position) {
    int operand = program.code[pc].operands[position];
    if (operand < 0) {
      return plan.request.general()
          ? Shape.BOXED
          : Shape.ofSeen(Seen.exactly(program.constant(operand)));
    }
    return program.isVariable(operand)
        ? Shape.BOXED
        : webShapes[webs.before(pc, plan.flow.temporary(operand))];
  }

  /** The shape of what an instruction computes, before it is fitted to its web. */
  private @Nullable Shape produced(int pc) {
    Instruction instruction = program.code[pc];
    int variable = plan.localOf(instruction);
    if (instruction.op == Op.MOVE) {
      return known(pc, 0);
    }
    if (instruction.op == Op.CALL) {
      return plan.functionCall(pc) instanceof Routine function
          ? plan.signatureOf(function).result()
          : boundResult(pc);
    }
    if (variable >= 0
        && (instruction.op == Op.LOAD || instruction.op == Op.PEEK || instruction.op == Op.STORE)) {
      return variableShapes[variable];
    }
    if (variable >= 0 && instruction.op == Op.PEEK_OR_ZERO) {
      return variableShapes[variable] == Shape.DOUBLE ? Shape.BOXED : variableShapes[variable];
    }
    if (instruction.op.kind == Op.Kind.NUMERIC) {
      if (known(pc, 0) == null || known(pc, instruction.operands.length - 1) == null) {
        return null;
      }
      Guess guess = guess(pc);
      if (guess != null) {
        return guess.result();
      }
    }
    return Methods.resultOf(Methods.of(instruction.op, instruction.operands.length, false));
  }

  /** The handle that a pure call's command offers for its unboxed arguments, which come last. */
  public @Nullable MethodHandle boundCall(int pc) {
    if (!(plan.isolatedCall(pc) instanceof Bindable command) || program.code[pc].mistrusted) {
      return null;
    }
    int[] operands = program.code[pc].operands;
    List<Value> leading = new ArrayList<>();
    List<Class<?>> types = new ArrayList<>();
    for (int i = 2; i < operands.length; i++) {
      Shape shape = known(pc, i);
      if (shape == Shape.LONG || shape == Shape.DOUBLE) {
        types.add(shape == Shape.LONG ? long.class : double.class);
      } else if (operands[i] < 0 && types.isEmpty()) {
        leading.add(program.constant(operands[i]));
      } else {
        return null;
      }
    }
    return command.bind(leading, types);
  }

  private @Nullable Shape boundResult(int pc) {
    for (int i = 2;
        plan.isolatedCall(pc) instanceof Bindable && i < program.code[pc].operands.length;
        i++) {
      if (known(pc, i) == null) {
        return null;
      }
    }
    MethodHandle bound = boundCall(pc);
    return bound == null ? Shape.BOXED : Shape.of(bound.type().returnType());
  }

  /** The shape in which an operand is expected to be a number, or BOXED if it is not. */
  private Shape expected(int pc, int position, int seen) {
    int operand = program.code[pc].operands[position];
    Shape held = known(pc, position);
    if (held != null && held != Shape.BOXED) {
      return held;
    }
    int kinds = operand < 0 ? Seen.asNumber(program.constant(operand)) : seen;
    if ((kinds | Seen.INT) == (Seen.INT | Seen.BIG)
        && plan.flow.wrapping.takesLowBits(pc, position)) {
      return Shape.LONG;
    }
    Shape shape = Shape.ofSeen(kinds);
    return shape == null ? Shape.BOXED : shape;
  }

  /** The unboxed form of an arithmetic instruction, or null if it is to work on any values. */
  public @Nullable Guess guess(int pc) {
    Instruction instruction = program.code[pc];
    if (plan.request.general()
        || instruction.mistrusted
        || (instruction.overflowed && !mayWrap(pc))) {
      return null;
    }
    Op op = instruction.op;
    // These hand on an operand as it was spelled.
    boolean keepsSpelling = op == Op.MIN || op == Op.MAX;
    Shape first = expected(pc, 0, keepsSpelling ? Seen.OTHER : instruction.firstSeen);
    Shape second =
        instruction.operands.length == 1
            ? first
            : expected(pc, 1, keepsSpelling ? Seen.OTHER : instruction.secondSeen);
    Guess guess = Guess.of(op, first, second);
    boolean big =
        isBig(pc, 0, instruction.firstSeen)
            || isBig(pc, instruction.operands.length - 1, instruction.secondSeen);
    // The low bits of an integer are of no use beside a double.
    return guess != null && guess.isReal() && big ? null : guess;
  }

  private boolean isBig(int pc, int position, int seen) {
    int operand = program.code[pc].operands[position];
    return ((operand < 0 ? Seen.asNumber(program.constant(operand)) : seen) & Seen.BIG) != 0;
  }

  /** Whether an indexing instruction is to take its index as a long. */
  public boolean hasLongIndex(int pc) {
    Instruction instruction = program.code[pc];
    if (instruction.op.kind != Op.Kind.INDEXING) {
      return false;
    }
    return plan.request.general() || instruction.mistrusted
        ? known(pc, 1) == Shape.LONG
        : expected(pc, 1, instruction.secondSeen) == Shape.LONG;
  }

  public Shape operand(int pc, int position) {
    return Objects.requireNonNull(known(pc, position));
  }

  public Shape before(int pc, int temporary) {
    return Objects.requireNonNull(webShapes[webs.before(pc, temporary)]);
  }

  public Shape after(int pc, int temporary) {
    return Objects.requireNonNull(webShapes[webs.after(program.code[pc], pc, temporary)]);
  }

  public Shape result(int pc) {
    return Objects.requireNonNull(webShapes[webs.result(pc)]);
  }

  public Shape variable(int variable) {
    return Objects.requireNonNull(variableShapes[variable]);
  }

  /** Whether an instruction whose result has been a big integer can work on longs all the same. */
  private boolean mayWrap(int pc) {
    Op op = program.code[pc].op;
    // Given longs, these give a long: it was an operand that was big, before it was made to wrap.
    return plan.flow.wrapping.wraps(pc)
        || op == Op.SHIFT_RIGHT
        || op == Op.BIT_AND
        || op == Op.BIT_OR
        || op == Op.BIT_XOR
        || op == Op.BIT_NOT;
  }
}
