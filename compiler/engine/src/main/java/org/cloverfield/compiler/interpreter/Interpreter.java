package org.cloverfield.compiler.interpreter;

import java.util.Objects;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.ir.Seen;
import org.cloverfield.runtime.access.Places;
import org.cloverfield.runtime.access.Slots;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.interp.coroutine.Pause;
import org.cloverfield.runtime.limit.HeapReserve;
import org.cloverfield.runtime.operation.Comparisons;
import org.cloverfield.runtime.site.Callee;
import org.cloverfield.runtime.site.Guard;
import org.cloverfield.runtime.site.Yields;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Ending;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Place;
import org.jspecify.annotations.Nullable;

/** Runs a program's instructions. */
public final class Interpreter {
  private Interpreter() {}

  /**
   * Runs from the registers' {@code pc} and returns the result. Returns null instead, with the
   * {@code pc} set, at a loop's head whose turns have run out, or with the {@code failure} set too
   * at an instruction that threw.
   */
  @SuppressWarnings("NullAway") // Lowering writes each temporary before it reads it.
  public static @Nullable Value run(Interp interp, Program program, Registers registers) {
    Instruction[] code = program.code;
    Value[] constants = program.constants;
    Value[] slots = registers.slots;
    int variables = program.variableSeen.length;
    Dialect dialect = program.dialect();
    int pc = registers.pc;
    try {
      while (true) {
        Instruction instruction = code[pc];
        int[] operands = instruction.operands;
        Value result;
        switch (instruction.op) {
          case GUARD -> {
            if (((Guard) constants[~operands[0]]).holds()) {
              pc++;
              continue;
            }
            Yields.needStack(registers);
            registers.pc = pc;
            Objects.requireNonNull(registers.body).outdate();

            result = runUnguarded(interp, program, registers, instruction);
            if (instruction.destination == Instruction.RESULT) {
              return result;
            }
            pc = instruction.target() - 1;
          }
          case LOAD, PEEK -> {
            int place = operands[0];
            result =
                place >= 0 && place < variables
                    ? Slots.peek(registers, place, false)
                    : Places.peek((Place) read(place, slots, constants), dialect, false);
            if (instruction.op == Op.LOAD) {
              Aggregate.share(result);
            }
          }
          case STORE -> {
            int place = operands[0];
            Value value = read(operands[1], slots, constants);
            if (place >= 0 && place < variables) {
              program.variableSeen[place] |= Seen.exactly(value);
              result = Slots.store(registers, place, value, false);
            } else {
              result = Places.store((Place) read(place, slots, constants), value, dialect, false);
            }
          }
          case MOVE -> result = read(operands[0], slots, constants);
          case PEEK_OR_ZERO -> {
            int place = operands[0];
            result =
                place >= 0 && place < variables
                    ? Slots.peekOrZero(registers, place, false)
                    : Places.peekOrZero((Place) read(place, slots, constants), dialect, false);
          }
          case ADD,
              SUBTRACT,
              MULTIPLY,
              INCREMENT,
              LESS,
              LESS_EQUAL,
              GREATER,
              GREATER_EQUAL,
              EQUAL,
              NOT_EQUAL -> {
            registers.pc = pc;
            result =
                Operations.binary(
                    instruction,
                    read(operands[0], slots, constants),
                    read(operands[1], slots, constants));
          }
          case JUMP -> {
            pc = instruction.target();
            continue;
          }
          case JUMP_IF, JUMP_UNLESS -> {
            boolean truth = Comparisons.truth(read(operands[0], slots, constants));
            pc = truth == (instruction.op == Op.JUMP_IF) ? instruction.target() : pc + 1;
            code[pc].reached = true;
            continue;
          }
          case JUMP_TABLE -> {
            pc = instruction.labels[(int) ((Int) slots[operands[0]]).value].pc;
            code[pc].reached = true;
            continue;
          }
          case LOOP -> {
            if (instruction.turnsUntilCompile <= 0) {
              registers.pc = pc;
              return null;
            }
            instruction.turnsUntilCompile--;
            interp.poll();
            pc++;
            continue;
          }
          case RETURN -> {
            result = read(operands[0], slots, constants);
            program.resultSeen |= Seen.exactly(result);
            return result;
          }
          case RAISE, RESUME -> {
            Ending ending = (Ending) read(operands[0], slots, constants);
            Throwable failure = Ending.failure(ending);
            if (failure != null) {
              registers.pc = pc;
              registers.failure = failure;
              return null;
            }
            result = Ending.result(ending);
          }
          case CALL, CALL_LIST -> {
            Callee callee = (Callee) constants[~operands[0]];
            registers.pc = pc;
            result =
                instruction.op == Op.CALL
                    ? Callee.callPausing(
                        callee,
                        readAll(operands, 1, operands.length, slots, constants),
                        interp,
                        registers)
                    : Callee.callListPausing(
                        callee, read(operands[1], slots, constants), interp, registers);
            if (result == null && (result = interp.pending.runTailcalls()) == null) {
              registers.failure = interp.pending.takeEnding();
              return null;
            }
            if (result == Pause.PAUSED) {
              return null;
            }
            program.markRunning();
          }
          case EVALUATE, EXPRESSION -> {
            Yields.needStack(registers);
            registers.pc = pc;
            result = Operations.apply(interp, program, registers, instruction);
            program.markRunning();
          }
          case YIELD -> {
            registers.pc = pc;
            result = read(operands[0], slots, constants);
            if (Yields.pauses(registers, result)) {

              return null;
            }
            result = Yields.suspend(result, interp);
          }
          default -> {
            registers.pc = pc;
            result = Operations.apply(interp, program, registers, instruction);
          }
        }
        if (instruction.destination >= 0) {
          slots[instruction.destination] = result;
        }
        pc++;
      }
    } catch (Throwable failure) {
      HeapReserve.releaseFor(failure);
      registers.pc = pc;
      registers.failure = failure;
      return null;
    }
  }

  static Value read(int operand, Value[] slots, Value[] constants) {
    return operand >= 0 ? slots[operand] : constants[~operand];
  }

  static Value[] readAll(int[] operands, int from, int to, Value[] slots, Value[] constants) {
    Value[] values = new Value[to - from];
    for (int i = from; i < to; i++) {
      values[i - from] = read(operands[i], slots, constants);
    }
    return values;
  }

  /** Runs a command that no longer means the built-in that it was lowered from. */
  @SuppressWarnings("NullAway") // As for run.
  private static Value runUnguarded(
      Interp interp, Program program, Registers registers, Instruction instruction) {

    int[] operands = instruction.operands;
    if (operands.length > 1) {
      return program.scope.invoke(
          readAll(operands, 1, operands.length, registers.slots, program.constants));
    }
    var command = (Context.InCommand) Objects.requireNonNull(instruction.context);
    return ((Guard) program.constant(operands[0]))
        .evaluate(interp, registers.spell(command.text()).toString(), command.origin());
  }
}
