package org.cloverfield.compiler.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.jvm.Bridge;
import org.jspecify.annotations.Nullable;

/**
 * A script's value, which can be read in any way that it spells. A reading that does not fit throws
 * {@link CloverException}. Reading counts as a use of the interpreter, so only one thread may do
 * either at a time; what the readings return, other than further {@code ScriptValue}s, is free.
 */
public final class ScriptValue {
  private final Session session;
  final Value value;

  ScriptValue(Session session, Value value) {
    this.session = session;
    this.value = Aggregate.share(value);
  }

  /** Anything that may hold a delayed call is read under the interpreter's limits. */
  private <T extends @Nullable Object> T read(Function<Value, T> reading) {
    boolean inert =
        value instanceof Text
            || value instanceof Numeric
            || (value instanceof Aggregate whole && whole.isPlain());
    if (!inert && !session.isClosed()) {
      return session.use(_ -> reading.apply(value));
    }
    try {
      return reading.apply(value);
    } catch (ScriptError error) {
      throw new CloverException(error);
    }
  }

  /** {@return whether it is null, which has no other reading} */
  public boolean isNull() {
    return read(it -> Indirect.unwrap(it) instanceof Null);
  }

  /** {@return its string form} */
  public String asString() {
    return read(Value::toString);
  }

  /** {@return the integer that it spells, which must fit} */
  public long asLong() {
    return read(
        it -> {
          if (it.asInteger() instanceof Int small) {
            return small.value;
          }
          throw new ScriptError("integer value too large to represent", "ARITH", "IOVERFLOW");
        });
  }

  /** {@return the number that it spells} */
  public double asDouble() {
    return read(Value::asDouble);
  }

  /** {@return its truth, as {@code if} reads it} */
  public boolean asBoolean() {
    return read(Value::asBoolean);
  }

  /** {@return its elements as a list} */
  public List<ScriptValue> asList() {
    Value[] elements = read(it -> it.asList().toArray());
    return Arrays.stream(elements).map(element -> new ScriptValue(session, element)).toList();
  }

  /** {@return its entries as a dict, in order} */
  public Map<String, ScriptValue> asMap() {
    Value[] pairs = read(it -> it.asDict().toArray());
    Map<String, ScriptValue> entries = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      entries.put(pairs[i].toString(), new ScriptValue(session, pairs[i + 1]));
    }
    return Collections.unmodifiableMap(entries);
  }

  /**
   * {@return the nearest Java value} That is null, the Java object that it holds, an {@code
   * Integer}, {@code Long}, {@code BigInteger} or {@code Double} if it spells one exactly, a {@code
   * byte[]}, {@code List} or {@code Map} if it was made as one, and else a {@code String}.
   */
  public @Nullable Object toJava() {
    return this.<@Nullable Object>read(Bridge::toJava);
  }

  /**
   * Converts it as an argument of a Java method is converted. A command prefix can become a
   * functional interface, and each call of that is a use of the interpreter.
   *
   * @param type a class, which may be primitive
   * @return the value as one of that class
   */
  @SuppressWarnings("unchecked") // A primitive's class has the type of its box.
  public <T> @Nullable T as(Class<T> type) {
    return (T) session.<@Nullable Object>use(interp -> Bridge.toJava(interp, value, type));
  }

  /**
   * A quick test for change, which reads neither value.
   *
   * @param other another value
   * @return whether both are the very same value; two that are not may still be equal
   */
  public boolean isIdenticalTo(ScriptValue other) {
    return value == other.value;
  }

  /** {@return its string form, or the word {@code null}} */
  @Override
  public String toString() {
    return isNull() ? "null" : asString();
  }
}
