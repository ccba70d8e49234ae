package org.cloverfield.stdlib.jvm;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.cloverfield.runtime.value.Foreign;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.ScriptError;
import org.jspecify.annotations.Nullable;

/** Any object that is no container, or one that {@code java cast} has given a type. */
final class JavaObject extends Foreign implements Held {
  /** A decimal whose point is further off than this keeps its exponent. */
  private static final int MOST_PLAIN_DIGITS = 1000;

  private final Bridge bridge;
  private final Object object;
  private final Class<?> type;

  JavaObject(Bridge bridge, Object object, Class<?> type) {
    this.bridge = bridge;
    this.object = object;
    this.type = type;
  }

  @Override
  public Object object() {
    return object;
  }

  @Override
  public Class<?> type() {
    return type;
  }

  @Override
  public String toString() {
    return switch (object) {
      case Enum<?> constant -> constant.name();
      case CharSequence text -> text.toString();
      case BigDecimal decimal when Math.abs((long) decimal.scale()) <= MOST_PLAIN_DIGITS ->
          decimal.toPlainString();
      case Number number ->
          Numeric.parse(number.toString()) != null
              ? number.toString()
              : Real.of(number.doubleValue()).toString();
      default -> bridge.labelOf(object);
    };
  }

  private boolean isText() {
    return object instanceof CharSequence || object instanceof Number;
  }

  @Override
  public @Nullable Numeric asNumberOrNull() {
    return isText() ? asText().asNumberOrNull() : null;
  }

  @Override
  public boolean isEmpty() {
    return object instanceof CharSequence text && text.isEmpty();
  }

  @Override
  public boolean isChangeable() {
    return isText() && !(object instanceof BigDecimal || object instanceof BigInteger);
  }

  @Override
  public void requireOrder() {
    if (!isText() && !(object instanceof Enum)) {
      throw unordered(object);
    }
  }

  static ScriptError unordered(Object object) {
    return new ScriptError(
        "can't order a "
            + object.getClass().getName()
            + ": call its compareTo, or compare its parts",
        "CLOVER",
        "JAVA",
        "ORDER");
  }
}
