package org.cloverfield.compiler.analysis;

import java.util.BitSet;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.ir.Seen;
import org.cloverfield.runtime.interp.Registers;

/**
 * Chooses the variables on the heap that a loop keeps in JVM locals, which makes those of the top
 * level and of namespaces as fast as a procedure's. The loop must hardly ever do anything opaque,
 * as it has to give them back for that.
 */
public final class Loans {
  /** An opaque instruction may have run this much less often than the loop has turned. */
  private static final int TURNS_FOR_EACH_RUN = 16;

  private Loans() {}

  /** The variables for the loop at which some registers stand, after this many turns. */
  public static BitSet choose(Program program, Registers registers, int turns) {
    int end = program.code[registers.pc].target();
    BitSet chosen = new BitSet();
    BitSet refused = Plan.needingCells(program, registers.pc, end);
    for (int pc = registers.pc; pc < end; pc++) {
      Instruction instruction = program.code[pc];
      if (instruction.op.kind == Op.Kind.OPAQUE
          && instruction.runs > turns / TURNS_FOR_EACH_RUN
          && !FrameNeeds.mayRunBlind(program, instruction, false)) {
        return new BitSet();
      }
      int variable = Plan.variableOf(program, instruction);
      if (variable >= 0) {
        (instruction.op == Op.UNSET || instruction.op == Op.DISCARD ? refused : chosen)
            .set(variable);
      }
    }
    chosen.andNot(refused);
    for (int slot = chosen.nextSetBit(0); slot >= 0; slot = chosen.nextSetBit(slot + 1)) {
      if (!registers.isDirect(slot) && registers.cell(slot).isLendable()) {
        program.variableSeen[slot] |= Seen.exactly(registers.cell(slot).plainValue());
      } else {
        chosen.clear(slot);
      }
    }
    return chosen;
  }
}
