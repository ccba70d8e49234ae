package org.cloverfield.stdlib.zlib;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.channel.ByteQueue;
import org.jspecify.annotations.Nullable;

/** Compresses a stream of bytes into a queue. */
final class Compressor {
  final ByteQueue output = new ByteQueue();
  private final Format format;
  private final Deflater deflater;
  private final CRC32 crc = new CRC32();
  private final byte[] chunk = new byte[1 << 14];
  private byte @Nullable [] header;
  private boolean finished;
  private long checksum;

  Compressor(Format format, int level, @Nullable DictValue fields) {
    this.format = format;
    header = format == Format.GZIP ? GzipHeader.write(fields, level) : null;
    deflater = new Deflater(level, format != Format.ZLIB);
    checksum = format == Format.GZIP ? 0 : 1;
  }

  void setDictionary(byte[] dictionary) {
    if (format == Format.GZIP
        || finished
        || (format == Format.ZLIB && deflater.getBytesRead() > 0)) {
      throw new ScriptError("stream error", "TCL", "ZLIB", "STREAM");
    }
    deflater.setDictionary(dictionary);
  }

  /** Takes bytes, and then flushes in one of {@link Deflater}'s ways. */
  void put(byte[] bytes, int start, int length, int flush) {
    if (finished) {
      throw new ScriptError("already past compressed stream end", "TCL", "ZIP", "CLOSED");
    }
    if (format == Format.GZIP) {
      crc.update(bytes, start, length);
    }
    deflater.setInput(bytes, start, length);
    while (!deflater.needsInput()) {
      step(Deflater.NO_FLUSH);
    }
    while (flush != Deflater.NO_FLUSH && step(flush) == chunk.length) {
      // A full chunk may not be the last.
    }
  }

  private int step(int flush) {
    if (header != null) {
      output.add(header);
      header = null;
    }
    int count = deflater.deflate(chunk, 0, chunk.length, flush);
    output.add(chunk, 0, count);
    checksum = format == Format.GZIP ? crc.getValue() : Integer.toUnsignedLong(deflater.getAdler());
    return count;
  }

  void finish() {
    if (finished) {
      return;
    }
    deflater.finish();
    while (!deflater.finished()) {
      step(Deflater.NO_FLUSH);
    }
    if (format == Format.GZIP) {
      ByteBuffer trailer = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
      output.add(trailer.putInt((int) checksum).putInt((int) deflater.getBytesRead()).array());
    }
    close();
  }

  boolean isFinished() {
    return finished;
  }

  long checksum() {
    return checksum;
  }

  void close() {
    finished = true;
    deflater.end();
  }
}
