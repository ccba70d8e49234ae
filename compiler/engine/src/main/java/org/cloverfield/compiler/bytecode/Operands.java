package org.cloverfield.compiler.bytecode;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.I2L;

import org.cloverfield.compiler.analysis.Plan;
import org.cloverfield.compiler.analysis.Shape;
import org.cloverfield.compiler.linkage.Guesses;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.CallContext;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.Layout;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.BigInt;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;

/** Moves operands and results between the JVM's stack and the locals that hold temporaries. */
final class Operands {
  final Plan plan;
  final Assembler code;
  final Statics statics;
  private final int[] temporaryLocals;

  /** The parameters of {@code Body.Code.run}. */
  private static final int INTERP_LOCAL = 1;

  private static final int REGISTERS_LOCAL = 2;

  Operands(Plan plan, Assembler code, Statics statics) {
    this.plan = plan;
    this.code = code;
    this.statics = statics;

    Layout layout = plan.program.layout;
    this.temporaryLocals =
        new int[(layout.registerCount() - layout.variableCount()) * Shape.values().length];
  }

  /** A temporary has a local for each shape that it takes, so a local never changes its type. */
  int local(int temporary, Shape shape) {
    int index = temporary * Shape.values().length + shape.ordinal();
    if (temporaryLocals[index] == 0) {
      temporaryLocals[index] = code.newLocal(shape);
    }
    return temporaryLocals[index];
  }

  void pushInterp() {
    code.local(ALOAD, INTERP_LOCAL);
  }

  void pushRegisters() {
    code.local(ALOAD, REGISTERS_LOCAL);
  }

  /** Starts a write to a register, which {@link #endSet} ends once the value has been pushed. */
  void startSet(int register) {
    pushRegisters();
    code.pushInt(register);
  }

  void endSet() {
    code.callVirtual(Registers.class, "set", void.class, int.class, Value.class);
  }

  /** Puts a temporary in its register. */
  void save(int temporary, Shape shape) {
    startSet(plan.program.register(temporary));
    code.load(shape, local(temporary, shape));
    code.convert(shape, Shape.BOXED);
    endSet();
  }

  void pushDialect() {
    code.getStatic(Dialect.class, plan.program.dialect().name(), Dialect.class);
  }

  void pushFrame() {
    pushInterp();
    code.callVirtual(Interp.class, "frame", Frame.class);
  }

  /** Pushes what the running code was called as. */
  void pushContext() {
    pushFrame();
    code.callVirtual(Frame.class, "context", CallContext.class);
  }

  void pushNamespace() {
    pushFrame();
    code.callVirtual(Frame.class, "namespace", Namespace.class);
  }

  /** Pushes an operand in a shape. Unboxing guesses that it is exactly that kind of number. */
  void push(int pc, int position, Shape shape) {
    int operand = plan.program.code[pc].operands[position];
    Shape held = plan.shapes().operand(pc, position);
    if (operand >= 0) {
      code.load(held, local(plan.flow.temporary(operand), held));
      code.convert(held, shape);
    } else if (held == shape && held != Shape.BOXED) {
      pushNumber(plan.program.constant(operand).asNumber());
    } else {
      statics.pushConstant(code, ~operand, Value.class);
      code.convert(Shape.BOXED, shape);
    }
  }

  /** Pushes an operand of arithmetic, on the guess that it is or spells that kind of number. */
  void pushAsNumber(int pc, int position, Shape shape) {
    int operand = plan.program.code[pc].operands[position];
    if (plan.shapes().operand(pc, position) == shape) {
      push(pc, position, shape);
    } else if (operand < 0) {
      pushNumber(plan.program.constant(operand).asNumber());
    } else {
      push(pc, position, Shape.BOXED);
      code.callStatic(
          Guesses.class, shape == Shape.LONG ? "asLong" : "asDouble", shape.type(), Value.class);
    }
  }

  /** Pushes the low 64 bits of an operand, on the guess that it is or spells an integer. */
  void pushLowBits(int pc, int position) {
    int operand = plan.program.code[pc].operands[position];
    if (operand < 0) {
      code.pushLong(BigInt.low(plan.program.constant(operand).asNumber()));
    } else if (plan.shapes().operand(pc, position) == Shape.LONG) {
      push(pc, position, Shape.LONG);
    } else {
      push(pc, position, Shape.BOXED);
      code.callStatic(Guesses.class, "lowBits", long.class, Value.class);
    }
  }

  private void pushNumber(Numeric number) {
    if (number instanceof Int integer) {
      code.pushLong(integer.value);
    } else {
      code.method.visitLdcInsn(number.toDouble());
    }
  }

  /** Pushes an array of the operands from one position up to another. */
  void pushArray(int pc, int from, int to) {
    if (to - from > 0 && to - from <= Values.FEW) {
      Class<?>[] types = new Class<?>[to - from];
      for (int position = from; position < to; position++) {
        push(pc, position, Shape.BOXED);
        types[position - from] = Value.class;
      }
      code.callStatic(Values.class, "of", Value[].class, types);
      return;
    }
    code.newValues(to - from);
    for (int position = from; position < to; position++) {
      code.op(DUP);
      code.pushInt(position - from);
      push(pc, position, Shape.BOXED);
      code.op(AASTORE);
    }
  }

  /** Makes what is on the stack the instruction's result. */
  void storeResult(int pc, Shape produced) {
    int destination = plan.program.code[pc].destination;
    if (destination < 0) {
      code.pop(produced);
    } else {
      Shape shape = plan.shapes().result(pc);
      code.convert(produced, shape);
      code.store(shape, local(plan.flow.temporary(destination), shape));
    }
  }

  /** As {@link #storeResult}, for a boolean. */
  void storeTruth(int pc) {
    if (plan.program.code[pc].destination >= 0 && plan.shapes().result(pc) == Shape.LONG) {
      code.op(I2L);
      storeResult(pc, Shape.LONG);
    } else {
      code.callStatic(Int.class, "of", Int.class, boolean.class);
      storeResult(pc, Shape.BOXED);
    }
  }
}
