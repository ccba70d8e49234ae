package org.cloverfield.stdlib.channel;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Standard output or standard error. Writes always wait, even where the channel does not block. */
final class OutputDriver extends Driver {
  private final @Nullable StandardChannels releasedFirst;
  private OutputStream stream;
  private boolean inherited = true;
  private boolean keptOpen;

  /** Makes a driver. Given a family, it lets that one's held output go first. */
  OutputDriver(OutputStream stream, @Nullable StandardChannels releasedFirst) {
    this.stream = stream;
    this.releasedFirst = releasedFirst;
  }

  void replace(OutputStream other) {
    stream = other;
    inherited = other == StandardStreams.PROCESS.out() || other == StandardStreams.PROCESS.err();
    keptOpen = true;
  }

  OutputStream stream() {
    return stream;
  }

  void keepOpen() {
    keptOpen = true;
  }

  @Override
  public int write(byte[] bytes, int start, int length) throws IOException {
    if (releasedFirst != null) {
      releasedFirst.releaseOutput();
    }
    synchronized (stream) {
      stream.write(bytes, start, length);
      stream.flush();
    }
    return length;
  }

  @Override
  public boolean canSeek() {
    return stream instanceof FileOutputStream file && FilePositions.hasPosition(file.getChannel());
  }

  @Override
  public long seek(long offset, Whence whence) throws IOException {
    return FilePositions.seek(((FileOutputStream) stream).getChannel(), offset, whence);
  }

  @Override
  public void close() throws IOException {
    if (!keptOpen) {
      stream.close();
    }
  }

  @Override
  public ProcessBuilder.@Nullable Redirect redirect(int direction) {
    return inherited ? ProcessBuilder.Redirect.INHERIT : null;
  }

  @Override
  public OutputStream lendOutput() {
    return LentStreams.output(stream, () -> {});
  }
}
