package org.cloverfield.compiler.lower;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Label;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.runtime.interp.call.Layout;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.operation.Lists;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Collects a program's instructions, constants and variables. Temporaries are taken and given back
 * as on a stack. Until {@link #finish} they are numbered from a high base, since the number of
 * variables, which come first, is not yet known.
 */
final class Emitter {
  static final int FIRST_TEMPORARY = 1 << 28;

  /**
   * Longer lists, words and calls are built in steps, so that any instruction fits a JVM method.
   */
  static final int MAX_OPERANDS = 64;

  private final List<Instruction> code = new ArrayList<>(16);
  private final List<Value> constants = new ArrayList<>(16);
  private final List<Value> variables = new ArrayList<>();
  private final Map<String, Integer> slots = new HashMap<>();
  private final BitSet updated = new BitSet(0);
  private int nextTemporary = FIRST_TEMPORARY;
  private int temporaryCount;
  @Nullable Context context;

  int constant(Value value) {
    constants.add(value);
    return ~(constants.size() - 1);
  }

  int constant(long number) {
    return constant(Int.of(number));
  }

  int empty() {
    return constant(Text.EMPTY);
  }

  /** The value of an operand, if it is a constant. */
  @Nullable Value valueOf(int operand) {
    return operand < 0 ? constants.get(~operand) : null;
  }

  /** The list of some operands, if they are all constants. */
  @Nullable Value constantList(int[] operands, Dialect dialect) {
    Value[] elements = new Value[operands.length];
    for (int i = 0; i < elements.length; i++) {
      if (operands[i] >= 0) {
        return null;
      }
      elements[i] = constants.get(~operands[i]);
    }
    return Lists.list(elements, dialect);
  }

  int variable(String name) {
    Integer slot = slots.get(name);
    return slot != null ? slot : parameter(Text.of(name));
  }

  /** Adds a variable. Of two parameters with one name, the first is the variable. */
  int parameter(Value name) {
    slots.putIfAbsent(name.toString(), variables.size());
    variables.add(name);
    return variables.size() - 1;
  }

  /** Notes that a place gets the result of an update. */
  void markUpdated(int place) {
    if (place >= 0 && place < FIRST_TEMPORARY) {
      updated.set(place);
    }
  }

  int temporary() {
    temporaryCount = Math.max(temporaryCount, nextTemporary + 1 - FIRST_TEMPORARY);
    return nextTemporary++;
  }

  /** The state of the temporaries, to give to {@link #release} once those taken since are dead. */
  int mark() {
    return nextTemporary;
  }

  void release(int mark) {
    nextTemporary = mark;
  }

  Instruction emit(Op op, int destination, int... operands) {
    Instruction instruction = new Instruction(op, destination, operands, context);
    code.add(instruction);
    return instruction;
  }

  /** Emits an instruction whose result takes a new temporary. */
  int compute(Op op, int... operands) {
    int result = temporary();
    emit(op, result, operands);
    return result;
  }

  /**
   * As {@link #compute}, first giving back the temporaries since a mark, which hold the operands.
   */
  int reduce(int mark, Op op, int... operands) {
    release(mark);
    return compute(op, operands);
  }

  /** Emits an instruction whose result is a command's. */
  void produce(int destination, Op op, int... operands) {
    if (destination == Instruction.RESULT) {
      deliver(destination, compute(op, operands));
    } else {
      emit(op, destination, operands);
    }
  }

  /** Makes an operand the result of a command. */
  void deliver(int destination, int operand) {
    if (destination == Instruction.RESULT) {
      emit(Op.RETURN, Instruction.NONE, operand);
    } else if (destination != Instruction.NONE && destination != operand) {
      emit(Op.MOVE, destination, operand);
    }
  }

  void deliverEmpty(int destination) {
    if (destination != Instruction.NONE) {
      deliver(destination, empty());
    }
  }

  void jump(Label target) {
    branch(Op.JUMP, target);
  }

  void branch(Op op, Label target, int... operands) {
    emit(op, Instruction.NONE, operands).labels = new Label[] {target};
  }

  void place(Label label) {
    label.pc = code.size();
  }

  Label here() {
    Label label = new Label();
    place(label);
    return label;
  }

  int size() {
    return code.size();
  }

  /** Drops the instructions from a position on. */
  void truncate(int size) {
    code.subList(size, code.size()).clear();
  }

  Program finish(Scope scope, Origin origin, int parameterCount) {
    // A guard's label may point past the last instruction.
    emit(Op.RETURN, Instruction.NONE, empty());
    Instruction[] instructions = code.toArray(new Instruction[0]);
    int shift = FIRST_TEMPORARY - variables.size();
    for (Instruction instruction : instructions) {
      instruction.destination -= instruction.destination >= FIRST_TEMPORARY ? shift : 0;
      for (int i = 0; i < instruction.operands.length; i++) {
        instruction.operands[i] -= instruction.operands[i] >= FIRST_TEMPORARY ? shift : 0;
      }
    }
    Value[] values = constants.toArray(new Value[0]);
    SharingElision.mark(instructions);
    EmptinessTests.mark(instructions, values);
    Layout layout = new Layout(variables.toArray(new Value[0]), variables.size() + temporaryCount);
    return new Program(instructions, values, layout, scope, origin, parameterCount, updated);
  }
}
