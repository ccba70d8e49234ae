package org.cloverfield.stdlib.socket;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.Channels;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;

/** A connection as a stream that blocks, for the thread that serves a child process. */
final class LentSocket implements ByteChannel {
  private final Waiter waiter = new Waiter();
  private final SocketChannel socket;
  private final Closeable giveBack;

  LentSocket(SocketChannel socket, Closeable giveBack) {
    this.socket = socket;
    this.giveBack = giveBack;
  }

  InputStream input() {
    return Channels.newInputStream(this);
  }

  OutputStream output() {
    return Channels.newOutputStream(this);
  }

  @Override
  public int read(ByteBuffer buffer) throws IOException {
    int count = socket.read(buffer);
    for (; count == 0; count = socket.read(buffer)) {
      waiter.await(socket, SelectionKey.OP_READ);
    }
    return count;
  }

  @Override
  public int write(ByteBuffer buffer) throws IOException {
    int count = socket.write(buffer);
    for (; count == 0; count = socket.write(buffer)) {
      waiter.await(socket, SelectionKey.OP_WRITE);
    }
    return count;
  }

  @Override
  public boolean isOpen() {
    return socket.isOpen();
  }

  @Override
  public void close() throws IOException {
    waiter.close();
    giveBack.close();
  }
}
