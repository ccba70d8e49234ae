package org.cloverfield.compiler.lower;

import org.cloverfield.runtime.site.Guard;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.syntax.Word;

/**
 * Lowers calls to the built-ins that are pure but for the variables that they name. They are given
 * the variables themselves, so they look up no name and need no frame.
 */
final class NamingLowering {
  private NamingLowering() {}

  /**
   * Returns false, having emitted nothing, for any other command or if a name is computed.
   *
   * @param first the call's first word
   */
  static boolean lower(
      Lowering lowering, Guard guard, Value first, Arguments arguments, int destination) {
    int count = arguments.count();
    int from = firstName(arguments);
    if (from >= count) {
      return false;
    }
    int to = from == 0 ? 1 : count;
    for (int i = from; i < to; i++) {
      if (!(arguments.syntax(i) instanceof Word.Literal name) || !Names.isPlain(name.text())) {
        return false;
      }
    }
    Emitter out = lowering.out;
    int[] operands = new int[count + 2];
    operands[0] = out.constant(guard);
    operands[1] = out.constant(first);
    for (int i = 0; i < count; i++) {
      operands[i + 2] = i >= from && i < to ? Instruction.NONE : arguments.operand(i);
    }
    // These come last, since another word might add a trace, which they check for.
    for (int i = from; i < to; i++) {
      operands[i + 2] = out.compute(Op.VARIABLE, out.variable(arguments.text(i)));
    }
    out.produce(destination, Op.BUILTIN, operands);
    return true;
  }

  /**
   * Where the names start. A name in first place is the only one, and any other runs to the end.
   */
  private static int firstName(Arguments arguments) {
    return switch (arguments.name()) {
      case "array exists",
          "array size",
          "array names",
          "array get",
          "array set",
          "array unset",
          "lpop",
          "ledit" ->
          0;
      case "scan", "binary scan" -> 2;
      case "regexp" -> optionCount(arguments) + 2;
      case "regsub" -> optionCount(arguments) + 3;
      default -> Integer.MAX_VALUE;
    };
  }

  /** Too low a count does no harm: a variable in another word's place reads as its name. */
  private static int optionCount(Arguments arguments) {
    int count = 0;
    while (count < arguments.count()
        && arguments.syntax(count) instanceof Word.Literal word
        && word.text().startsWith("-")) {
      count += word.text().equals("-start") ? 2 : 1;
      if (word.text().equals("--")) {
        break;
      }
    }
    return count;
  }
}
