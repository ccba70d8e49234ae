package org.cloverfield.stdlib.zlib;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.jspecify.annotations.Nullable;

/** The transformation that expands what is read. Writing passes through. */
final class ExpandingTransform extends ZlibTransform {
  private final Decompressor decompressor;
  private final Format format;
  private int limit;
  private boolean mayHaveMore;
  private boolean hasRead;

  ExpandingTransform(Channel channel, Format format, Settings settings) {
    super(channel, format, settings);
    this.format = format;
    limit = settings.limit();
    decompressor = settings.decompressor(format);
  }

  @Override
  public int read(byte[] bytes, int start, int length) throws IOException {
    while (true) {
      int count = expand(bytes, start, length);
      mayHaveMore = count == length;
      if (count > 0 || decompressor.isFinished()) {
        return count > 0 ? count : END;
      }
      byte[] raw = new byte[limit];
      count = readBelow(raw, 0, limit);
      if (count == END && hasRead) {
        throw new ScriptError("compressed data is cut short", "TCL", "ZLIB", "BUF");
      }
      if (count <= 0) {
        return count;
      }
      hasRead = true;
      decompressor.put(raw, 0, count);
    }
  }

  private int expand(byte[] bytes, int start, int length) {
    try {
      return decompressor.read(bytes, start, length);
    } catch (ScriptError error) {
      boolean needsDictionary = error.getMessage().equals("need dictionary");
      throw needsDictionary
          ? error
          : error.withMessage(
              Objects.requireNonNullElse(decompressor.fault, "incorrect header check"));
    }
  }

  @Override
  public int write(byte[] bytes, int start, int length) throws IOException {
    writeBelow(bytes, start, length);
    return length;
  }

  @Override
  protected void finish() {
    byte[] later = unread().takeAll();
    unread().add(decompressor.surplus());
    unread().add(later);
    decompressor.close();
  }

  @Override
  protected boolean hasInput() {
    return mayHaveMore || decompressor.isFinished();
  }

  @Override
  long checksum() {
    return decompressor.checksum();
  }

  @Override
  void useDictionary(byte[] bytes) {
    decompressor.setDictionary(bytes);
  }

  @Override
  Map<String, Value> ownOptions() {
    Map<String, Value> own = super.ownOptions();
    if (format == Format.GZIP) {
      own.put("-header", decompressor.header());
    }
    return own;
  }

  @Override
  public @Nullable Value option(String name) {
    return name.equals("-limit") ? Int.of(limit) : super.option(name);
  }

  @Override
  public boolean setOption(String name, Value value) {
    if (!name.equals("-limit")) {
      return super.setOption(name, value);
    }
    limit = Settings.size(value, 1, "-limit");
    return true;
  }
}
