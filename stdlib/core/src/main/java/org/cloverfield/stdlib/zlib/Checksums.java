package org.cloverfield.stdlib.zlib;

import java.util.zip.Adler32;
import java.util.zip.CRC32;

/** Checksums that go on from an earlier value, which Java's classes cannot be given. */
final class Checksums {
  private static final int CRC_POLYNOMIAL = 0xEDB88320;
  private static final int ADLER_MODULUS = 65_521;

  private Checksums() {}

  static long crc32(byte[] data, int earlier) {
    // Four bytes put the sum in any state: undo their 32 steps to find which.
    int state = ~earlier;
    for (int bit = 0; bit < Integer.SIZE; bit++) {
      state = state < 0 ? (state ^ CRC_POLYNOMIAL) << 1 | 1 : state << 1;
    }
    CRC32 crc = new CRC32();
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      crc.update(~state >>> shift);
    }
    crc.update(data);
    return crc.getValue();
  }

  static long adler32(byte[] data, int earlier) {
    Adler32 fresh = new Adler32();
    fresh.update(data);
    long lead = (earlier & 0xFFFF) - 1L;
    long low = Math.floorMod((fresh.getValue() & 0xFFFF) + lead, ADLER_MODULUS);
    long high =
        Math.floorMod(
            (fresh.getValue() >> 16) + (earlier >>> 16) + lead * data.length, ADLER_MODULUS);
    return high << 16 | low;
  }
}
