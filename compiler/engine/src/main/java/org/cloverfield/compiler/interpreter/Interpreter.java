package org.cloverfield.compiler.interpreter;

import java.util.Objects;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.ir.Seen;
import org.cloverfield.runtime.access.Slots;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.interp.coroutine.Pause;
import org.cloverfield.runtime.limit.HeapReserve;
import org.cloverfield.runtime.operation.Comparisons;
import org.cloverfield.runtime.site.Evaluations;
import org.cloverfield.runtime.site.Guard;
import org.cloverfield.runtime.site.Yields;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.BigInt;
import org.cloverfield.runtime.value.Ending;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** One run of a program's instructions. */
public final class Interpreter {
  /** As a result: the run ends here, and the registers' {@code failure} says why. */
  static final Value STOP = Pause.PAUSED;

  final Interp interp;
  final Registers registers;
  final Dialect dialect;
  private final Program program;

  private Interpreter(Interp interp, Program program, Registers registers) {
    this.interp = interp;
    this.program = program;
    this.registers = registers;
    this.dialect = program.dialect();
  }

  /**
   * Runs from the registers' {@code pc} and returns the result. Returns null instead, with the
   * {@code pc} set, at a loop's head whose turns have run out, or with the {@code failure} set too
   * at an instruction that threw.
   */
  public static @Nullable Value run(Interp interp, Program program, Registers registers) {
    try {
      return new Interpreter(interp, program, registers).loop();
    } catch (Throwable failure) {
      HeapReserve.releaseFor(failure);
      registers.failure = failure;
      return null;
    }
  }

  /** Operands are read in line, since HotSpot's first compiler would make a call of each. */
  @SuppressWarnings("NullAway") // Lowering writes each temporary before it reads it.
  private @Nullable Value loop() {
    Instruction[] code = program.code;
    Value[] constants = program.constants;
    Value[] slots = registers.slots;
    int variables = program.variableSeen.length;
    int pc = registers.pc;
    while (true) {
      registers.pc = pc;
      Instruction instruction = code[pc++];
      Op op = instruction.op;
      int[] operands = instruction.operands;
      int count = operands.length;
      int first = count > 0 ? operands[0] : variables;
      Value a = count == 0 ? null : first < 0 ? constants[~first] : slots[first];
      Value result;
      if (op == Op.GUARD) {
        if (((Guard) a).holds()) {
          continue;
        }
        result = runUnguarded(instruction);
        if (instruction.destination == Instruction.RESULT) {
          return result;
        }
        pc = instruction.target();
      } else if (op == Op.MOVE) {
        result = a;
      } else if (op == Op.RETURN) {
        program.resultSeen |= Seen.exactly(a);
        return a;
      } else if (op.kind == Op.Kind.CONTROL) {
        if (op == Op.LOOP && instruction.turnsUntilCompile <= 0) {
          return null;
        }
        pc = jump(instruction, a, pc);
        continue;
      } else {
        Value b = count < 2 ? null : operands[1] < 0 ? constants[~operands[1]] : slots[operands[1]];
        Value c = count < 3 ? null : operands[2] < 0 ? constants[~operands[2]] : slots[operands[2]];
        boolean onVariable = first >= 0 && first < variables;
        Operation operation =
            (onVariable ? Operations.ON_VARIABLE : Operations.ON_VALUES)[op.ordinal()];
        if (operation == null) {
          operation = Operations.link(op, onVariable);
        }
        if (op.kind == Op.Kind.NUMERIC) {
          instruction.firstSeen |= Seen.asNumber(a);
          instruction.secondSeen |= Seen.asNumber(b);
          result = operation.apply(a, b, c, instruction, this);
          instruction.overflowed |= result instanceof BigInt;
        } else {
          if (op.kind == Op.Kind.INDEXING) {
            instruction.secondSeen |= Seen.asNumber(b);
          }
          result = operation.apply(a, b, c, instruction, this);
          if (result == STOP) {
            return null;
          }
        }
      }
      if (instruction.destination >= 0) {
        slots[instruction.destination] = result;
      }
    }
  }

  /** Where a jump or a loop's head leads, given the instruction after it. */
  private int jump(Instruction instruction, Value operand, int next) {
    Op op = instruction.op;
    if (op == Op.JUMP) {
      return instruction.target();
    }
    if (op == Op.LOOP) {
      instruction.turnsUntilCompile--;
      interp.poll();
      return next;
    }
    int target =
        op == Op.JUMP_TABLE
            ? instruction.labels[(int) ((Int) operand).value].pc
            : Comparisons.truth(operand) == (op == Op.JUMP_IF) ? instruction.target() : next;
    program.code[target].reached = true;
    return target;
  }

  @SuppressWarnings("NullAway") // As for loop.
  Value operand(Instruction instruction, int position) {
    int operand = instruction.operands[position];
    return operand < 0 ? program.constants[~operand] : registers.slots[operand];
  }

  /** The operands from a position on. */
  @SuppressWarnings("NullAway") // As for loop.
  Value[] operands(Instruction instruction, int from) {
    int[] operands = instruction.operands;
    Value[] values = new Value[operands.length - from];
    for (int i = from; i < operands.length; i++) {
      int operand = operands[i];
      values[i - from] = operand < 0 ? program.constants[~operand] : registers.slots[operand];
    }
    return values;
  }

  Value store(int slot, Value value) {
    program.variableSeen[slot] |= Seen.exactly(value);
    return Slots.store(registers, slot, value, false);
  }

  /** The result of a call, given what it returned. */
  Value finishCall(@Nullable Value returned) {
    Value result = returned != null ? returned : interp.pending.runTailcalls();
    if (result == null) {
      registers.failure = interp.pending.takeEnding();
      return STOP;
    }
    program.markRunning();
    return result;
  }

  Value evaluate(Value script) {
    Yields.needStack(registers);
    return finishCall(Evaluations.evaluate(script, interp));
  }

  Value expression(Value text) {
    Yields.needStack(registers);
    return finishCall(Evaluations.expression(text, interp));
  }

  Value raise(Ending ending) {
    Throwable failure = Ending.failure(ending);
    if (failure == null) {
      return Ending.result(ending);
    }
    registers.failure = failure;
    return STOP;
  }

  /** Runs a command that no longer means the built-in that it was lowered from. */
  private Value runUnguarded(Instruction guard) {
    Yields.needStack(registers);
    Objects.requireNonNull(registers.body).outdate();
    if (guard.operands.length > 1) {
      return program.scope.invoke(operands(guard, 1));
    }
    var command = (Context.InCommand) Objects.requireNonNull(guard.context);
    return ((Guard) operand(guard, 0))
        .evaluate(interp, registers.spell(command.text()).toString(), command.origin());
  }
}
