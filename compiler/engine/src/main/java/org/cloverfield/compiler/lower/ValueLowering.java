package org.cloverfield.compiler.lower;

import org.cloverfield.compiler.ir.Op;
import org.cloverfield.runtime.syntax.Word;
import org.jspecify.annotations.Nullable;

/** Lowers the commonest commands that only read lists, dicts and strings. */
final class ValueLowering {
  private ValueLowering() {}

  static boolean lower(Emitter out, Arguments arguments, int destination) {
    switch (arguments.name()) {
      case "list" -> out.produce(destination, Op.LIST, arguments.operands(0, arguments.count()));
      case "llength" -> simple(out, arguments, Op.LIST_LENGTH, 1, destination);
      case "::clover::count" -> simple(out, arguments, Op.COUNT, 1, destination);
      case "::clover::isnull" -> simple(out, arguments, Op.IS_NULL, 1, destination);
      case "dict size" -> simple(out, arguments, Op.DICT_SIZE, 1, destination);
      case "string length" -> simple(out, arguments, Op.TEXT_LENGTH, 1, destination);
      case "string equal" -> simple(out, arguments, Op.SAME_TEXT, 2, destination);
      case "string index" -> {
        arguments.requireCount(2, 2);
        out.produce(destination, Op.TEXT_INDEX, arguments.operand(0), arguments.index(1));
      }
      case "string range" -> {
        arguments.requireCount(3, 3);
        out.produce(
            destination,
            Op.TEXT_RANGE,
            arguments.operand(0),
            arguments.index(1),
            arguments.index(2));
      }
      case "lindex" -> {
        Op step = arguments.count() == 2 ? Op.LIST_INDEX : Op.LIST_ELEMENT;
        path(out, arguments, step, step, destination);
      }
      case "dict get" -> path(out, arguments, Op.KEY, Op.KEY, destination);
      case "dict exists" -> path(out, arguments, Op.DICT_FIND, Op.DICT_EXISTS, destination);
      default -> {
        return false;
      }
    }
    return true;
  }

  private static void simple(Emitter out, Arguments arguments, Op op, int count, int destination) {
    arguments.requireCount(count, count);
    out.produce(destination, op, arguments.operands(0, count));
  }

  /** A value and then the indexes or keys that lead into it. */
  private static void path(Emitter out, Arguments arguments, Op step, Op last, int destination) {
    arguments.requireCount(2, Integer.MAX_VALUE);
    int part = arguments.operand(0);
    int[] selectors = new int[arguments.count() - 1];
    Op[] steps = new Op[selectors.length];
    for (int i = 0; i < selectors.length; i++) {
      int back = step.kind == Op.Kind.INDEXING ? distanceFromEnd(arguments.syntax(i + 1)) : -1;
      steps[i] = back >= 0 ? Op.LIST_FROM_END : i < steps.length - 1 ? step : last;
      if (back >= 0) {
        selectors[i] = out.constant(back);
      } else {
        selectors[i] =
            step.kind == Op.Kind.INDEXING ? arguments.index(i + 1) : arguments.operand(i + 1);
      }
    }
    for (int i = 0; i < selectors.length - 1; i++) {
      part = out.compute(steps[i], part, selectors[i]);
    }
    out.produce(destination, steps[steps.length - 1], part, selectors[selectors.length - 1]);
  }

  /** For {@code end} and {@code end-1} to {@code end-9}, the number; for any other word, -1. */
  private static int distanceFromEnd(@Nullable Word index) {
    String text = index instanceof Word.Literal literal ? literal.text() : "";
    if (text.length() == "end-1".length() && text.startsWith("end-")) {
      return "0123456789".indexOf(text.charAt(text.length() - 1));
    }
    return text.equals("end") ? 0 : -1;
  }
}
