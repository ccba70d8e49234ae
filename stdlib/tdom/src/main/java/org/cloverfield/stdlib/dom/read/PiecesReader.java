package org.cloverfield.stdlib.dom.read;

import java.io.Reader;
import java.util.Iterator;
import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.runtime.value.Text;

/** Reads a text without making one string of it. A time limit can stop whoever reads. */
final class PiecesReader extends Reader {
  private final Iterator<String> rest;
  private String piece = "";
  private int at;
  private long spent;

  PiecesReader(Text text) {
    rest = text.pieces().iterator();
  }

  @Override
  public int read(char[] target, int offset, int length) {
    while (at == piece.length()) {
      if (!rest.hasNext()) {
        return -1;
      }
      piece = rest.next();
      at = 0;
    }
    int count = Math.min(length, piece.length() - at);
    if (count > 1 && Character.isHighSurrogate(piece.charAt(at + count - 1))) {
      count--; // A rope is slow to join the halves of a pair.
    }
    piece.getChars(at, at + count, target, offset);
    at += count;
    spent = Checkpoint.spend(spent, count);
    return count;
  }

  @Override
  public void close() {}
}
