package org.cloverfield.stdlib.channel;

import java.io.IOException;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.encoding.Utf8Arrays;
import org.cloverfield.stdlib.encoding.Utf8Gatherer;
import org.jspecify.annotations.Nullable;

/**
 * The reading side of a channel.
 *
 * <p>The buffer holds bytes as the driver gave them, and they are decoded only when they are taken.
 * So the encoding may change at any point, and the position is the driver's less the buffer's size.
 * Line ends and the end-of-file character are found among the encoding's code units.
 */
final class Input {
  private static final int READS_BEFORE_BULK = 8;
  private static final int NONE = -1;

  final ByteQueue buffer = new ByteQueue();
  Translation translation = Translation.AUTO;
  int eofChar;
  boolean atEnd;
  boolean blocked;

  /** Whether what is buffered was too little for the last read, so that it is no event. */
  boolean starved;

  private final Channel channel;
  private boolean atEofChar;
  private boolean afterCarriageReturn;
  private boolean cameShort;
  private int fullReads;

  Input(Channel channel) {
    this.channel = channel;
  }

  void discard() {
    buffer.clear();
    afterCarriageReturn = false;
    fullReads = 0;
    forgetEnd();
  }

  void forgetEnd() {
    atEnd = false;
    atEofChar = false;
    blocked = false;
    starved = false;
  }

  boolean isReady() {
    return atEofChar || (!buffer.isEmpty() && !starved);
  }

  private void begin() {
    atEnd = atEofChar;
    blocked = false;
    starved = false;
    cameShort = false;
  }

  /** Reads from the driver, and says whether anything came. */
  private boolean fill() throws IOException {
    if (cameShort && !channel.isBlocking()) {
      // The driver has just given all that it had.
      blocked = true;
      starved = true;
      return false;
    }
    int size = channel.bufferSize;
    Driver driver = channel.driver();
    if (!driver.isStorage()) {
      channel.beforeWaiting();
    }
    if (fullReads >= READS_BEFORE_BULK && !channel.bufferSizeChosen && !driver.runsScripts()) {
      size = Channel.BULK_SIZE;
    }
    int count;
    if (driver.runsScripts()) {
      // The script may use this channel meanwhile, and move the buffer.
      byte[] chunk = new byte[size];
      count = driver.read(chunk, 0, size);
      buffer.add(chunk, 0, Math.max(count, 0));
    } else {
      buffer.reserve(size);
      count = driver.read(buffer.bytes, buffer.tail, size);
      buffer.tail += Math.max(count, 0);
    }
    if (count == size && fullReads < READS_BEFORE_BULK) {
      fullReads++;
    }
    cameShort = count > 0 && count < size;
    atEnd = count < 0;
    blocked = count == 0;
    starved = blocked;
    return count > 0;
  }

  /** The position of the first whole code unit from {@code start} that is one of three. */
  private int find(int start, int end, int first, int second, int third) {
    Encoding encoding = channel.encoding;
    byte[] bytes = buffer.bytes;
    int width = encoding.unitSize();
    int at = start;
    if (width == 1) {
      int highest = Math.max(first, Math.max(second, third));
      for (; at < end; at++) {
        int unit = bytes[at] & 0xFF;
        if (unit <= highest && (unit == first || unit == second || unit == third)) {
          break;
        }
      }
      return at;
    }
    for (; at + width <= end; at += width) {
      int unit = encoding.unitAt(bytes, at);
      if (unit == first || unit == second || unit == third) {
        break;
      }
    }
    return at;
  }

  /** The code unit at a position, or NONE if it has not all come. */
  private int unitAt(int position) {
    Encoding encoding = channel.encoding;
    return position + encoding.unitSize() <= buffer.tail
        ? encoding.unitAt(buffer.bytes, position)
        : NONE;
  }

  private int stopUnit() {
    return eofChar == 0 ? NONE : eofChar;
  }

  private void skipRestOfLineEnd() {
    if (afterCarriageReturn && unitAt(buffer.head) != NONE) {
      afterCarriageReturn = false;
      if (unitAt(buffer.head) == '\n') {
        buffer.head += channel.encoding.unitSize();
      }
    }
  }

  /** The next line without its end, or null if there is none, or none yet. */
  @Nullable String readLine() throws IOException {
    begin();
    int searched = 0;
    while (true) {
      skipRestOfLineEnd();
      int width = channel.encoding.unitSize();
      int feed = translation == Translation.AUTO || translation == Translation.LF ? '\n' : NONE;
      int carriage = translation == Translation.LF ? NONE : '\r';
      int at = find(buffer.head + searched, buffer.tail, feed, carriage, stopUnit());
      int unit = unitAt(at);
      searched = at - buffer.head;
      if (unit != NONE && unit == stopUnit()) {
        atEofChar = true;
        atEnd = true;
        return searched == 0 ? null : takeLine(at, 0);
      }
      if (unit != NONE && translation != Translation.CRLF) {
        String line = takeLine(at, width);
        afterCarriageReturn = unit == '\r' && translation == Translation.AUTO;
        skipRestOfLineEnd();
        return line;
      }
      if (unit != NONE && unitAt(at + width) == '\n') {
        return takeLine(at, 2 * width);
      }
      if (unit != NONE && unitAt(at + width) != NONE) {
        searched += width;
      } else if (!fill()) {
        return blocked || buffer.isEmpty() ? null : takeLine(buffer.tail, 0);
      } else if (searched > buffer.size()) {
        searched = 0;
      }
    }
  }

