package org.cloverfield.stdlib.text;

import java.math.BigInteger;
import java.util.Locale;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Value;

/** The integer conversions of {@code format}. */
final class IntegerFormat {
  private IntegerFormat() {}

  static void append(StringBuilder out, Field field, int width, int precision, Value argument) {
    if (field.isBig && field.conversion == 'u') {
      throw Cursor.error("unsigned bignum format is invalid", "BADUNSIGNED");
    }
    Numeric number = argument.asInteger();
    int radix = radix(field.conversion);
    String sign = "";
    String digits;
    if (field.isBig) {
      BigInteger big = number.toBigInteger();
      sign = big.signum() < 0 ? "-" : field.positiveSign;
      digits = big.abs().toString(radix);
    } else {
      long bits = number instanceof Int small ? small.value : number.toBigInteger().longValue();
      if (field.conversion == 'd' || field.conversion == 'i') {
        bits = field.isShort ? (short) bits : bits;
        sign = bits < 0 ? "-" : field.positiveSign;
        bits = Math.abs(bits);
      } else if (field.isShort) {
        bits &= 0xFFFF;
      }
      digits = radix == 16 ? Long.toHexString(bits) : Long.toUnsignedString(bits, radix);
    }
    if (field.conversion == 'X') {
      digits = digits.toUpperCase(Locale.ROOT);
    }
    String head = sign;
    int leastDigits = precision;
    if (field.alternate && radix == 8) {
      leastDigits = Math.max(precision, digits.equals("0") ? 1 : digits.length() + 1);
    } else if (field.alternate && radix != 10) {
      head = sign + '0' + (char) field.conversion;
    }
    if (field.zeroFilled && precision < 0) {
      leastDigits = Math.max(leastDigits, Math.abs(width) - head.length());
    }
    Field.checkSize((long) out.length() + leastDigits);
    String zeros = "0".repeat(Math.max(0, leastDigits - digits.length()));
    String text = head.isEmpty() && zeros.isEmpty() ? digits : head + zeros + digits;
    field.pad(out, text, text.length(), width, ' ');
  }

  private static int radix(int conversion) {
    return switch (conversion) {
      case 'x', 'X' -> 16;
      case 'o' -> 8;
      case 'b' -> 2;
      default -> 10;
    };
  }
}
