package org.cloverfield.compiler.bytecode;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import org.cloverfield.compiler.analysis.Guess;
import org.cloverfield.compiler.analysis.Plan;
import org.cloverfield.compiler.analysis.Shape;
import org.cloverfield.compiler.analysis.Signature;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.linkage.Unit;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.operation.Comparisons;
import org.cloverfield.runtime.site.Guard;
import org.cloverfield.runtime.site.Yields;
import org.cloverfield.runtime.value.Ending;
import org.cloverfield.runtime.value.Value;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Writes the instructions of a unit, one after another. */
final class BodyWriter {
  private final Plan plan;
  private final Assembler code;
  private final Operands operands;
  private final VariableWriter variables;
  private final ExitWriter exits;
  private final ArithmeticWriter arithmetic;
  private final CallWriter calls;
  private final Label[] labels;

  private int line;

  BodyWriter(
      Operands operands,
      VariableWriter variables,
      ExitWriter exits,
      UnitCompiler.Functions functions) {
    this.plan = operands.plan;
    this.code = operands.code;
    this.operands = operands;
    this.variables = variables;
    this.exits = exits;

    arithmetic = new ArithmeticWriter(operands);
    calls = new CallWriter(operands, variables, exits, functions);
    labels = new Label[plan.request.end() - plan.request.start()];
    for (int i = 0; i < labels.length; i++) {
      labels[i] = new Label();
    }
  }

  void write() {
    int pc = plan.request.start();
    int entry = plan.request.entry();
    markRunning();
    if (entry != pc) {
      code.jump(GOTO, labels[entry - pc]);
    }
    while (pc < plan.request.end()) {
      if (!plan.isReachable(pc)) {
        pc++;
        continue;
      }
      code.place(labels[pc - plan.request.start()]);
      markLine(plan.program.code[pc]);
      if (plan.leavesAt(pc)) {
        code.jump(GOTO, exits.leaveBefore(pc++, "STEP"));
        continue;
      }
      if (!plan.request.general() && operands.statics.unit.plantsExit()) {
        exits.protectApproach(pc);
        operands.statics.pushUnit(code);
        code.callVirtual(Unit.class, "leaveIfForced", void.class);
        exits.unprotect();
      }
      int last = instruction(pc);
      exits.unprotect();
      if (plan.program.code[last].op.kind == Op.Kind.OPAQUE) {
        markRunning();
      }
      pc = last + 1;
      if (!plan.isReachable(pc) && !plan.program.code[last].op.endsFlow()) {
        code.jump(GOTO, exits.leaveAfter(last, pc));
      }
    }
    exits.writeCatchers(labels);
  }

  private void markLine(Instruction instruction) {
    if (instruction.context instanceof Context.InCommand command
        && command.origin().line() != line) {
      line = command.origin().line();
      code.method.visitLineNumber(line, code.here());
    }
  }

  private void markRunning() {
    Runnable profilerMark = plan.program.profilerMark;
    if (profilerMark != null && !plan.request.general()) {
      operands.statics.pushLinked(code, profilerMark, Runnable.class);
      code.callInterface(Runnable.class, "run", void.class);
    }
  }

  private Label target(int pc, int target) {
    return plan.isReachable(target)
        ? labels[target - plan.request.start()]
        : exits.leaveAfter(pc, target);
  }

  /** Writes an instruction, perhaps with the jump after it, and returns the last one written. */
  private int instruction(int pc) {
    Instruction instruction = plan.program.code[pc];
    switch (instruction.op) {
      case MOVE -> {
        Shape shape = plan.shapes().result(pc);
        operands.push(pc, 0, shape);
        operands.storeResult(pc, shape);
      }
      case JUMP -> code.jump(GOTO, target(pc, instruction.target()));
      case JUMP_IF, JUMP_UNLESS -> branch(pc);
      case JUMP_TABLE -> jumpTable(pc);
      case LOOP -> loopHead(pc);
      case RETURN -> returnResult(pc);
      case GUARD -> guard(pc);
      default -> {
        return operation(pc);
      }
    }
    return pc;
  }

  private int operation(int pc) {
    Instruction instruction = plan.program.code[pc];
    int variable = plan.localOf(instruction);
    if (variable >= 0) {
      if (variables.mayThrow(pc, variable)) {
        exits.protect(pc);
      }
      variables.access(pc, variable);
      return pc;
    }

    if (plan.isOpaque(pc)) {
      variables.writeBack(pc);
    }
    if (plan.isOpaque(pc) && !calls.isUsualCall(pc)) {
      operands.pushRegisters();
      code.pushInt(pc);
      code.method.visitFieldInsn(PUTFIELD, Type.getInternalName(Registers.class), "pc", "I");
    }
    if (instruction.op == Op.YIELD) {
      pauseIfGenerator(pc);
    }
    Guess guess = instruction.op.kind == Op.Kind.NUMERIC ? plan.shapes().guess(pc) : null;
    if (guess == null || arithmetic.mayThrow(pc, guess)) {
      exits.protect(pc);
    }
    if (instruction.op == Op.RAISE || instruction.op == Op.RESUME) {
      leaveIfFailed(pc);
    } else if (instruction.op.evaluates() && plan.mayPause(pc)) {
      operands.pushRegisters();
      code.callStatic(Yields.class, "needStack", void.class, Registers.class);
    }
    int jump = ArithmeticWriter.jumpFor(instruction.op);
    if (guess != null && jump != NOP && feedsJump(pc)) {
      arithmetic.compare(pc, guess);
      return jumpOn(pc + 1, jump);
    }
    if (guess != null) {
      arithmetic.write(pc, guess);
    } else if (instruction.op == Op.CALL || instruction.op == Op.CALL_LIST) {
      calls.command(pc);
    } else if (calls.operation(pc)) {
      if (feedsJump(pc)) {
        return jumpOn(pc + 1, IFNE);
      }
      operands.storeTruth(pc);
    } else if (instruction.op.endsFlow()) {
      code.op(ACONST_NULL);
      code.op(ATHROW);
    }
    return pc;
  }

