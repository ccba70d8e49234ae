package org.cloverfield.stdlib.zlib;

import java.io.IOException;
import java.util.zip.Deflater;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.posix.Errno;

/** The transformation that compresses what is written. Reading passes through. */
final class CompressingTransform extends ZlibTransform {
  private final Compressor compressor;

  CompressingTransform(Channel channel, Format format, Settings settings) {
    super(channel, format, settings);
    compressor = settings.compressor(format);
  }

  @Override
  public int read(byte[] bytes, int start, int length) throws IOException {
    return readBelow(bytes, start, length);
  }

  @Override
  public int write(byte[] bytes, int start, int length) throws IOException {
    compressor.put(bytes, start, length, Deflater.NO_FLUSH);
    pass();
    return length;
  }

  private void pass() throws IOException {
    byte[] bytes = compressor.output.takeAll();
    writeBelow(bytes, 0, bytes.length);
  }

  @Override
  public void flush() throws IOException {
    flush(Deflater.SYNC_FLUSH);
  }

  private void flush(int how) throws IOException {
    compressor.put(new byte[0], 0, 0, how);
    pass();
    below().flush();
  }

  @Override
  protected void finish() throws IOException {
    compressor.finish();
    pass();
  }

  @Override
  protected boolean hasInput() {
    return false;
  }

  @Override
  long checksum() {
    return compressor.checksum();
  }

  @Override
  void useDictionary(byte[] bytes) {
    compressor.setDictionary(bytes);
  }

  @Override
  public boolean setOption(String name, Value value) {
    if (!name.equals("-flush")) {
      return super.setOption(name, value);
    }
    String type = value.toString();
    if (!type.equals("full") && !type.equals("sync")) {
      throw new ScriptError(
          "unknown -flush type \"" + type + "\": must be full or sync", "TCL", "VALUE", "FLUSH");
    }
    try {
      channel().settle();
      flush(type.equals("full") ? Deflater.FULL_FLUSH : Deflater.SYNC_FLUSH);
    } catch (IOException failure) {
      throw Errno.of(failure).error("problem flushing channel");
    }
    return true;
  }
}
