package org.cloverfield.stdlib.containers;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import java.lang.ref.WeakReference;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.operation.Arithmetic;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A read-only list that computes its elements, and the {@code sequence} ensemble. It is a first
 * element, a count, and a step unless the element only repeats. If something needs the whole list,
 * that is built, and kept only weakly.
 */
@Safe
public final class Sequence extends Container {
  /** The most elements that are ever built at once. */
  private static final int MAX_BUILT = 10_000_000;

  private final Value first;
  private final long count;
  private final @Nullable Numeric step;
  private @Nullable WeakReference<ListValue> built;

  private Sequence(Value first, Value count, @Nullable Numeric step) {
    if (!(count.asInteger() instanceof Int small) || small.value < 0) {
      throw new ScriptError(
          "bad count \"" + count + "\": must be from 0 to " + Long.MAX_VALUE,
          "CLOVER",
          "CONTAINER",
          "COUNT");
    }
    this.first = first;
    this.count = small.value;
    this.step = step;
  }

  @Builtin(
      name = "::clover::sequence repeat",
      usage = "count value",
      summary = "Repeats a value, in constant memory.",
      example = "lmap x [sequence repeat 3 a] {set x} => a a a",
      effect = ISOLATED)
  static Value repeat(Value count, Value value) {
    return new Sequence(value, count, null);
  }

  @Builtin(
      name = "::clover::sequence series",
      usage = "start count step",
      summary = "Counts in steps, in constant memory.",
      example = "lmap x [sequence series 10 3 5] {set x} => 10 15 20",
      effect = ISOLATED)
  static Value series(Value start, Value count, Value step) {
    return new Sequence(start.asNumber(), count, step.asNumber());
  }

  /** What it was made from: the first element, the count, and any step. */
  public ListValue parts() {
    return step == null
        ? ListValue.of(first, Int.of(count))
        : ListValue.of(first, Int.of(count), step);
  }

  /** The inverse of {@link #parts}. */
  public static Value ofParts(Value... parts) {
    return new Sequence(parts[0], parts[1], parts.length > 2 ? parts[2].asNumber() : null);
  }

  @Override
  public Value at(long position) {
    return step == null
        ? first
        : Arithmetic.add(first, Arithmetic.multiply(Int.of(position), step));
  }

  @Override
  public Value contents() {
    ListValue all = built == null ? null : built.get();
    if (all != null) {
      return all;
    }
    if (count > MAX_BUILT) {
      throw new ScriptError(
          "a sequence of "
              + count
              + " elements is too long to use whole (the limit is "
              + MAX_BUILT
              + "): read it with loop, foreach, getx or a selector",
          "CLOVER",
          "CONTAINER",
          "SIZE");
    }
    Value[] elements = new Value[(int) count];
    for (int i = 0; i < elements.length; i++) {
      elements[i] = at(i);
    }
    all = ListValue.of(elements).builtIn(Dialect.CLF);
    built = new WeakReference<>(all);
    return all;
  }

  @Override
  public long count() {
    return count;
  }

  @Override
  public boolean isKeyed() {
    return false;
  }

  @Override
  public boolean isMutable() {
    return false;
  }

  @Override
  public void store(Value key, Value value) {
    throw Access.readOnly("sequences");
  }

  @Override
  public void remove(Value key) {
    throw Access.readOnly("sequences");
  }
}
