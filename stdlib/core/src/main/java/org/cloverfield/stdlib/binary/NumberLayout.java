package org.cloverfield.stdlib.binary;

import java.math.BigInteger;
import java.nio.ByteOrder;
import org.cloverfield.runtime.value.BigInt;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** How a field stores one number in bytes. */
record NumberLayout(int size, boolean bigEndian, boolean real) {
  private static final boolean NATIVE = ByteOrder.nativeOrder().equals(ByteOrder.BIG_ENDIAN);

  /** The layout that a type letter names, or null. */
  static @Nullable NumberLayout of(int type) {
    boolean bigEndian = "tnmfd".indexOf(type) >= 0 ? NATIVE : Character.isUpperCase(type);
    return switch (type) {
      case 'c' -> new NumberLayout(1, bigEndian, false);
      case 's', 'S', 't' -> new NumberLayout(2, bigEndian, false);
      case 'i', 'I', 'n' -> new NumberLayout(4, bigEndian, false);
      case 'w', 'W', 'm' -> new NumberLayout(8, bigEndian, false);
      case 'r', 'R', 'f' -> new NumberLayout(4, bigEndian, true);
      case 'q', 'Q', 'd' -> new NumberLayout(8, bigEndian, true);
      default -> null;
    };
  }

  void write(Value value, byte[] bytes, int at) {
    long bits = real ? realBits(value) : value.asLong();
    for (int i = 0; i < size; i++) {
      bytes[at + (bigEndian ? size - 1 - i : i)] = (byte) bits;
      bits >>= Byte.SIZE;
    }
  }

  private long realBits(Value value) {
    double number = value.asNumberOrNull() instanceof Real any ? any.value : value.asDouble();
    return size == Double.BYTES
        ? Double.doubleToRawLongBits(number)
        : Float.floatToRawIntBits(
            (float)
                (Math.abs(number) > Float.MAX_VALUE
                    ? Math.copySign(Float.MAX_VALUE, number)
                    : number));
  }

  Value read(byte[] bytes, int at, boolean unsigned) {
    long bits = 0;
    for (int i = 0; i < size; i++) {
      bits = bits << Byte.SIZE | (bytes[at + (bigEndian ? i : size - 1 - i)] & 0xFF);
    }
    if (real) {
      return Real.of(
          size == Double.BYTES ? Double.longBitsToDouble(bits) : Float.intBitsToFloat((int) bits));
    }
    if (unsigned) {
      return bits >= 0
          ? Int.of(bits)
          : BigInt.of(BigInteger.valueOf(bits & Long.MAX_VALUE).setBit(Long.SIZE - 1));
    }
    int spare = Long.SIZE - size * Byte.SIZE;
    return Int.of(bits << spare >> spare);
  }
}
