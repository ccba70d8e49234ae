package org.cloverfield.compiler.bytecode;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;

import java.util.BitSet;
import org.cloverfield.compiler.analysis.Plan;
import org.cloverfield.compiler.analysis.Recovery;
import org.cloverfield.compiler.analysis.Shape;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.linkage.Guesses;
import org.cloverfield.runtime.access.Places;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;

/**
 * Writes the code that keeps variables in JVM locals, and that moves them from and to registers.
 */
final class VariableWriter {
  private final Operands operands;
  private final Plan plan;
  private final Assembler code;
  private final int[] valueLocals;

  /** For an unboxed variable that may have no value, a local that says whether it has one. */
  private final int[] flagLocals;

  VariableWriter(Operands operands) {
    this.operands = operands;
    this.plan = operands.plan;
    this.code = operands.code;
    int count = plan.program.layout.variableCount();
    valueLocals = new int[count];
    flagLocals = new int[count];
    for (int slot = 0; slot < count; slot++) {
      if (plan.isLocal(slot)) {
        valueLocals[slot] = code.newLocal(shape(slot));
        boolean flagged = shape(slot) != Shape.BOXED && plan.assignments().mayBeUnset(slot);
        flagLocals[slot] = flagged ? code.newLocal(Shape.BOXED) : 0;
      }
    }
  }

  private Shape shape(int slot) {
    return plan.shapes().variable(slot);
  }

  void pushSlot(int register) {
    operands.pushRegisters();
    code.pushInt(register);
    code.callVirtual(Registers.class, "get", Value.class, int.class);
  }

  /** Loads the variables from their registers. */
  void enterFromRegisters() {
    for (int slot = 0; slot < valueLocals.length; slot++) {
      if (plan.isLocal(slot) && plan.startsCall() && slot >= plan.program.parameterCount) {
        code.pushNothing(shape(slot));
        setFlag(slot, false);
      } else if (flagLocals[slot] != 0) {
        pushSlot(slot);
        code.op(DUP);
        code.callStatic(Guesses.class, "isSet", boolean.class, Value.class);
        code.local(ISTORE, flagLocals[slot]);
        code.callStatic(
            Guesses.class,
            shape(slot) == Shape.LONG ? "longOrZero" : "doubleOrZero",
            shape(slot).type(),
            Value.class);
      } else if (plan.isLocal(slot)) {
        pushSlot(slot);
        code.convert(Shape.BOXED, shape(slot));
      }
      if (plan.isLocal(slot)) {
        code.store(shape(slot), valueLocals[slot]);
      }
    }
  }

  /** Starts the variables of a function, whose arguments are in the given locals. */
  void enterFromArguments(int[] argumentLocals) {
    for (int slot = 0; slot < valueLocals.length; slot++) {
      if (plan.isLocal(slot)) {
        if (slot < argumentLocals.length) {
          code.load(shape(slot), argumentLocals[slot]);
        } else {
          code.pushNothing(shape(slot));
        }
        code.store(shape(slot), valueLocals[slot]);
        setFlag(slot, slot < argumentLocals.length);
      }
    }
  }

  private void setFlag(int slot, boolean set) {
    if (flagLocals[slot] != 0) {
      code.pushInt(set ? 1 : 0);
      code.local(ISTORE, flagLocals[slot]);
    }
  }

  void pushCell(int slot) {
    operands.pushRegisters();
    code.pushInt(slot);
    code.callVirtual(Registers.class, "cell", Var.class, int.class);
  }

  /** Pushes a variable boxed, or null if it has no value. */
  void pushBoxed(int slot) {
    code.load(shape(slot), valueLocals[slot]);
    if (flagLocals[slot] == 0) {
      code.convert(shape(slot), Shape.BOXED);
    } else {
      code.local(ILOAD, flagLocals[slot]);
      code.callStatic(Guesses.class, "boxIfSet", Value.class, shape(slot).type(), boolean.class);
    }
  }

  private void save(int slot) {
    operands.startSet(slot);
    pushBoxed(slot);
    operands.endSet();
  }

  /**
   * A boxed variable is always in its register too, so that no exit or call has to put it there.
   */
  private void writeThrough(int slot) {
    if (shape(slot) == Shape.BOXED && !plan.isFunction()) {
      save(slot);
    }
  }

  /** Writes every unboxed variable that the unit changes to its register. */
  void saveAll() {
    for (int slot = 0; slot < valueLocals.length; slot++) {
      if (plan.assignments().isChanged(slot)) {
        save(slot);
      }
    }
  }

  /**
   * Writes the variables that have changed to their registers, where an opaque call can see them.
   */
  void writeBack(int pc) {
    BitSet unsaved = plan.assignments().unsavedAt(pc);
    for (int slot = unsaved.nextSetBit(0); slot >= 0; slot = unsaved.nextSetBit(slot + 1)) {
      save(slot);
    }
  }

