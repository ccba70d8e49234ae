package org.cloverfield.runtime.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumberSyntaxTest {
  @Test
  void readsAsTclshDoes() {
    Differential.compare(
        Differential.texts(
            5,
            "0",
            "0",
            "1",
            "7",
            "8",
            "123456789",
            "9223372036854775808",
            ".",
            "e",
            "E",
            "-",
            "+",
            " ",
            "\n",
            "0x",
            "0o",
            "0B",
            "f",
            "Inf",
            "inity",
            "nan",
            "nan(",
            ")",
            "_",
            "\u0661"),
        """
        proc answer s {
          if {![catch {expr {$s + 0}} sum]} {return [expr {$s * 1}]}
          lindex $::errorCode end
        }
        """,
        text -> {
          Number number = NumberSyntax.parse(text);
          if (number instanceof Double real) {
            return real.isNaN() ? "non-numeric floating-point value" : NumberSyntax.format(real);
          } else if (number != null) {
            return number.toString();
          } else if (NumberSyntax.looksLikeBadOctal(text)) {
            return "invalid octal number";
          }
          return text.isEmpty() ? "empty string" : "non-numeric string";
        });
  }

  @Test
  void printsAsTclshDoes() {
    Random random = new Random(86);
    List<String> bits = new ArrayList<>();
    for (int i = 0; i < Differential.SAMPLES; i++) {
      double value =
          switch (i % 4) {
            case 0 -> random.nextGaussian() * Math.pow(10, random.nextInt(-8, 16));
            case 1 -> Double.parseDouble(random.nextInt(-999, 999) + "e" + random.nextInt(-9, 18));
            case 2 -> Double.MIN_VALUE * (i / 4 * 2 + 1);
            default -> random.nextDouble() * Math.pow(10, random.nextInt(-300, 300));
          };
      bits.add(Long.toString(Double.doubleToLongBits(value)));
    }
    Differential.compare(
        bits,
        "proc answer s {binary scan [binary format w $s] q real; return $real}",
        text -> NumberSyntax.format(Double.longBitsToDouble(Long.parseLong(text))));
  }

  @Test
  void readsBooleanWordsAsTclshDoes() {
    Differential.compare(
        Differential.texts(3, "t", "RUE", "r", "y", "es", "o", "N", "f", "F", "alse", " ", "ſ"),
        "proc answer s {expr {[string is boolean -strict $s] ? $s ? {true} : {false} : {null}}}",
        text -> String.valueOf(NumberSyntax.parseBoolean(text)));
  }

  @Test
  void integersAreBigOnlyPast64Bits() {
    assertEquals(Long.MIN_VALUE, NumberSyntax.parse("-9223372036854775808"));
    assertEquals(Long.MAX_VALUE, NumberSyntax.parse("0x7fffffffffffffff"));
    assertEquals(BigInteger.TWO.pow(63), NumberSyntax.parse("9223372036854775808"));
    BigInteger huge = BigInteger.valueOf(7).pow(9000);
    assertEquals(huge, NumberSyntax.parse(huge.toString()));
  }

  @ParameterizedTest
  @CsvSource({
    "x12y, false, 2",
    "x-1.5e3y, false, 6",
    "x-1.5e3y, true, 2",
    "x1e+, false, 1",
    "x0x, false, 1",
    "x0789, false, 2",
    "x0789., false, 5",
    "xinfinite, false, 3",
    "xinf, true, 0",
    "x-., false, 0",
    "x, false, 0"
  })
  void measuresTheLongestNumber(String text, boolean integerOnly, int length) {
    assertEquals(length, NumberSyntax.prefixLength(text, 1, integerOnly));
  }

  @ParameterizedTest
  @CsvSource({
    "1e17, 1e+17",
    "1e16, 10000000000000000.0",
    "1e-5, 1e-5",
    "-1e-4, -0.0001",
    "-0.0, -0.0",
    "-Infinity, -Inf",
    "NaN, NaN",
    "-9.9e-324, -1e-323"
  })
  void printsTheEdges(double value, String text) {
    assertEquals(text, NumberSyntax.format(value));
  }
}
