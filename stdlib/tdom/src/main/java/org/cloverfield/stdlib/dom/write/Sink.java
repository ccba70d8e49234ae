package org.cloverfield.stdlib.dom.write;

import java.util.Arrays;
import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.encoding.Utf8Arrays;

/** Collects output as UTF-8, and hands it on in pieces that split no character. */
public final class Sink {
  /** Takes the bytes with which an array starts. The array is used again. */
  public interface Target {
    void take(byte[] bytes, int length);
  }

  private static final int PIECE = 1 << 16;

  private final Target target;
  private byte[] bytes = new byte[256];
  private int length;
  private long spent;

  /** How many brackets, up to two, ended what was handed on. */
  private int bracketsBefore;

  public Sink(Target target) {
    this.target = target;
  }

  /** The character must be ASCII. */
  Sink append(char c) {
    if (length == bytes.length) {
      makeRoom(1);
    }
    bytes[length++] = (byte) c;
    return this;
  }

  Sink append(String text) {
    if (text.length() > bytes.length - length) {
      return append(Encoding.UTF_8.encode(text));
    }
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return append(Encoding.UTF_8.encode(text));
      }
      bytes[length + i] = (byte) text.charAt(i);
    }
    length += text.length();
    return this;
  }

  Sink append(byte[] text) {
    append(text, 0, text.length);
    return this;
  }

  /** Appends whole characters. */
  void append(byte[] source, int start, int end) {
    if (end - start > bytes.length - length) {
      appendInPieces(source, start, end);
    } else {
      System.arraycopy(source, start, bytes, length, end - start);
      length += end - start;
    }
  }

  private void appendInPieces(byte[] source, int start, int end) {
    for (int at = start; at < end; ) {
      int stop = at + Math.min(end - at, PIECE);
      stop = stop < end ? Utf8Arrays.boundaryAtOrBefore(source, stop) : end;
      makeRoom(stop - at);
      append(source, at, stop);
      at = stop;
    }
  }

  /** Appends copies of a text that is one ASCII character, or a run of one. */
  void indent(String step, int count) {
    for (long left = (long) step.length() * count; left > 0; ) {
      int some = (int) Math.min(left, PIECE);
      if (some > bytes.length - length) {
        makeRoom(some);
      }
      Arrays.fill(bytes, length, length + some, (byte) step.charAt(0));
      length += some;
      left -= some;
    }
  }

  boolean endsWithBrackets() {
    return brackets() == 2;
  }

  private int brackets() {
    int count = 0;
    while (count < 2 && count < length && bytes[length - 1 - count] == ']') {
      count++;
    }
    return count == length ? Math.min(count + bracketsBefore, 2) : count;
  }

  private void makeRoom(int wanted) {
    if (length + wanted > PIECE) {
      flush();
    }
    if (wanted > bytes.length - length) {
      bytes = Arrays.copyOf(bytes, Math.min(4 * (length + wanted), PIECE));
    }
  }

  public void flush() {
    spent = Checkpoint.spend(spent, length);
    bracketsBefore = brackets();
    target.take(bytes, length);
    length = 0;
  }
}
