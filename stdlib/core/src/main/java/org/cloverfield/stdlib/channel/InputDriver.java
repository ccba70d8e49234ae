package org.cloverfield.stdlib.channel;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a Java stream. Such a stream cannot be polled, so once the channel stops blocking or is
 * watched, a thread reads it into a {@link Conduit}.
 */
public final class InputDriver extends Driver {
  private InputStream stream;
  private boolean inherited;
  private boolean keptOpen;
  private boolean blocking = true;
  private @Nullable Conduit ahead;

  /** The driver of this process's standard input. */
  InputDriver() {
    stream = StandardStreams.PROCESS_INPUT;
    inherited = true;
  }

  /** The reading half of another driver's channel. */
  public InputDriver(InputStream stream, Channel channel) {
    this.stream = stream;
    attach(channel);
  }

  void replace(InputStream other) {
    stream = other;
    inherited = false;
    keptOpen = true;
    ahead = null;
  }

  void keepOpen() {
    keptOpen = true;
  }

  private Conduit ahead() {
    if (ahead == null) {
      ahead = new Conduit();
      ahead.watchReader(channel());
      ahead.fillFrom(stream);
    }
    return ahead;
  }

  @Override
  public int read(byte[] bytes, int start, int length) throws IOException {
    if (ahead == null && (blocking || stream.available() > 0)) {
      return stream.read(bytes, start, length);
    }
    return ahead().read(bytes, start, length, blocking);
  }

  @Override
  public void setBlocking(boolean waits) {
    blocking = waits;
  }

  @Override
  public void watch(int directions) {
    if ((directions & READ) != 0) {
      ahead();
    }
  }

  @Override
  public int ready() {
    return ahead != null && ahead.canRead() ? READ : 0;
  }

  @Override
  public boolean canSeek() {
    return ahead == null
        && stream instanceof FileInputStream file
        && FilePositions.hasPosition(file.getChannel());
  }

  @Override
  public long seek(long offset, Whence whence) throws IOException {
    return FilePositions.seek(((FileInputStream) stream).getChannel(), offset, whence);
  }

  @Override
  public void close() throws IOException {
    if (ahead != null) {
      ahead.closeReader();
    } else if (!keptOpen) {
      stream.close();
    }
  }

  @Override
  public ProcessBuilder.@Nullable Redirect redirect(int direction) {
    return inherited ? ProcessBuilder.Redirect.INHERIT : null;
  }

  @Override
  public boolean canInterruptBorrower() {
    return true;
  }

  @Override
  public InputStream lendInput() {
    return ahead().newReader();
  }
}
