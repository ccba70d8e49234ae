package org.cloverfield.compiler.interpreter;

import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * What the interpreter does for one kind of instruction. Each is a class of its own, so HotSpot
 * compiles only those that are hot. One switch over them all would cost it a tenth of a second, and
 * as much again after each case that it had not foreseen.
 */
interface Operation {
  /**
   * Gives the instruction's result, or {@link Interpreter#STOP}. The values are those of its first
   * operands, and null past the last.
   */
  @Nullable Value apply(Value a, Value b, Value c, Instruction instruction, Interpreter run);
}
