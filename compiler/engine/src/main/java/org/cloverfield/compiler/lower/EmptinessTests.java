package org.cloverfield.compiler.lower;

import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Value;

/**
 * Finds where {@code string length} only asks whether there is any text, as older Tcl code often
 * does.
 */
final class EmptinessTests {
  private EmptinessTests() {}

  static void mark(Instruction[] code, Value[] constants) {
    for (int pc = 0; pc + 1 < code.length; pc++) {
      Instruction length = code[pc];
      if (length.op == Op.TEXT_LENGTH
          && length.destination >= 0
          && onlyTests(code[pc + 1], length.destination, constants)) {
        length.op = Op.HAS_TEXT;
      }
    }
  }

  /** Lowering copies a value that it uses twice, so this use is the only one. */
  private static boolean onlyTests(Instruction user, int length, Value[] constants) {
    int[] operands = user.operands;
    return operands.length > 0
        && operands[0] == length
        && switch (user.op) {
          case JUMP_IF, JUMP_UNLESS, NOT -> true;
          case EQUAL, NOT_EQUAL, GREATER ->
              operands[1] < 0 && constants[~operands[1]] instanceof Int limit && limit.value == 0;
          default -> false;
        };
  }
}
