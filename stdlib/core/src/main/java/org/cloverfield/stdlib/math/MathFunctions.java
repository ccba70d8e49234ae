package org.cloverfield.stdlib.math;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;
import static org.cloverfield.runtime.interp.call.Effect.PURE;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.operation.Arithmetic;
import org.cloverfield.runtime.operation.Comparisons;
import org.cloverfield.runtime.operation.Conversions;
import org.cloverfield.runtime.operation.Libm;
import org.cloverfield.runtime.value.BigInt;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/**
 * The functions of {@code expr}. They count their own arguments, since Tcl words that error
 * differently.
 */
@Safe
final class MathFunctions {
  private static final String NAMESPACE = "::tcl::mathfunc::";

  private MathFunctions() {}

  private static Value[] words(Call call, int arguments) {
    Value[] words = call.words();
    if (words.length != arguments + 1) {
      String fault = words.length > arguments ? "too many" : "not enough";
      throw new ScriptError(
          fault + " arguments for math function \"" + Names.tail(words[0].toString()) + "\"",
          "TCL",
          "WRONGARGS");
    }
    return words;
  }

  private static Value argument(Call call) {
    return words(call, 1)[1];
  }

  private static double real(Call call) {
    return argument(call).asDouble();
  }

  @Builtin(
      name = NAMESPACE + "abs",
      usage = "value",
      summary = "Gives the absolute value.",
      example = "expr {abs(-3)} => 3",
      effect = PURE)
  static Value abs(Call call) {
    Value value = argument(call);
    Value result = Conversions.abs(value);
    boolean signed = value instanceof Numeric || value.toString().stripLeading().startsWith("-");
    // Tcl hands back an argument that needs no change, in whatever spelling it has.
    return signed ? result : value.resolve();
  }

  @Builtin(
      name = NAMESPACE + "double",
      usage = "value",
      summary = "Converts to a double.",
      example = "expr {double(3)} => 3.0",
      effect = PURE)
  static Value toDouble(Call call) {
    return Conversions.toDouble(argument(call));
  }

  @Builtin(
      name = NAMESPACE + "entier",
      usage = "value",
      summary = "Drops any fraction, with no limit on size.",
      example = "expr {entier(1e20)} => 100000000000000000000",
      effect = PURE)
  static Value entier(Call call) {
    return Conversions.entier(argument(call));
  }

  @Builtin(
      name = NAMESPACE + "round",
      usage = "value",
      summary = "Rounds to an integer, with halves away from zero.",
      example = "expr {round(2.5)} => 3",
      effect = PURE)
  static Value round(Call call) {
    return Conversions.round(argument(call));
  }

  @Builtin(
      name = NAMESPACE + "sqrt",
      usage = "value",
      summary = "Gives the square root.",
      example = "expr {sqrt(2.25)} => 1.5",
      effect = PURE)
  static Value sqrt(Call call) {
    return Conversions.sqrt(argument(call));
  }

  @Builtin(
      name = NAMESPACE + "int",
      usage = "value",
      summary = "Drops any fraction, and keeps the low 64 bits.",
      example = "expr {int(-2.7)} => -2",
      effect = PURE)
  @Builtin(
      name = NAMESPACE + "wide",
      usage = "value",
      summary = "Drops any fraction, and keeps the low 64 bits.",
      example = "expr {wide(2**64 + 1)} => 1",
      effect = PURE)
  static Value wide(Call call) {
    return Conversions.wide(argument(call));
  }

  @Builtin(
      name = NAMESPACE + "bool",
      usage = "value",
      summary = "Converts a truth value to 0 or 1.",
      example = "expr {bool(\"yes\")} => 1",
      effect = PURE)
  static boolean bool(Call call) {
    return argument(call).asBoolean();
  }

  @Builtin(
      name = NAMESPACE + "acos",
      usage = "value",
      summary = "Gives the arc cosine, in radians.",
      example = "expr {acos(1)} => 0.0",
      effect = PURE)
  static Value acos(Call call) {
    return Arithmetic.real(Libm.ACOS.of(real(call)));
  }

