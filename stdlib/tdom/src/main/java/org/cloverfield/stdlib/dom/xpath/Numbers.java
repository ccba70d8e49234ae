package org.cloverfield.stdlib.dom.xpath;

import java.util.List;
import org.jaxen.Context;
import org.jaxen.JaxenException;
import org.jaxen.expr.Expr;

/** An operand, as a number. Jaxen alone would read it as Java does, and take {@code 5d} for 5. */
record Numbers(Expr operand) implements Expr {
  private static final int EXACT_DIGITS = 15;

  @Override
  public String getText() {
    return operand.getText();
  }

  @Override
  public Expr simplify() {
    return new Numbers(operand.simplify());
  }

  @Override
  public Object evaluate(Context context) throws JaxenException {
    Object value = operand.evaluate(context);
    return value instanceof Double ? value : (Object) of(value);
  }

  static double of(Object value) {
    if (value instanceof String text) {
      return parse(text);
    }
    if (value instanceof Double number) {
      return number;
    }
    if (value instanceof Item item) {
      return parse(item.stringValue());
    }
    if (value instanceof List<?> items) {
      return items.isEmpty() ? Double.NaN : parse(NodeSet.stringValue(items, 0));
    }
    return (Boolean) value ? 1 : 0;
  }

  private static double parse(String padded) {
    String text = padded.trim();
    boolean negative = text.startsWith("-");
    long mantissa = 0;
    int digits = 0;
    double scale = 0;
    for (int i = negative ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        mantissa = 10 * mantissa + (c - '0');
        digits++;
        scale *= 10;
      } else if (c == '.' && scale == 0) {
        scale = 1;
      } else {
        return Double.NaN;
      }
    }
    if (digits == 0 || digits > EXACT_DIGITS) {
      return digits == 0 ? Double.NaN : Double.parseDouble(text);
    }
    // Both are exact, so the quotient is rounded once.
    double magnitude = mantissa / Math.max(scale, 1);
    return negative ? -magnitude : magnitude;
  }
}
