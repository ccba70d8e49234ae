package org.cloverfield.compiler.ir;

import java.util.Locale;
import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;

/** Writes a program as {@code clover dump --ir} shows it. */
public final class ProgramPrinter {
  private static final int CONSTANT_LENGTH = 40;

  private ProgramPrinter() {}

  public static String print(Program program) {
    StringBuilder out = new StringBuilder();
    for (int pc = 0; pc < program.code.length; pc++) {
      Instruction instruction = program.code[pc];
      out.append(String.format(Locale.ROOT, "%5d  ", pc));
      if (instruction.destination >= 0) {
        out.append(operand(program, instruction.destination)).append(" = ");
      }
      out.append(instruction.op.name().toLowerCase(Locale.ROOT));
      for (int operand : instruction.operands) {
        out.append(' ').append(operand(program, operand));
      }
      for (Label label : instruction.labels) {
        out.append(" ->").append(label.pc);
      }
      out.append('\n');
    }
    return out.toString();
  }

  private static String operand(Program program, int operand) {
    if (program.isTemporary(operand)) {
      return "t" + (operand - program.layout.variableCount());
    }
    if (operand >= 0) {
      return "$" + program.layout.name(operand);
    }
    Value constant = program.constant(operand);
    if (constant instanceof Var variable) {
      return "$" + variable.name();
    }
    if (constant instanceof Null) {
      return "{null}{}";
    }
    String text = ScriptError.abbreviate(constant.toString(), CONSTANT_LENGTH).replace("\n", "\\n");
    return constant instanceof Numeric || constant instanceof Internal ? text : '"' + text + '"';
  }
}