  @Builtin(
      name = NAMESPACE + "asin",
      usage = "value",
      summary = "Gives the arc sine, in radians.",
      example = "expr {asin(0)} => 0.0",
      effect = PURE)
  static Value asin(Call call) {
    return Arithmetic.real(Libm.ASIN.of(real(call)));
  }

  @Builtin(
      name = NAMESPACE + "atan",
      usage = "value",
      summary = "Gives the arc tangent, in radians.",
      example = "expr {atan(0)} => 0.0",
      effect = PURE)
  static Value atan(Call call) {
    return Arithmetic.real(Libm.ATAN.of(real(call)));
  }

  @Builtin(
      name = NAMESPACE + "cos",
      usage = "value",
      summary = "Gives the cosine of radians.",
      example = "expr {cos(0)} => 1.0",
      effect = PURE)
  static Value cos(Call call) {
    return Arithmetic.real(Libm.COS.of(real(call)));
  }

  @Builtin(
      name = NAMESPACE + "cosh",
      usage = "value",
      summary = "Gives the hyperbolic cosine.",
      example = "expr {cosh(0)} => 1.0",
      effect = PURE)
  static Value cosh(Call call) {
    return Arithmetic.real(Libm.COSH.of(real(call)));
  }

  @Builtin(
      name = NAMESPACE + "exp",
      usage = "value",
      summary = "Raises e to a power.",
      example = "expr {exp(0)} => 1.0",
      effect = PURE)
  static Value exp(Call call) {
    return Arithmetic.real(Libm.EXP.of(real(call)));
  }

  @Builtin(
      name = NAMESPACE + "log",
      usage = "value",
      summary = "Gives the natural logarithm.",
      example = "expr {log(1)} => 0.0",
      effect = PURE)
  static Value log(Call call) {
    return Arithmetic.real(Libm.LOG.of(real(call)));
  }

  @Builtin(
      name = NAMESPACE + "log10",
      usage = "value",
      summary = "Gives the logarithm to base 10.",
      example = "expr {log10(1000)} => 3.0",
      effect = PURE)
  static Value log10(Call call) {
    return Arithmetic.real(Libm.LOG10.of(real(call)));
  }

  @Builtin(
      name = NAMESPACE + "sin",
      usage = "value",
      summary = "Gives the sine of radians.",
      example = "expr {sin(0)} => 0.0",
      effect = PURE)
  static Value sin(Call call) {
    return Arithmetic.real(Libm.SIN.of(real(call)));
  }

  @Builtin(
      name = NAMESPACE + "sinh",
      usage = "value",
      summary = "Gives the hyperbolic sine.",
      example = "expr {sinh(0)} => 0.0",
      effect = PURE)
  static Value sinh(Call call) {
    return Arithmetic.real(Libm.SINH.of(real(call)));
  }

  @Builtin(
      name = NAMESPACE + "tan",
      usage = "value",
      summary = "Gives the tangent of radians.",
      example = "expr {tan(0)} => 0.0",
      effect = PURE)
  static Value tan(Call call) {
    return Arithmetic.real(Libm.TAN.of(real(call)));
  }

  @Builtin(
      name = NAMESPACE + "tanh",
      usage = "value",
      summary = "Gives the hyperbolic tangent.",
      example = "expr {tanh(0)} => 0.0",
      effect = PURE)
  static Value tanh(Call call) {
    return Arithmetic.real(Libm.TANH.of(real(call)));
  }

  @Builtin(
      name = NAMESPACE + "atan2",
      usage = "y x",
      summary = "Gives the angle of a point, in radians.",
      example = "expr {atan2(0, 1)} => 0.0",
      effect = PURE)
  static Value atan2(Call call) {
    Value[] words = words(call, 2);
    return Arithmetic.real(Libm.ATAN2.of(words[1].asDouble(), words[2].asDouble()));
  }

  @Builtin(
      name = NAMESPACE + "fmod",
      usage = "x y",
      summary = "Gives the remainder of x / y, with the sign of x.",
      example = "expr {fmod(7.5, 2)} => 1.5",
      effect = PURE)
  static Value fmod(Call call) {
    Value[] words = words(call, 2);
    return Arithmetic.real(words[1].asDouble() % words[2].asDouble());
  }

