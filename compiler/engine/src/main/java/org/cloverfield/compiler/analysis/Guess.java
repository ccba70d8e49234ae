package org.cloverfield.compiler.analysis;

import org.cloverfield.compiler.ir.Op;
import org.jspecify.annotations.Nullable;

/**
 * The unboxed form of one arithmetic instruction.
 *
 * @param first the shape in which the first operand is taken
 * @param second likewise, or the first's again if there is one operand
 */
public record Guess(Shape first, Shape second, Shape result) {
  /** The form for operands of these shapes, or null if there is none. */
  static @Nullable Guess of(Op op, Shape first, Shape second) {
    if (first == Shape.BOXED || second == Shape.BOXED) {
      return null;
    }
    boolean integers = first == Shape.LONG && second == Shape.LONG;
    Shape result =
        switch (op) {
          case ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER, NEGATE, PLUS, CANONICAL, ABS ->
              integers ? Shape.LONG : Shape.DOUBLE;
          case INCREMENT,
              REMAINDER,
              SHIFT_LEFT,
              SHIFT_RIGHT,
              BIT_AND,
              BIT_OR,
              BIT_XOR,
              BIT_NOT,
              NOT ->
              integers ? Shape.LONG : null;
          case MIN, MAX -> first == second ? first : null;
          case DOUBLE, SQRT -> Shape.DOUBLE;
          default -> Shape.LONG;
        };
    return result == null ? null : new Guess(first, second, result);
  }

  /** Whether it computes with doubles. */
  public boolean isReal() {
    return first == Shape.DOUBLE || second == Shape.DOUBLE;
  }
}
