package org.cloverfield.compiler.analysis;

import java.util.BitSet;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Label;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.jspecify.annotations.Nullable;

/**
 * Where control goes in a whole program, and which temporaries are live before each instruction.
 */
public final class Flow {
  private static final int[] NOWHERE = {};
  private static final int LOOK_AHEAD = 64;

  private final Program program;
  private final BitSet[] live;
  private final BitSet jumpTargets = new BitSet();
  private final BitSet computedWith = new BitSet();
  public final Wrapping wrapping;

  public Flow(Program program) {
    this.program = program;
    this.live = new BitSet[program.code.length];
    for (int pc = 0; pc < live.length; pc++) {
      live[pc] = new BitSet(0);
      for (Label label : program.code[pc].labels) {
        jumpTargets.set(label.pc, program.code[pc].op != Op.GUARD || jumpTargets.get(label.pc));
      }
    }
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int pc = live.length - 1; pc >= 0; pc--) {
        BitSet before = liveBefore(pc);
        changed |= !before.equals(live[pc]);
        live[pc] = before;
      }
    }
    for (int pc = 0; pc < live.length; pc++) {
      noteArithmetic(pc);
    }
    wrapping = new Wrapping(program, this);
  }

  /** Where an instruction goes when its guard holds and it throws nothing. */
  public static int[] successors(Program program, int pc) {
    Instruction instruction = program.code[pc];
    if (instruction.op == Op.JUMP_IF || instruction.op == Op.JUMP_UNLESS) {
      return new int[] {pc + 1, instruction.target()};
    }
    if (!instruction.op.endsFlow()) {
      return new int[] {pc + 1};
    }
    int[] targets = instruction.labels.length == 0 ? NOWHERE : new int[instruction.labels.length];
    for (int i = 0; i < targets.length; i++) {
      targets[i] = instruction.labels[i].pc;
    }
    return targets;
  }

  private BitSet liveBefore(int pc) {
    Instruction instruction = program.code[pc];
    BitSet before = new BitSet(0);
    if (instruction.op == Op.GUARD && instruction.destination != Instruction.RESULT) {
      before.or(live[instruction.target()]);
    }
    int[] successors = successors(program, pc);
    for (int i = 0; i < successors.length && instruction.op != Op.GUARD; i++) {
      before.or(live[successors[i]]);
    }
    if (instruction.destination >= 0) {
      before.clear(temporary(instruction.destination));
    }
    if (instruction.op == Op.GUARD) {
      before.or(live[pc + 1]);
    }
    addHandlers(instruction.context, before);
    for (int operand : instruction.operands) {
      if (program.isTemporary(operand)) {
        before.set(temporary(operand));
      }
    }
    return before;
  }

  /** Any instruction may throw, so what the loops and the handler around it need is live too. */
  private void addHandlers(@Nullable Context innermost, BitSet before) {
    for (Context context = innermost; context != null; context = context.outer()) {
      if (context instanceof Context.InLoop loop) {
        before.or(live[loop.onBreak().pc]);
        Label onContinue = loop.onContinue();
        if (onContinue != null) {
          before.or(live[onContinue.pc]);
        }
      } else if (context instanceof Context.InCatch handler) {
        boolean needed = before.get(handler.temporary());
        before.or(live[handler.handler().pc]);
        before.set(handler.temporary(), needed);
        return;
      }
    }
  }

  /** The temporaries that the loops and the handler around an instruction need if it throws. */
  BitSet neededByHandlers(int pc) {
    BitSet needed = new BitSet(0);
    addHandlers(program.code[pc].context, needed);
    return needed;
  }

  /** The number of the temporary in a register. */
  public int temporary(int register) {
    return register - program.layout.variableCount();
  }

  /**
   * The numbers of the temporaries that may be read at or after an instruction. Do not change it.
   */
  public BitSet liveAt(int pc) {
    return live[pc];
  }

  public boolean isJumpTarget(int pc) {
    return jumpTargets.get(pc);
  }

  /**
   * How to hold a variable that is in a JVM local, or null if it has not been seen to hold
   * anything.
   */
  public @Nullable Shape shapeOf(int variable) {
    return computedWith.get(variable) ? Shape.ofSeen(program.variableSeen[variable]) : Shape.BOXED;
  }

  /**
   * The one instruction that uses another's result, if it follows with no jump between; else -1.
   */
  int soleUser(int pc) {
    Instruction[] code = program.code;
    int result = code[pc].destination;
    for (int next = pc + 1;
        result >= 0 && next < Math.min(code.length - 1, pc + LOOK_AHEAD);
        next++) {
      Instruction user = code[next];
      for (int i = 0; i < user.operands.length && user.op != Op.GUARD; i++) {
        if (user.operands[i] == result) {
          return user.destination == result || !live[next + 1].get(temporary(result)) ? next : -1;
        }
      }
      if (user.op != Op.GUARD && (user.op.kind == Op.Kind.CONTROL || user.destination == result)) {
        return -1;
      }
    }
    return -1;
  }

  /**
   * Notes a variable that arithmetic reads or writes. Unboxing any other would only box it again.
   */
  private void noteArithmetic(int pc) {
    Instruction[] code = program.code;
    Instruction access = code[pc];
    if (!access.op.worksOnSlot() || !program.isVariable(access.operands[0])) {
      return;
    }
    boolean computed =
        access.op == Op.STORE && code[Math.max(pc - 1, 0)].op.kind == Op.Kind.NUMERIC;
    int next = soleUser(pc);
    if (next >= 0) {
      Op.Kind kind = code[next].op.kind;
      computed |=
          kind == Op.Kind.NUMERIC
              || (kind == Op.Kind.INDEXING && code[next].operands[1] == access.destination);
    }
    if (computed) {
      computedWith.set(access.operands[0]);
    }
  }
}