  private String takeLine(int end, int lineEndSize) {
    String line = channel.encoding.decode(buffer.bytes, buffer.head, end);
    buffer.head = end + lineEndSize;
    return line;
  }

  /** Whether the characters read are the very bytes that the driver gives. */
  boolean isRaw() {
    return channel.encoding.isTransparent() && translation == Translation.LF && eofChar == 0;
  }

  /**
   * Up to {@code limit} characters.
   *
   * @param eager whether to return what there is, and not wait for the rest
   */
  Text read(int limit, boolean eager) throws IOException {
    begin();
    if (isRaw()) {
      return Text.ofBytes(readBytes(limit, eager));
    }
    if (limit < Integer.MAX_VALUE || eager || !isPlainUtf8()) {
      return decode(limit, eager);
    }
    Text wellFormed = gatherUtf8();
    return atEnd && buffer.isEmpty() ? wellFormed : wellFormed.concat(decode(limit, false));
  }

  private boolean isPlainUtf8() {
    return channel.encoding == Encoding.UTF_8
        && (translation == Translation.AUTO || translation == Translation.LF)
        && eofChar == 0
        && channel.isBlocking()
        && channel.driver().isStorage()
        && !channel.driver().runsScripts();
  }

  /** Reads up to the end, or to a byte that is not well-formed. */
  private Text gatherUtf8() throws IOException {
    Utf8Gatherer gatherer = new Utf8Gatherer(translation == Translation.AUTO);

    do {
      skipRestOfLineEnd();

      buffer.head = gatherer.take(buffer.bytes, buffer.head, buffer.tail);
    } while (buffer.size() < Utf8Arrays.LONGEST_CHARACTER && !atEnd && fill());
    afterCarriageReturn |= gatherer.isAfterReturn();
    return gatherer.text();
  }

  private Text decode(int limit, boolean eager) throws IOException {
    StringBuilder text = new StringBuilder();
    int wanted = limit;
    while (wanted > 0) {
      int before = text.length();
      decodeRun(text, wanted);
      wanted -= text.codePointCount(before, text.length());
      if (text.length() > before) {
        continue;
      }
      if (atEnd || (eager && before > 0) || (!fill() && blocked)) {
        break;
      }
    }
    if (wanted == 0 && !buffer.isEmpty() && !atEofChar) {
      atEnd = false;
    }
    return Text.of(text.toString());
  }

  /** Takes the characters before the next one that needs care, or else that one. */
  private void decodeRun(StringBuilder text, int wanted) {
    skipRestOfLineEnd();
    int width = channel.encoding.unitSize();
    int carriage = translation == Translation.LF ? NONE : '\r';
    int horizon = (int) Math.min(buffer.tail, buffer.head + 8L * wanted + 8);
    int at = find(buffer.head, horizon, carriage, stopUnit(), NONE);
    int unit = at < horizon ? unitAt(at) : NONE;
    if (at > buffer.head || unit == NONE) {
      boolean complete = unit != NONE || (atEnd && horizon == buffer.tail);
      int before = text.length();
      int start = buffer.head;
      int end = unit == NONE ? horizon : at;
      buffer.head = channel.encoding.decode(buffer.bytes, start, end, complete, wanted, text);
      if (text.length() == before && buffer.head > start) {
        decodeRun(text, wanted); // That was only a change of shift state.
      }
    } else if (unit == stopUnit()) {
      atEofChar = true;
      atEnd = true;
    } else if (translation != Translation.CRLF) {
      text.append('\n');
      buffer.head += width;
      afterCarriageReturn = translation == Translation.AUTO;
      skipRestOfLineEnd();
    } else if (unitAt(at + width) == '\n') {
      text.append('\n');
      buffer.head += 2 * width;
    } else if (unitAt(at + width) != NONE || atEnd) {
      text.append('\r');
      buffer.head += width;
    }
  }

  private byte[] readBytes(int limit, boolean eager) throws IOException {
    skipRestOfLineEnd();
    while (buffer.size() < limit && !(eager && !buffer.isEmpty()) && fill()) {
      skipRestOfLineEnd();
    }
    byte[] bytes = new byte[Math.min(limit, buffer.size())];
    buffer.take(bytes, 0, bytes.length);
    if (buffer.isEmpty()) {
      buffer.clear();
    }
    return bytes;
  }
}
