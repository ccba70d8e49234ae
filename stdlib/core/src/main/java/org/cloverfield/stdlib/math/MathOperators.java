package org.cloverfield.stdlib.math;

import static org.cloverfield.runtime.interp.call.Effect.PURE;

import java.util.function.BiPredicate;
import java.util.function.BinaryOperator;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.operation.Arithmetic;
import org.cloverfield.runtime.operation.Comparisons;
import org.cloverfield.runtime.operation.Lists;
import org.cloverfield.runtime.operation.Strings;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.Value;

/** The operators of {@code expr}, as commands. */
@Safe
final class MathOperators {
  private static final String NAMESPACE = "::tcl::mathop::";

  private MathOperators() {}

  /** Combines operands from the left. A lone one is combined with the identity, which checks it. */
  private static Value fold(Value[] operands, Value identity, BinaryOperator<Value> operator) {
    if (operands.length < 2) {
      return operands.length == 0 ? identity : operator.apply(operands[0], identity);
    }
    Value result = operands[0];
    for (int i = 1; i < operands.length; i++) {
      result = operator.apply(result, operands[i]);
    }
    return result;
  }

  private static boolean holdsThroughout(Value[] operands, BiPredicate<Value, Value> relation) {
    for (int i = 1; i < operands.length; i++) {
      if (!relation.test(operands[i - 1], operands[i])) {
        return false;
      }
    }
    return true;
  }

  @Builtin(
      name = NAMESPACE + "+",
      usage = "?number ...?",
      summary = "Adds.",
      effect = PURE,
      example = "tcl::mathop::+ 1 2 3 => 6")
  static Value add(Value... operands) {
    return fold(operands, Int.ZERO, Arithmetic::add);
  }

  @Builtin(
      name = NAMESPACE + "*",
      usage = "?number ...?",
      summary = "Multiplies.",
      effect = PURE,
      example = "tcl::mathop::* 2 3 4 => 24")
  static Value multiply(Value... operands) {
    return fold(operands, Int.ONE, Arithmetic::multiply);
  }

  @Builtin(
      name = NAMESPACE + "&",
      usage = "?integer ...?",
      summary = "Keeps the bits that all have.",
      example = "tcl::mathop::& 12 10 => 8",
      effect = PURE)
  static Value bitAnd(Value... operands) {
    return fold(operands, Int.of(-1), Arithmetic::bitAnd);
  }

  @Builtin(
      name = NAMESPACE + "|",
      usage = "?integer ...?",
      summary = "Keeps the bits that any has.",
      example = "tcl::mathop::| 12 10 => 14",
      effect = PURE)
  static Value bitOr(Value... operands) {
    return fold(operands, Int.ZERO, Arithmetic::bitOr);
  }

  @Builtin(
      name = NAMESPACE + "^",
      usage = "?integer ...?",
      summary = "Keeps the bits that an odd number have.",
      example = "tcl::mathop::^ 12 10 => 6",
      effect = PURE)
  static Value bitXor(Value... operands) {
    return fold(operands, Int.ZERO, Arithmetic::bitXor);
  }

  @Builtin(
      name = NAMESPACE + "-",
      usage = "value ?value ...?",
      summary = "Subtracts from the first, or negates a lone value.",
      example = "tcl::mathop::- 10 1 2 => 7",
      effect = PURE)
  static Value subtract(Value first, Value... rest) {
    Value result = rest.length == 0 ? Arithmetic.negate(first) : first;
    for (Value operand : rest) {
      result = Arithmetic.subtract(result, operand);
    }
    return result;
  }

  @Builtin(
      name = NAMESPACE + "/",
      usage = "value ?value ...?",
      summary = "Divides the first, or inverts a lone value.",
      example = "tcl::mathop::/ 7 2 => 3",
      effect = PURE)
  static Value divide(Value first, Value... rest) {
    Value result = rest.length == 0 ? Arithmetic.divide(Real.of(1), first) : first;
    for (Value operand : rest) {
      result = Arithmetic.divide(result, operand);
    }
    return result;
  }

  @Builtin(
      name = NAMESPACE + "**",
      usage = "?number ...?",
      summary = "Raises to powers, from the right.",
      example = "tcl::mathop::** 2 10 => 1024",
      effect = PURE)
  static Value power(Value... operands) {
    if (operands.length < 2) {
      return fold(operands, Int.ONE, Arithmetic::power);
    }
    Value result = operands[operands.length - 1];
    for (int i = operands.length - 2; i >= 0; i--) {
      result = Arithmetic.power(operands[i], result);
    }
    return result;
  }

