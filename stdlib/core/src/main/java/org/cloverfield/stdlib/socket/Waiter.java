package org.cloverfield.stdlib.socket;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread wait for a socket that never blocks. Its selector is opened for the first wait.
 */
final class Waiter {
  private @Nullable Selector selector;

  void await(SocketChannel socket, int operation) throws IOException {
    if (selector == null) {
      selector = Selector.open();
    }
    socket.register(selector, operation);
    selector.select(_ -> {});
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException();
    }
  }

  void close() throws IOException {
    if (selector != null) {
      selector.close();
    }
  }
}
