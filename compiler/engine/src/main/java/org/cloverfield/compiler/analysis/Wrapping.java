package org.cloverfield.compiler.analysis;

import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.ir.Seen;
import org.cloverfield.runtime.value.Int;
import org.jspecify.annotations.Nullable;

/**
 * Finds the integer operations of which only low bits matter, because their results are masked or
 * passed to {@code int}, as in hashes and random number generators. Those may wrap around, and may
 * take just the low 64 bits of a big operand.
 */
public final class Wrapping {
  /**
   * What is needed of a value.
   *
   * @param integer whether a double would be an error whatever its value, and not be converted
   */
  private record Demand(int bits, boolean integer) {
    static final Demand WHOLE = new Demand(Integer.MAX_VALUE, false);

    boolean isLow() {
      return bits <= Long.SIZE;
    }
  }

  private final Program program;
  private final Demand[] ofResults;

  Wrapping(Program program, Flow flow) {
    this.program = program;
    ofResults = new Demand[program.code.length];
    for (int pc = ofResults.length - 1; pc >= 0; pc--) {
      int user = program.code[pc].op.kind == Op.Kind.NUMERIC ? flow.soleUser(pc) : -1;
      ofResults[pc] = user < 0 ? Demand.WHOLE : ofEarlierResult(user, program.code[pc].destination);
    }
  }

  /** Whether an instruction may let its result wrap around. */
  public boolean wraps(int pc) {
    Op op = program.code[pc].op;
    return ofResults[pc].isLow() && (isRing(op) || op == Op.NEGATE || op == Op.SHIFT_LEFT);
  }

  /** Whether, when all of an instruction's operands are integers, one's low 64 bits are enough. */
  public boolean takesLowBits(int pc, int position) {
    return ofOperand(pc, position).isLow();
  }

  private static boolean isRing(Op op) {
    return op == Op.ADD || op == Op.SUBTRACT || op == Op.MULTIPLY;
  }

  private @Nullable Int otherOperand(int pc, int position) {
    int[] operands = program.code[pc].operands;
    int other = operands[operands.length - 1 - position];
    return other < 0 && Seen.asNumber(program.constant(other)) == Seen.INT
        ? (Int) program.constant(other).asNumber()
        : null;
  }

  private Demand ofEarlierResult(int pc, int register) {
    int position = program.code[pc].operands[0] == register ? 0 : 1;
    Demand demand = ofOperand(pc, position);
    // Should the other operand turn out to be a double, a wrapped value must not be used with it.
    return isRing(program.code[pc].op) && !demand.integer() && otherOperand(pc, position) == null
        ? Demand.WHOLE
        : demand;
  }

  private Demand ofOperand(int pc, int position) {
    Op op = program.code[pc].op;
    if (op.kind != Op.Kind.NUMERIC) {
      return Demand.WHOLE;
    }
    Demand result = ofResults[pc];
    Int other = otherOperand(pc, position);
    boolean bounded = other != null && other.value >= 0;
    return switch (op) {
      case WIDE -> new Demand(Math.min(result.bits(), Long.SIZE), false);
      case ADD, SUBTRACT, MULTIPLY, NEGATE -> result;
      case BIT_AND ->
          new Demand(
              other != null && bounded
                  ? Long.SIZE - Long.numberOfLeadingZeros(other.value)
                  : result.bits(),
              true);
      case BIT_OR, BIT_XOR, BIT_NOT -> new Demand(result.bits(), true);
      case SHIFT_LEFT -> position == 0 ? new Demand(result.bits(), true) : Demand.WHOLE;
      case SHIFT_RIGHT ->
          position == 0 && other != null && bounded && other.value < Long.SIZE && result.isLow()
              ? new Demand(result.bits() + (int) other.value, true)
              : Demand.WHOLE;
      default -> Demand.WHOLE;
    };
  }
}