  /**
   * Returns from the middle of an opaque instruction. The variables are in their registers already,
   * so only the temporaries have to be put there: those for what follows, and for any handler.
   */
  void pause(int pc) {
    BitSet wanted = Recovery.outliving(plan, pc);
    for (int temporary = wanted.nextSetBit(0);
        temporary >= 0;
        temporary = wanted.nextSetBit(temporary + 1)) {
      operands.save(temporary, plan.shapes().before(pc, temporary));
    }
    code.op(ACONST_NULL);
    code.op(ARETURN);
  }

  /** Whether an access to a variable in a local can fail. */
  boolean mayThrow(int pc, int slot) {
    Op op = plan.program.code[pc].op;
    if (op == Op.STORE) {
      return shape(slot) != Shape.BOXED && shape(slot) != plan.shapes().operand(pc, 1);
    }
    return op == Op.LOAD_KEYED
        || op == Op.FIND_KEYED
        || ((op == Op.LOAD || op == Op.PEEK || op == Op.UNSET)
            && !plan.assignments().isAssigned(pc, slot));
  }

  /** Writes an access to a variable in a local. */
  void access(int pc, int slot) {
    Op op = plan.program.code[pc].op;
    Shape shape = shape(slot);
    switch (op) {
      case LOAD, PEEK -> {
        pushDefined(pc, slot);
        if (op == Op.LOAD && shape == Shape.BOXED && plan.program.updatesInPlace(slot)) {
          code.callStatic(Aggregate.class, "share", Value.class, Value.class);
        }
        operands.storeResult(pc, shape);
      }
      case LOAD_KEYED -> {
        pushDefined(pc, slot);
        code.convert(shape, Shape.BOXED);
        operands.push(pc, 1, Shape.BOXED);
        code.callStatic(Selectors.class, "key", Value.class, Value.class, Value.class);
        operands.storeResult(pc, Shape.BOXED);
      }
      case FIND_KEYED -> {
        pushBoxed(slot);
        operands.push(pc, 1, Shape.BOXED);
        code.callStatic(Selectors.class, "findKey", Value.class, Value.class, Value.class);
        operands.storeResult(pc, Shape.BOXED);
      }
      case STORE -> store(pc, slot);
      case UNSET, DISCARD -> unset(pc, slot, op == Op.UNSET);
      case EXISTS -> {
        pushBoxed(slot);
        code.callStatic(Guesses.class, "isSet", boolean.class, Value.class);
        operands.storeTruth(pc);
      }
      default -> peek(pc, slot, op == Op.PEEK_OR_ZERO);
    }
  }

  private void peek(int pc, int slot, boolean orZero) {
    if (orZero && shape(slot) == Shape.LONG) {
      // A long with no value is zero.
      code.load(Shape.LONG, valueLocals[slot]);
      operands.storeResult(pc, Shape.LONG);
      return;
    }
    pushBoxed(slot);
    if (orZero) {
      code.callStatic(Places.class, "orZero", Value.class, Value.class);
    }
    operands.storeResult(pc, Shape.BOXED);
  }

  private void pushDefined(int pc, int slot) {
    boolean sure = plan.assignments().isAssigned(pc, slot);
    if (!sure && flagLocals[slot] != 0) {
      code.local(ILOAD, flagLocals[slot]);
      code.callStatic(Guesses.class, "require", void.class, boolean.class);
    }
    code.load(shape(slot), valueLocals[slot]);
    if (!sure && shape(slot) == Shape.BOXED) {
      operands.statics.pushVariableName(code, slot);
      code.callStatic(Places.class, "defined", Value.class, Value.class, Value.class);
    }
  }

  private void store(int pc, int slot) {
    operands.push(pc, 1, shape(slot));
    code.store(shape(slot), valueLocals[slot]);
    if (!plan.assignments().isAssigned(pc, slot)) {
      setFlag(slot, true);
    }
    writeThrough(slot);
    if (plan.program.code[pc].destination >= 0) {
      code.load(shape(slot), valueLocals[slot]);
      operands.storeResult(pc, shape(slot));
    }
  }

  private void unset(int pc, int slot, boolean complain) {
    if (complain && !plan.assignments().isAssigned(pc, slot)) {
      pushBoxed(slot);
      operands.statics.pushVariableName(code, slot);
      code.callStatic(Places.class, "removable", void.class, Value.class, Value.class);
    }
    code.pushNothing(shape(slot));
    code.store(shape(slot), valueLocals[slot]);
    setFlag(slot, false);
    writeThrough(slot);
  }
}
