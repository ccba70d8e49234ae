package org.cloverfield.runtime.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.cloverfield.runtime.syntax.NumberSyntax;

/** A floating-point number. */
public final class Real extends Numeric {
  public final double value;

  private Real(double value) {
    this.value = value;
  }

  public static Real of(double value) {
    return new Real(value);
  }

  @Override
  public double toDouble() {
    return value;
  }

  @Override
  public BigInteger toBigInteger() {
    if (Double.isNaN(value)) {
      throw new ScriptError(
          "floating point value is Not a Number", "TCL", "VALUE", "DOUBLE", "NAN");
    }
    if (Double.isInfinite(value)) {
      String message = "integer value too large to represent";
      throw new ScriptError(message, "ARITH", "IOVERFLOW", message);
    }
    return new BigDecimal(value).toBigInteger();
  }

  @Override
  public String toString() {
    int digits = Precision.digits();
    return digits == Precision.SHORTEST
        ? NumberSyntax.format(value)
        : NumberSyntax.format(value, digits);
  }
}
