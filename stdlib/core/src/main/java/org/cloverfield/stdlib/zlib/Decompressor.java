package org.cloverfield.stdlib.zlib;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.channel.ByteQueue;
import org.jspecify.annotations.Nullable;

/**
 * Expands a stream of bytes, only as far as it is read, so that a small input cannot fill memory.
 */
final class Decompressor {
  private static final int TRAILER_SIZE = 8;

  private final Format format;
  private final Inflater inflater;
  private final CRC32 crc = new CRC32();
  private ByteBuffer input = ByteBuffer.allocate(0);
  private byte @Nullable [] dictionary;
  private @Nullable DictValue header;
  private boolean finished;

  /** What zlib found wrong with the data, if it has said. */
  @Nullable String fault;

  Decompressor(Format format) {
    this.format = format;
    inflater = new Inflater(format != Format.ZLIB);
  }

  void setDictionary(byte[] bytes) {
    dictionary = bytes;
    if (format == Format.RAW) {
      inflater.setDictionary(bytes);
    }
  }

  void put(byte[] bytes, int start, int length) {
    if (input.capacity() - input.limit() < length) {
      int size = Text.checkLength((long) input.remaining() + length);
      input =
          ByteBuffer.allocate(Math.clamp((long) size + input.remaining(), 0, Text.MAX_LENGTH))
              .put(input)
              .flip();
    }
    int end = input.limit();
    input.limit(end + length).put(end, bytes, start, length);
  }

  /**
   * Expands some bytes and returns their count, which is 0 at the end or if more input is needed.
   */
  int read(byte[] bytes, int start, int length) {
    if (finished || !hasHeader()) {
      return 0;
    }
    int count = inflater.finished() ? 0 : inflate(bytes, start, length);
    if (format == Format.GZIP) {
      crc.update(bytes, start, count);
    }
    finished = inflater.finished() && (format != Format.GZIP || hasTrailer());
    return count;
  }

  private boolean hasHeader() {
    if (format == Format.GZIP && header == null) {
      int start = input.position();
      header = GzipHeader.read(input);
      input.position(header == null ? start : input.position());
    }
    return format != Format.GZIP || header != null;
  }

  private int inflate(byte[] bytes, int start, int length) {
    try {
      inflater.setInput(input);
      int count = inflater.inflate(bytes, start, length);
      if (count > 0 || !inflater.needsDictionary()) {
        return count;
      }
      if (dictionary == null) {
        throw new ScriptError(
            "need dictionary", "TCL", "ZLIB", "NEED_DICT", Long.toString(checksum()));
      }
      inflater.setDictionary(dictionary);
      return inflater.inflate(bytes, start, length);
    } catch (DataFormatException | IllegalArgumentException damaged) {
      fault = damaged.getMessage();
      throw Format.dataError();
    }
  }

  private boolean hasTrailer() {
    if (input.remaining() < TRAILER_SIZE) {
      return false;
    }
    input.order(ByteOrder.LITTLE_ENDIAN);
    if (input.getInt() != (int) crc.getValue()
        || input.getInt() != (int) inflater.getBytesWritten()) {
      fault = "incorrect data check";
      throw Format.dataError();
    }
    return true;
  }

  /** Up to {@code limit} bytes, of those that the input so far gives. */
  byte[] read(int limit) {
    ByteQueue all = new ByteQueue();
    byte[] chunk = new byte[1 << 14];
    int count;
    do {
      count = read(chunk, 0, Math.min(chunk.length, limit - all.size()));
      all.add(chunk, 0, count);
    } while (count > 0 && all.size() < limit);
    return all.takeAll();
  }

  /** Takes the input that follows the compressed data. */
  byte[] surplus() {
    byte[] rest = new byte[input.remaining()];
    input.get(rest);
    return rest;
  }

  boolean isFinished() {
    return finished;
  }

  DictValue header() {
    return header == null ? DictValue.EMPTY : header;
  }

  long checksum() {
    return format == Format.RAW
        ? 1
        : format == Format.GZIP ? crc.getValue() : Integer.toUnsignedLong(inflater.getAdler());
  }

  void close() {
    inflater.end();
  }
}
