package org.cloverfield.compiler.lower;

import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;

/**
 * Turns a load into a peek where the value is only looked at, before anything could update it. So
 * {@code lindex $l $i} between two {@code lset}s does not end the variable's ownership of its list.
 */
final class SharingElision {
  private static final int LOOK_AHEAD = 24;

  private SharingElision() {}

  static void mark(Instruction[] code) {
    for (int pc = 0; pc < code.length; pc++) {
      Instruction load = code[pc];
      if ((load.op == Op.LOAD || load.op == Op.LOAD_ELEMENT) && isOnlyLookedAt(code, pc)) {
        load.op = load.op == Op.LOAD ? Op.PEEK : Op.PEEK_ELEMENT;
      }
    }
  }

  /** Lowering copies a loaded value that it uses twice, so the first use is the only one. */
  private static boolean isOnlyLookedAt(Instruction[] code, int loadPc) {
    int loaded = code[loadPc].destination;
    for (int pc = loadPc + 1;
        loaded >= 0 && pc < Math.min(code.length, loadPc + LOOK_AHEAD);
        pc++) {
      Instruction next = code[pc];
      for (int position = 0; position < next.operands.length; position++) {
        if (next.operands[position] == loaded && next.op != Op.GUARD) {
          return next.op.borrows(position) || next.op == Op.JUMP_IF || next.op == Op.JUMP_UNLESS;
        }
      }
      if (!leavesVariablesAlone(next.op) || next.destination == loaded) {
        return false;
      }
    }
    return false;
  }

  private static boolean leavesVariablesAlone(Op op) {
    // Every update starts with a peek of its own, which comes after this load has been considered.
    return op.kind == Op.Kind.ACCESS
        ? op == Op.LOAD || op == Op.LOAD_ELEMENT || op == Op.LOAD_KEYED
        : op == Op.GUARD || (op.kind != Op.Kind.CONTROL && op.kind != Op.Kind.OPAQUE);
  }
}