  @Builtin(
      name = NAMESPACE + "hypot",
      usage = "x y",
      summary = "Gives the distance of a point from the origin.",
      example = "expr {hypot(3, 4)} => 5.0",
      effect = PURE)
  static Value hypot(Call call) {
    Value[] words = words(call, 2);
    return Arithmetic.real(Libm.HYPOT.of(words[1].asDouble(), words[2].asDouble()));
  }

  @Builtin(
      name = NAMESPACE + "pow",
      usage = "x y",
      summary = "Raises x to the power y, as a double.",
      example = "expr {pow(2, 10)} => 1024.0",
      effect = PURE)
  static Value pow(Call call) {
    Value[] words = words(call, 2);
    return Arithmetic.real(Libm.POW.of(words[1].asDouble(), words[2].asDouble()));
  }

  @Builtin(
      name = NAMESPACE + "ceil",
      usage = "value",
      summary = "Rounds up, to a double.",
      example = "expr {ceil(1.2)} => 2.0",
      effect = PURE)
  static double ceil(Call call) {
    double nearest = Math.ceil(real(call));
    return compareToArgument(nearest, call) < 0 ? Math.nextUp(nearest) : nearest;
  }

  @Builtin(
      name = NAMESPACE + "floor",
      usage = "value",
      summary = "Rounds down, to a double.",
      example = "expr {floor(-1.2)} => -2.0",
      effect = PURE)
  static double floor(Call call) {
    double nearest = Math.floor(real(call));
    return compareToArgument(nearest, call) > 0 ? Math.nextDown(nearest) : nearest;
  }

  /** A large integer may have been rounded either way when it became a double. */
  private static int compareToArgument(double result, Call call) {
    return Comparisons.compareNumbers(Real.of(result), argument(call).asNumber());
  }

  @Builtin(
      name = NAMESPACE + "isqrt",
      usage = "value",
      summary = "Gives the square root, rounded down to an integer.",
      example = "expr {isqrt(17)} => 4",
      effect = PURE)
  static Value isqrt(Call call) {
    Numeric number = argument(call).asNumber();
    if (number.toDouble() < 0) {
      throw new ScriptError(
          Text.of("square root of negative argument"), Arithmetic.domainError().errorCode());
    }
    if (number instanceof Int small && small.value < 1L << 52) {
      return Int.of((long) Math.sqrt((double) small.value));
    }
    return BigInt.of(number.toBigInteger().sqrt());
  }

  @Builtin(
      name = NAMESPACE + "max",
      usage = "value ?value ...?",
      summary = "Gives the greatest.",
      example = "expr {max(1, 5, 3)} => 5",
      effect = PURE)
  static Value max(Value... values) {
    Value best = first(values, "max");
    for (Value value : values) {
      best = Conversions.max(best, value);
    }
    return best;
  }

  @Builtin(
      name = NAMESPACE + "min",
      usage = "value ?value ...?",
      summary = "Gives the least.",
      example = "expr {min(1, 5, 3)} => 1",
      effect = PURE)
  static Value min(Value... values) {
    Value best = first(values, "min");
    for (Value value : values) {
      best = Conversions.min(best, value);
    }
    return best;
  }

  private static Value first(Value[] values, String function) {
    if (values.length == 0) {
      throw new ScriptError("not enough arguments to math function \"" + function + "\"");
    }
    return values[0];
  }

  @Builtin(
      name = NAMESPACE + "rand",
      usage = "",
      summary = "Gives a random double between 0 and 1. It is not for secrets.",
      example = "expr {rand() < 1} => 1",
      effect = ISOLATED)
  static double rand(Interp interp, Call call) {
    words(call, 0);
    return RandomSequence.of(interp).next();
  }

  @Builtin(
      name = NAMESPACE + "srand",
      usage = "seed",
      summary = "Seeds the generator, and gives its first number.",
      example = "expr {srand(7) == srand(7)} => 1",
      effect = ISOLATED)
  static double srand(Interp interp, Call call) {
    RandomSequence sequence = RandomSequence.of(interp);
    sequence.seed(argument(call).asInteger().toBigInteger().longValue());
    return sequence.next();
  }
}
