package org.cloverfield.stdlib.channel;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Streams that a driver lends to the thread that serves a child process. */
public final class LentStreams {
  private LentStreams() {}

  /** A view of a stream that is closed by calling {@code giveBack}. */
  public static OutputStream output(OutputStream stream, Closeable giveBack) {
    return new OutputStream() {
      @Override
      public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int start, int length) throws IOException {
        stream.write(bytes, start, length);
        stream.flush();
      }

      @Override
      public void close() throws IOException {
        giveBack.close();
      }
    };
  }

  /** A view of a stream that is closed by calling {@code giveBack}. */
  public static InputStream input(InputStream stream, Closeable giveBack) {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        return stream.read();
      }

      @Override
      public int read(byte[] bytes, int start, int length) throws IOException {
        return stream.read(bytes, start, length);
      }

      @Override
      public void close() throws IOException {
        giveBack.close();
      }
    };
  }
}
