package org.cloverfield.runtime.operation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.cloverfield.runtime.value.BigInt;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Value;

class BigArithmeticTest {
  @Provide
  Arbitrary<BigInteger> nearEdges() {
    return Combinators.combine(
            Arbitraries.of(0, 62, 63, 64, 65, 126, 127, 128),
            Arbitraries.of(-1, 1),
            Arbitraries.oneOf(Arbitraries.longs().between(-2, 2), Arbitraries.longs()))
        .as(
            (bits, sign, offset) ->
                BigInteger.valueOf(sign).shiftLeft(bits).add(BigInteger.valueOf(offset)));
  }

  @Property(seed = "1", tries = 5000)
  void agreesWithBigInteger(
      @ForAll("nearEdges") BigInteger x,
      @ForAll("nearEdges") BigInteger y,
      @ForAll @IntRange(max = 70) int count) {
    Value a = BigInt.of(x);
    Value b = BigInt.of(y);
    check(x.add(y), Arithmetic.add(a, b));
    check(x.subtract(y), Arithmetic.subtract(a, b));
    check(x.multiply(y), Arithmetic.multiply(a, b));
    check(x.and(y), Arithmetic.bitAnd(a, b));
    check(x.or(y), Arithmetic.bitOr(a, b));
    check(x.xor(y), Arithmetic.bitXor(a, b));
    check(x.not(), Arithmetic.bitNot(a));
    check(x.shiftLeft(count), Arithmetic.shiftLeft(a, Int.of(count)));
    check(x.shiftRight(count), Arithmetic.shiftRight(a, Int.of(count)));
  }

  private static void check(BigInteger expected, Value actual) {
    assertEquals(expected.toString(), actual.toString());
    assertEquals(expected.bitLength() < Long.SIZE, actual instanceof Int);
  }
}
