package org.cloverfield.stdlib.containers;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.value.Index;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The {@code vector} ensemble. Ranges are inclusive, and clamped as those of {@code lrange} are.
 */
@Safe
final class VectorCommands {
  private record Range(int from, int to) {
    static Range of(Vector vector, Value first, Value last) {
      Value knownFirst = first.resolve();
      Value knownLast = last.resolve();
      int size = vector.size();
      int from = Math.clamp(Index.resolve(knownFirst, size - 1), 0, size);
      return new Range(from, Math.clamp(Index.resolve(knownLast, size - 1) + 1L, from, size));
    }
  }

  private VectorCommands() {}

  private static Vector vector(Value value) {
    return Access.expect(Vector.class, "vector", value);
  }

  @Builtin(
      name = "::clover::vector create",
      usage = "?value ...?",
      summary = "Makes a mutable list.",
      example = "count [vector create a b] => 2",
      effect = ISOLATED)
  static Value create(Value... values) {
    return new Vector(ListValue.of(values));
  }

  @Builtin(
      name = "::clover::vector contents",
      usage = "vector",
      summary = "Takes a snapshot, as a list.",
      example = "vector contents [vector create a b] => a b",
      effect = ISOLATED)
  static ListValue contents(Value vector) {
    return vector(vector).contents();
  }

  @Builtin(
      name = "::clover::vector isa",
      usage = "value",
      summary = "Tests for a vector.",
      example = "vector isa (a b) => 0",
      effect = ISOLATED)
  static boolean isa(Value value) {
    return Indirect.unwrap(value) instanceof Vector;
  }

  @Builtin(
      name = "::clover::vector append",
      usage = "vector ?value ...?",
      summary = "Adds values at the end.",
      example = "set v [vector create a]; vector append $v b; vector contents $v => a b",
      effect = ISOLATED)
  static void append(Value value, Value... values) {
    Vector vector = vector(value);
    vector.insert(vector.size(), values);
  }

  @Builtin(
      name = "::clover::vector prepend",
      usage = "vector ?value ...?",
      summary = "Adds values at the start.",
      example = "set v [vector create a]; vector prepend $v b; vector contents $v => b a",
      effect = ISOLATED)
  static void prepend(Value vector, Value... values) {
    vector(vector).insert(0, values);
  }

  @Builtin(
      name = "::clover::vector insert",
      usage = "vector index ?value ...?",
      summary = "Adds values before a position.",
      example = "set v [vector create a c]; vector insert $v 1 b; vector contents $v => a b c",
      effect = ISOLATED)
  static void insert(Value value, Value index, Value... values) {
    Vector vector = vector(value);
    vector.insert(vector.position(index, 1), values);
  }

  @Builtin(
      name = "::clover::vector remove",
      usage = "vector first ?last?",
      summary = "Removes an element or a range.",
      example = "set v [vector create a b c]; vector remove $v 0 1; vector contents $v => c",
      effect = ISOLATED)
  static void remove(Value value, Value first, @Nullable Value last) {
    Vector vector = vector(value);
    if (last == null) {
      vector.remove(first);
    } else {
      Range range = Range.of(vector, first, last);
      vector.remove(range.from(), range.to());
    }
  }

  @Builtin(
      name = "::clover::vector range",
      usage = "vector first last",
      summary = "Copies a range to a new vector.",
      example = "vector contents [vector range [vector create a b c] 1 2] => b c",
      effect = ISOLATED)
  static Value range(Value value, Value first, Value last) {
    Vector vector = vector(value);
    Range range = Range.of(vector, first, last);
    return new Vector(vector.range(range.from(), range.to()));
  }

  @Builtin(
      name = "::clover::vector narrow",
      usage = "vector first last",
      summary = "Trims to a range in place.",
      example = "set v [vector create a b c]; vector narrow $v 1 2; vector contents $v => b c",
      effect = ISOLATED)
  static void narrow(Value value, Value first, Value last) {
    Vector vector = vector(value);
    Range range = Range.of(vector, first, last);
    vector.narrow(range.from(), range.to());
  }
}
