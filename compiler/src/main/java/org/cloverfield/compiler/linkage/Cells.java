package org.cloverfield.compiler.linkage;

import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.support.Places;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.jspecify.annotations.Nullable;

/**
 * The methods of {@code Places} that matter most, on the guess that no trace runs. Each tests for a
 * plain variable once, and is small enough to be inlined everywhere.
 */
public final class Cells {
  private Cells() {}

  public static boolean has(Op op) {
    return op == Op.LOAD
        || op == Op.PEEK
        || op == Op.PEEK_OR_ZERO
        || op == Op.PEEK_OR_NULL
        || op == Op.STORE;
  }

  public static Value load(Var variable, Dialect dialect) {
    return Aggregate.share(peek(variable, dialect));
  }

  public static Value peek(Var variable, Dialect dialect) {
    Value value = variable.plainValue();
    return value != null ? value : peekSlowly(variable, dialect);
  }

  private static Value peekSlowly(Var variable, Dialect dialect) {
    Guesses.untraced(variable);
    return variable.peek(dialect);
  }

  public static @Nullable Value peekOrNull(Var variable, Dialect dialect) {
    Value value = variable.plainValue();
    return value != null ? value : peekOrNullSlowly(variable, dialect);
  }

  private static @Nullable Value peekOrNullSlowly(Var variable, Dialect dialect) {
    Guesses.untraced(variable);
    return variable.peekOrNull(dialect);
  }

  public static Value peekOrZero(Var variable, Dialect dialect) {
    return Places.orZero(peekOrNull(variable, dialect));
  }

  public static Value store(Var variable, Value value, Dialect dialect) {
    return variable.storePlainly(value) ? value : storeSlowly(variable, value, dialect);
  }

  private static Value storeSlowly(Var variable, Value value, Dialect dialect) {
    Guesses.untraced(variable);
    return variable.store(dialect, value);
  }
}
