package org.cloverfield.compiler.analysis;

import java.util.BitSet;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Value;

/**
 * Finds the integer operations of which only the low 64 bits matter, because their results are
 * masked or passed to {@code int}, as in hashes and random number generators. Those may wrap
 * around.
 */
final class Wrapping {
  private enum Demand {
    WHOLE,
    /** The low bits of the integer part: a double would be converted. */
    LOW_BITS,
    /** The low bits of an integer: a double would be an error, whatever its value. */
    LOW_BITS_OF_INTEGER
  }

  private Wrapping() {}

  static BitSet find(Program program, Flow flow) {
    Demand[] demands = new Demand[program.code.length];
    BitSet wraps = new BitSet();
    for (int pc = demands.length - 1; pc >= 0; pc--) {
      int user = program.code[pc].op.kind == Op.Kind.NUMERIC ? flow.soleUser(pc) : -1;
      demands[pc] =
          user < 0
              ? Demand.WHOLE
              : demand(program, user, program.code[pc].destination, demands[user]);
      wraps.set(pc, demands[pc] != Demand.WHOLE && keepsLowBits(program.code[pc].op));
    }
    return wraps;
  }

  private static boolean keepsLowBits(Op op) {
    return switch (op) {
      case ADD, SUBTRACT, MULTIPLY, NEGATE, SHIFT_LEFT -> true;
      default -> false;
    };
  }

  /** What an instruction needs of one operand, given what is needed of its own result. */
  private static Demand demand(Program program, int pc, int operand, Demand ofResult) {
    int[] operands = program.code[pc].operands;
    int other = operands[operands[0] == operand ? operands.length - 1 : 0];
    Numeric constant =
        other < 0 && program.constant(other) instanceof Value value && !(value instanceof Indirect)
            ? value.asNumberOrNull()
            : null;
    Demand integer = ofResult == Demand.WHOLE ? Demand.WHOLE : Demand.LOW_BITS_OF_INTEGER;
    return switch (program.code[pc].op) {
      case WIDE -> Demand.LOW_BITS;
      case BIT_AND ->
          constant instanceof Int mask && mask.value >= 0 ? Demand.LOW_BITS_OF_INTEGER : integer;
      case BIT_OR, BIT_XOR, BIT_NOT -> integer;
      case SHIFT_LEFT -> operands[0] == operand ? integer : Demand.WHOLE;
      case NEGATE -> ofResult;
      // Should the other operand turn out to be a double, the wrapped value must not be used with
      // it.
      case ADD, SUBTRACT, MULTIPLY ->
          ofResult == Demand.LOW_BITS && !(constant instanceof Int) ? Demand.WHOLE : ofResult;
      default -> Demand.WHOLE;
    };
  }
}
