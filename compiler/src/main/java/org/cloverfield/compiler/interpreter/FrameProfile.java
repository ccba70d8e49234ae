package org.cloverfield.compiler.interpreter;

import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.support.Callee;
import org.cloverfield.compiler.support.Generators;
import org.cloverfield.runtime.interp.Command;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Registers;
import org.cloverfield.runtime.interp.Variables;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Records which opaque instructions need frames, so that compiled code may go without. */
final class FrameProfile {
  private FrameProfile() {}

  static Value call(
      Interp interp, Program program, Registers registers, Instruction call, Value[] words) {
    call.runs++;
    if (words.length == 0) {
      return Text.EMPTY;
    }
    Command command = ((Callee) program.constant(call.operands[0])).command(words[0]);
    if (!command.isTransparent() && !call.pure) {
      // A computed name may mean another command next time.
      call.pure =
          call.runs == 1
              && call.op == Op.CALL
              && call.operands[1] < 0
              && program.isPureCall(call, command);
      if (!call.pure) {
        noteUse(interp, program, call);
        return Generators.call(command, interp, words, registers);
      }
    }
    int before = interp.frameUses;
    Value result = Generators.call(command, interp, words, registers);
    if (interp.frameUses != before) {
      noteUse(interp, program, call);
    }
    return result;
  }

  /** Runs any other opaque instruction. */
  static @Nullable Value apply(
      Interp interp, Program program, Registers registers, Instruction instruction) {
    if (instruction.op.evaluates()) {
      Generators.needStack(registers);
    }
    instruction.runs++;
    if (needsOwnFrame(interp, program, registers, instruction)) {
      noteUse(interp, program, instruction);
    }
    return Operations.apply(interp, program, registers, instruction);
  }

  private static boolean needsOwnFrame(
      Interp interp, Program program, Registers registers, Instruction instruction) {
    if (instruction.op == Op.NAMED_PLACE) {
      return isLocal(program, registers, instruction.operands[0]);
    }
    if (instruction.op != Op.UPVAR) {
      return true;
    }
    if (program.hasLevel(instruction, "0")) {
      return isLocal(program, registers, instruction.operands[2]);
    }
    if (!program.hasLevel(instruction, "#0")) {
      program.seesCaller = true;
      interp.frameUses++;
    }
    return false;
  }

  @SuppressWarnings("NullAway") // Lowering writes each temporary before it reads it.
  private static boolean isLocal(Program program, Registers registers, int operand) {
    return !Variables.isBeyondFrame(Interpreter.read(operand, registers.slots, program.constants));
  }

  static void noteUse(Interp interp, Program program, Instruction instruction) {
    instruction.frameUses++;
    program.frameUses++;
    interp.frameUses++;
  }
}