  @Builtin(
      name = NAMESPACE + "%",
      usage = "integer integer",
      summary = "Gives the remainder, with the sign of the divisor.",
      example = "tcl::mathop::% -7 3 => 2",
      effect = PURE)
  static Value remainder(Value left, Value right) {
    return Arithmetic.remainder(left, right);
  }

  @Builtin(
      name = NAMESPACE + "<<",
      usage = "integer shift",
      summary = "Shifts left.",
      example = "tcl::mathop::<< 1 4 => 16",
      effect = PURE)
  static Value shiftLeft(Value left, Value right) {
    return Arithmetic.shiftLeft(left, right);
  }

  @Builtin(
      name = NAMESPACE + ">>",
      usage = "integer shift",
      summary = "Shifts right, keeping the sign.",
      example = "tcl::mathop::>> 16 2 => 4",
      effect = PURE)
  static Value shiftRight(Value left, Value right) {
    return Arithmetic.shiftRight(left, right);
  }

  @Builtin(
      name = NAMESPACE + "~",
      usage = "integer",
      summary = "Inverts the bits.",
      effect = PURE,
      example = "tcl::mathop::~ 0 => -1")
  static Value bitNot(Value operand) {
    return Arithmetic.bitNot(operand);
  }

  @Builtin(
      name = NAMESPACE + "!",
      usage = "boolean",
      summary = "Negates a truth value.",
      example = "tcl::mathop::! 0 => 1",
      effect = PURE)
  static boolean not(Value operand) {
    return Arithmetic.not(operand);
  }

  @Builtin(
      name = NAMESPACE + "<",
      usage = "?value ...?",
      summary = "Tests that each is less than the next.",
      example = "tcl::mathop::< 1 2 3 => 1",
      effect = PURE)
  static boolean less(Value... operands) {
    return holdsThroughout(operands, Comparisons::less);
  }

  @Builtin(
      name = NAMESPACE + "<=",
      usage = "?value ...?",
      summary = "Tests that none is greater than the next.",
      example = "tcl::mathop::<= 1 1 2 => 1",
      effect = PURE)
  static boolean lessOrEqual(Value... operands) {
    return holdsThroughout(operands, Comparisons::lessOrEqual);
  }

  @Builtin(
      name = NAMESPACE + ">",
      usage = "?value ...?",
      summary = "Tests that each is greater than the next.",
      example = "tcl::mathop::> 3 2 2 => 0",
      effect = PURE)
  static boolean greater(Value... operands) {
    return holdsThroughout(operands, Comparisons::greater);
  }

  @Builtin(
      name = NAMESPACE + ">=",
      usage = "?value ...?",
      summary = "Tests that none is less than the next.",
      example = "tcl::mathop::>= 3 2 2 => 1",
      effect = PURE)
  static boolean greaterOrEqual(Value... operands) {
    return holdsThroughout(operands, Comparisons::greaterOrEqual);
  }

  @Builtin(
      name = NAMESPACE + "==",
      usage = "?value ...?",
      summary = "Tests that all are equal, as numbers if they can be.",
      example = "tcl::mathop::== 1 1.0 => 1",
      effect = PURE)
  static boolean equal(Value... operands) {
    return holdsThroughout(operands, Comparisons::equal);
  }

  @Builtin(
      name = NAMESPACE + "eq",
      usage = "?value ...?",
      summary = "Tests that all are the same text.",
      example = "tcl::mathop::eq 1 1.0 => 0",
      effect = PURE)
  static boolean sameText(Value... operands) {
    return holdsThroughout(operands, Strings::equal);
  }

  @Builtin(
      name = NAMESPACE + "!=",
      usage = "value value",
      summary = "Tests that two differ, as numbers if they can be.",
      example = "tcl::mathop::!= 1 2 => 1",
      effect = PURE)
  static boolean notEqual(Value left, Value right) {
    return Comparisons.notEqual(left, right);
  }

  @Builtin(
      name = NAMESPACE + "ne",
      usage = "value value",
      summary = "Tests that two texts differ.",
      example = "tcl::mathop::ne a b => 1",
      effect = PURE)
  static boolean differentText(Value left, Value right) {
    return !Strings.equal(left, right);
  }

  @Builtin(
      name = NAMESPACE + "in",
      usage = "value list",
      summary = "Tests that a list has an element.",
      example = "tcl::mathop::in b {a b} => 1",
      effect = PURE)
  static boolean in(Value element, Value list) {
    return Lists.contains(element, list);
  }

  @Builtin(
      name = NAMESPACE + "ni",
      usage = "value list",
      summary = "Tests that a list lacks an element.",
      example = "tcl::mathop::ni b {a b} => 0",
      effect = PURE)
  static boolean notIn(Value element, Value list) {
    return !Lists.contains(element, list);
  }
}
