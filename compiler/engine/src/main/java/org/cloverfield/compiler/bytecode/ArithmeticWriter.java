package org.cloverfield.compiler.bytecode;

import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.L2D;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LNEG;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LSUB;
import static org.objectweb.asm.Opcodes.LXOR;
import static org.objectweb.asm.Opcodes.NOP;

import org.cloverfield.compiler.analysis.Guess;
import org.cloverfield.compiler.analysis.Shape;
import org.cloverfield.compiler.analysis.Shapes;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.linkage.Guesses;
import org.objectweb.asm.Label;

/** Writes arithmetic on unboxed longs and doubles. */
final class ArithmeticWriter {
  private final Operands operands;
  private final Assembler code;

  ArithmeticWriter(Operands operands) {
    this.operands = operands;
    this.code = operands.code;
  }

  /**
   * The jump that is taken, after a JVM comparison, if the operator holds; or NOP for any other.
   */
  static int jumpFor(Op op) {
    return switch (op) {
      case LESS -> IFLT;
      case LESS_EQUAL -> IFLE;
      case GREATER -> IFGT;
      case GREATER_EQUAL -> IFGE;
      case EQUAL, NOT -> IFEQ;
      case NOT_EQUAL -> IFNE;
      default -> NOP;
    };
  }

  /** The opposite jump. The JVM numbers them in pairs. */
  static int negate(int jump) {
    return ((jump - IFEQ) ^ 1) + IFEQ;
  }

  /** False for a comparison or bitwise operation whose operands are longs already. */
  boolean mayThrow(int pc, Guess guess) {
    Instruction instruction = operands.plan.program.code[pc];
    Op op = instruction.op;
    Shapes shapes = operands.plan.shapes();
    return guess.isReal()
        || shapes.operand(pc, 0) != Shape.LONG
        || shapes.operand(pc, instruction.operands.length - 1) != Shape.LONG
        || (instruction.destination >= 0 && shapes.result(pc) != Shape.LONG)
        || !(jumpFor(op) != NOP || op == Op.BIT_AND || op == Op.BIT_OR || op == Op.BIT_XOR);
  }

  /** Leaves an int on the stack to which {@link #jumpFor} applies. */
  void compare(int pc, Guess guess) {
    int count = operands.plan.program.code[pc].operands.length;
    for (int position = 0; position < count; position++) {
      Shape shape = position == 0 ? guess.first() : guess.second();
      operands.pushAsNumber(pc, position, shape);
      if (guess.isReal() && shape == Shape.LONG) {
        code.callStatic(Guesses.class, "widen", double.class, long.class);
      }
    }
    if (count == 1) {
      code.op(LCONST_0);
    }
    code.op(guess.isReal() ? DCMPL : LCMP);
  }

  void write(int pc, Guess guess) {
    Instruction instruction = operands.plan.program.code[pc];
    if (jumpFor(instruction.op) != NOP) {
      compare(pc, guess);
      materialize(jumpFor(instruction.op));
      operands.storeTruth(pc);
      return;
    }
    boolean real = guess.isReal() || guess.result() == Shape.DOUBLE;
    for (int position = 0; position < instruction.operands.length; position++) {
      Shape shape = position == 0 ? guess.first() : guess.second();
      if (!real && operands.plan.flow.wrapping.takesLowBits(pc, position)) {
        operands.pushLowBits(pc, position);
      } else {
        operands.pushAsNumber(pc, position, shape);
      }
      if (real && shape == Shape.LONG) {
        code.op(L2D);
      }
    }
    if (real) {
      onDoubles(instruction.op);
    } else if (operands.plan.flow.wrapping.wraps(pc)) {
      wrapping(instruction.op);
    } else {
      onLongs(instruction.op);
    }
    operands.storeResult(pc, guess.result());
  }

  private void materialize(int jump) {
    Label holds = new Label();
    Label end = new Label();
    code.jump(jump, holds);
    code.op(ICONST_0);
    code.jump(GOTO, end);
    code.place(holds);
    code.op(ICONST_1);
    code.place(end);
  }

  /** An overflow throws ArithmeticException, which counts as a wrong guess. */
  private void onLongs(Op op) {
    switch (op) {
      case ADD, INCREMENT -> binary(Math.class, "addExact", long.class);
      case SUBTRACT -> binary(Math.class, "subtractExact", long.class);
      case MULTIPLY -> binary(Math.class, "multiplyExact", long.class);
      case DIVIDE -> binary(Math.class, "floorDivExact", long.class);
      case REMAINDER -> binary(Math.class, "floorMod", long.class);
      case POWER -> binary(Guesses.class, "power", long.class);
      case SHIFT_LEFT -> binary(Guesses.class, "shiftLeft", long.class);
      case SHIFT_RIGHT -> binary(Guesses.class, "shiftRight", long.class);
      case MIN -> binary(Math.class, "min", long.class);
      case MAX -> binary(Math.class, "max", long.class);
      case BIT_AND -> code.op(LAND);
      case BIT_OR -> code.op(LOR);
      case BIT_XOR -> code.op(LXOR);
      case BIT_NOT -> {
        code.pushLong(-1);
        code.op(LXOR);
      }
      case NEGATE -> code.callStatic(Math.class, "negateExact", long.class, long.class);
      case ABS -> code.callStatic(Math.class, "absExact", long.class, long.class);
      case PLUS, CANONICAL, ENTIER, WIDE, ROUND -> {}
      default -> throw new IllegalArgumentException(op + " has no form for longs");
    }
  }

  private void wrapping(Op op) {
    switch (op) {
      case ADD -> code.op(LADD);
      case SUBTRACT -> code.op(LSUB);
      case MULTIPLY -> code.op(LMUL);
      case NEGATE -> code.op(LNEG);
      default -> binary(Guesses.class, "shiftLeftWrapping", long.class);
    }
  }

  private void onDoubles(Op op) {
    switch (op) {
      case ADD -> checked(DADD);
      case SUBTRACT -> checked(DSUB);
      case MULTIPLY -> checked(DMUL);
      case DIVIDE -> checked(DDIV);
      case POWER -> binary(Guesses.class, "power", double.class);
      case MIN -> binary(Guesses.class, "min", double.class);
      case MAX -> binary(Guesses.class, "max", double.class);
      case NEGATE -> code.op(DNEG);
      case ABS -> code.callStatic(Math.class, "abs", double.class, double.class);
      case SQRT -> {
        code.callStatic(Math.class, "sqrt", double.class, double.class);
        code.callStatic(Guesses.class, "number", double.class, double.class);
      }
      case ENTIER, WIDE -> code.callStatic(Guesses.class, "truncate", long.class, double.class);
      case ROUND -> code.callStatic(Guesses.class, "round", long.class, double.class);
      case PLUS, CANONICAL, DOUBLE -> {}
      default -> throw new IllegalArgumentException(op + " has no form for doubles");
    }
  }

  private void binary(Class<?> owner, String name, Class<?> type) {
    code.callStatic(owner, name, type, type, type);
  }

  private void checked(int opcode) {
    code.op(opcode);
    code.callStatic(Guesses.class, "number", double.class, double.class);
  }
}
