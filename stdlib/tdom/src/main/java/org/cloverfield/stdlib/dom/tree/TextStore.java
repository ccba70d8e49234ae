package org.cloverfield.stdlib.dom.tree;

import java.util.Arrays;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.encoding.Utf8Arrays;

/**
 * Parsed texts and attribute values, as UTF-8 in large blocks. A piece is two bytes of length and
 * then its text, and its address is its block's number and its offset there. No piece has the
 * address 0, and none is ever changed or freed.
 */
final class TextStore {
  /** The most characters that one reservation may have. */
  private static final int LONGEST = 1 << 14;

  private static final int BLOCK_BITS = 18;
  private static final int BLOCK = 1 << BLOCK_BITS;
  private static final int MOST_BLOCKS = 1 << (Integer.SIZE - BLOCK_BITS);
  private static final int HEADER = 2;

  private byte[] block = new byte[128];
  private byte[][] blocks = {block};
  private int number;
  private int used = 1;

  /**
   * Makes room for some pieces, which will lie one after another, and returns the address of the
   * first. Returns 0 if they are too long, or if there are no addresses left.
   */
  int reserve(int pieces, long characters) {
    if (characters > LONGEST) {
      return 0;
    }
    int needed = HEADER * pieces + (int) Utf8Arrays.roomFor(characters);
    return used + needed < block.length || grow(needed) ? number << BLOCK_BITS | used : 0;
  }

  private boolean grow(int needed) {
    if (used + needed < BLOCK) {
      block = Arrays.copyOf(block, Math.min(2 * (used + needed), BLOCK));
    } else if (number + 1 < MOST_BLOCKS) {
      if (++number == blocks.length) {
        blocks = Arrays.copyOf(blocks, 2 * number);
      }
      block = new byte[BLOCK];
      used = 0;
    } else {
      return false;
    }
    blocks[number] = block;
    return true;
  }

  void add(char[] text, int start, int end) {
    int after = Utf8Arrays.encode(text, start, end, block, used + HEADER);
    int length = after - used - HEADER;
    block[used] = (byte) length;
    block[used + 1] = (byte) (length >>> Byte.SIZE);
    used = after;
  }

  private static int length(byte[] bytes, int offset) {
    return (bytes[offset] & 0xFF) | (bytes[offset + 1] & 0xFF) << Byte.SIZE;
  }

  private static int offset(byte[] bytes, int address, int skipped) {
    int offset = address & (BLOCK - 1);
    for (int i = 0; i < skipped; i++) {
      offset += HEADER + length(bytes, offset);
    }
    return offset;
  }

  /** Gives the piece that is so many after the one at an address. */
  void give(int address, int skipped, TextTaker taker) {
    byte[] bytes = blocks[address >>> BLOCK_BITS];
    int offset = offset(bytes, address, skipped);
    taker.take(bytes, offset + HEADER, offset + HEADER + length(bytes, offset));
  }

  String piece(int address, int skipped) {
    byte[] bytes = blocks[address >>> BLOCK_BITS];
    int offset = offset(bytes, address, skipped);
    return Encoding.UTF_8.decode(bytes, offset + HEADER, offset + HEADER + length(bytes, offset));
  }
}
