package org.cloverfield.runtime.value;

import org.jspecify.annotations.Nullable;

/** A value that stands for another, and answers every view by asking that one. */
public abstract sealed class Indirect extends Value
    permits Null, Annotated, Delayed, Reference, Container {
  Indirect() {}

  /** One step of {@link #resolve}. */
  abstract Value target();

  @Override
  public final Value resolve() {
    return follow(this, true);
  }

  /** Follows references, delayed calls and metadata, and stops at null or a container. */
  public static Value unwrap(Value value) {
    return value instanceof Indirect && !(value instanceof Container)
        ? follow(value, false)
        : value;
  }

  /** Follows delayed calls and metadata only, so that a reference behind them is found. */
  public static Value uncover(Value value) {
    Value inner = Annotated.strip(value);
    Value landmark = null;
    for (long steps = 1; inner instanceof Delayed call; steps++) {
      if (call == landmark) {
        throw Delayed.needsItself();
      }
      landmark = Long.bitCount(steps) == 1 ? call : landmark;
      inner = Annotated.strip(call.target());
    }
    return inner;
  }

  private static Value follow(Value start, boolean toTheEnd) {
    Value value = start;
    Value landmark = null;
    // Brent's method: a cycle comes back to a landmark that moves ever more rarely.
    for (long steps = 1; value instanceof Indirect indirect; steps++) {
      if (!toTheEnd && (indirect instanceof Null || indirect instanceof Container)) {
        break;
      }
      if (indirect == landmark) {
        throw indirect instanceof Delayed
            ? Delayed.needsItself()
            : new ScriptError("reference leads only to itself", "CLOVER", "REFERENCE", "CYCLE");
      }
      if (Long.bitCount(steps) == 1) {
        landmark = indirect;
      }
      value = indirect.target();
    }
    return value;
  }

  @Override
  public final String toString() {
    return resolve().toString();
  }

  @Override
  public final Text asText() {
    return resolve().asText();
  }

  @Override
  public final @Nullable Numeric asNumberOrNull() {
    return resolve().asNumberOrNull();
  }

  @Override
  public final ListValue asList() {
    return resolve().asList();
  }

  @Override
  public final DictValue asDict() {
    return resolve().asDict();
  }

  @Override
  public final boolean isEmpty() {
    return resolve().isEmpty();
  }
}