  /** Whether an instruction's result is only the condition of the jump that follows it. */
  private boolean feedsJump(int pc) {
    Instruction next = plan.program.code[pc + 1];
    int result = plan.program.code[pc].destination;
    return plan.contains(pc + 1)
        && (next.op == Op.JUMP_IF || next.op == Op.JUMP_UNLESS)
        && plan.handlerOf(pc + 1) == null
        && result >= 0
        && next.operands[0] == result
        && !plan.flow.isJumpTarget(pc + 1)
        && !plan.flow.liveAt(pc + 2).get(plan.flow.temporary(result))
        && !plan.flow.liveAt(next.target()).get(plan.flow.temporary(result));
  }

  /** Writes a conditional jump, given the JVM jump that is taken if its condition is true. */
  private int jumpOn(int pc, int jumpIfTrue) {
    Instruction branch = plan.program.code[pc];
    code.jump(
        branch.op == Op.JUMP_IF ? jumpIfTrue : ArithmeticWriter.negate(jumpIfTrue),
        target(pc, branch.target()));
    return pc;
  }

  private void branch(int pc) {
    if (plan.shapes().operand(pc, 0) == Shape.LONG) {
      operands.push(pc, 0, Shape.LONG);
      code.op(LCONST_0);
      code.op(LCMP);
    } else {
      exits.protect(pc);
      operands.push(pc, 0, Shape.BOXED);
      code.callStatic(Comparisons.class, "truth", boolean.class, Value.class);
    }
    jumpOn(pc, IFNE);
  }

  private void jumpTable(int pc) {
    var arms = plan.program.code[pc].labels;
    Label elsewhere = exits.leaveBefore(pc, "DISPATCH");
    int count = arms.length;
    while (count > 0 && !plan.isReachable(arms[count - 1].pc)) {
      count--;
    }
    if (count == 0) {
      code.jump(GOTO, elsewhere);
      return;
    }
    Label[] targets = new Label[count];
    for (int arm = 0; arm < count; arm++) {
      targets[arm] = plan.isReachable(arms[arm].pc) ? target(pc, arms[arm].pc) : elsewhere;
    }
    operands.push(pc, 0, Shape.LONG);
    code.op(L2I);
    code.method.visitTableSwitchInsn(0, count - 1, elsewhere, targets);
  }

  private void loopHead(int pc) {
    if (plan.request.general()) {
      exits.protect(pc);
      operands.statics.pushUnit(code);
      operands.pushInterp();
      code.callVirtual(Unit.class, "turn", void.class, Interp.class);
    } else if (plan.program.scope.interp().unpolled() == null) {
      exits.protect(pc);
      operands.pushInterp();
      code.callVirtual(Interp.class, "poll", void.class);
    }
  }

  private void guard(int pc) {
    if (plan.request.general()) {
      operands.push(pc, 0, Shape.BOXED);
      code.cast(Guard.class);
      code.callVirtual(Guard.class, "holds", boolean.class);
      code.jump(IFEQ, exits.leaveBefore(pc, "STEP"));
    }
  }

  private void returnResult(int pc) {
    Shape shape =
        plan.request.signature() instanceof Signature signature ? signature.result() : Shape.BOXED;
    operands.push(pc, 0, shape);
    code.returnAs(shape);
  }

  private void pauseIfGenerator(int pc) {
    Label onFiber = new Label();
    operands.pushRegisters();
    operands.push(pc, 0, Shape.BOXED);
    code.callStatic(Yields.class, "pauses", boolean.class, Registers.class, Value.class);
    code.jump(IFEQ, onFiber);
    variables.pause(pc);
    code.place(onFiber);
  }

  /**
   * Leaves by a jump if an ending is not ok, since a throw is slow until HotSpot has done its best.
   */
  private void leaveIfFailed(int pc) {
    operands.push(pc, 0, Shape.BOXED);
    code.cast(Ending.class);
    code.callStatic(Ending.class, "failure", Throwable.class, Ending.class);
    code.op(DUP);
    code.jump(IFNONNULL, exits.fail(pc));
    code.op(POP);
  }
}
