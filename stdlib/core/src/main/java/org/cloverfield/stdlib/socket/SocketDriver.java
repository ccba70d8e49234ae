package org.cloverfield.stdlib.socket;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.SocketException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.event.EventLoop;
import org.cloverfield.stdlib.posix.Descriptor;
import org.cloverfield.stdlib.posix.DescriptorNumbers;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.LibcDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * A TCP connection. Java's channel never blocks, since only then can the event loop watch it; a
 * script that must wait does so with a {@link Waiter}.
 */
public final class SocketDriver extends Driver {
  static final List<String> OPTIONS = List.of("-connecting", "-peername", "-sockname");

  // The JDK copies each transfer through a native buffer of the same size, which it keeps.
  private static final int LARGEST_TRANSFER = 1 << 18;

  private final AtomicInteger users = new AtomicInteger(1);
  private final Deque<InetSocketAddress> untried = new ArrayDeque<>();
  private final Waiter waiter = new Waiter();
  private @Nullable SocketAddress local;
  private @Nullable String host;
  private SocketChannel socket;
  private @Nullable SelectionKey key;
  private @Nullable IOException refusal;
  private boolean refusalTold;
  private boolean connecting;
  private boolean blocking = true;
  private int watched;
  private int givenToChild = Descriptor.NONE;

  SocketDriver(SocketChannel socket) throws IOException {
    this.socket = socket;
    socket.configureBlocking(false);
  }

  /** Starts to connect to the first of some addresses that will answer. */
  static SocketDriver connect(
      List<InetSocketAddress> remotes, @Nullable SocketAddress local, boolean waits)
      throws IOException {
    SocketDriver driver = new SocketDriver(SocketChannel.open());
    driver.untried.addAll(remotes);
    driver.host = remotes.getFirst().getHostString();
    driver.local = local;
    driver.connecting = true;
    driver.proceed(waits);
    if (waits && driver.refusal != null) {
      driver.close();
      throw driver.refusal;
    }
    return driver;
  }

  /** The host that a client asked for, or null for a connection that a server accepted. */
  public @Nullable String host() {
    return host;
  }

  /** Takes the attempt to connect as far as it will go. */
  private void proceed(boolean waits) throws IOException {
    while (connecting) {
      try {
        if (!socket.isConnectionPending() && !socket.isConnected()) {
          if (local != null) {
            socket.setOption(StandardSocketOptions.SO_REUSEADDR, true).bind(local);
          }
          socket.connect(untried.remove());
        }
        connecting = !socket.finishConnect();
        if (connecting && !waits) {
          break;
        }
        if (connecting) {
          waiter.await(socket, SelectionKey.OP_CONNECT);
        }
      } catch (IOException failure) {
        retry(failure);
      }
    }
    watch(watched);
  }

  private void retry(IOException failure) throws IOException {
    socket.close();
    key = null;
    socket = SocketChannel.open();
    socket.configureBlocking(false);
    if (untried.isEmpty() || failure instanceof BindException) {
      refusal = failure;
      connecting = false;
    }
  }

  /** Whether the connection is made. It throws if that has failed. */
  private boolean isConnected() throws IOException {
    if (connecting) {
      proceed(blocking);
    }
    if (refusal != null) {
      throw Errno.ENOTCONN.exception();
    }
    return !connecting;
  }

  @Override
  public int read(byte[] bytes, int start, int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes, start, Math.min(length, LARGEST_TRANSFER));
    try {
      int count = isConnected() ? socket.read(buffer) : 0;
      for (; count == 0 && blocking; count = socket.read(buffer)) {
        waiter.await(socket, SelectionKey.OP_READ);
      }
      return count;
    } catch (SocketException failure) {
      if (Errno.of(failure) == Errno.ECONNRESET) {
        return END; // As in tclsh.
      }
      throw failure;
    }
  }

  @Override
  public int write(byte[] bytes, int start, int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes, start, Math.min(length, LARGEST_TRANSFER));
    int count = isConnected() ? socket.write(buffer) : 0;
    for (; count == 0 && blocking; count = socket.write(buffer)) {
      waiter.await(socket, SelectionKey.OP_WRITE);
    }
    return count;
  }

  @Override
  public void setBlocking(boolean waits) throws IOException {
    if (givenToChild != Descriptor.NONE) {
      LibcDescriptor.setBlocking(givenToChild, waits);
    }
    blocking = waits;
  }

  @Override
  public void watch(int directions) {
    watched = directions;
    int operations =
        ((directions & READ) != 0 ? SelectionKey.OP_READ : 0)
            | ((directions & WRITE) != 0 ? SelectionKey.OP_WRITE : 0);
    try {
      if (key == null && directions != 0 && refusal == null) {
        key = EventLoop.of(channel().root()).register(socket, this::selected);
      }
    } catch (IOException failure) {
      throw Errno.of(failure).error("can't watch \"" + channel().name() + "\"");
    }
    if (key != null && key.isValid()) {
      key.interestOps(connecting && directions != 0 ? SelectionKey.OP_CONNECT : operations);
    }
  }

  private void selected(int operations) {
    if (connecting) {
      EventLoop.of(channel().root()).post(this::proceedInBackground);
    } else {
      channel()
          .signal(
              ((operations & SelectionKey.OP_READ) != 0 ? READ : 0)
                  | ((operations & SelectionKey.OP_WRITE) != 0 ? WRITE : 0));
    }
  }

  private void proceedInBackground() {
    try {
      proceed(false);
    } catch (IOException failure) {
      refusal = failure;
      connecting = false;
    }
    channel().updateEvents();
  }

  @Override
  public int ready() {
    return refusal != null ? READ | WRITE : 0;
  }

  @Override
  public boolean canMove() {
    return true;
  }

  @Override
  public void leaveLoop() throws IOException {
    proceed(true);
    if (key != null) {
      key.cancel();
      key = null;
      EventLoop.of(channel().root()).releaseCancelledKeys();
    }
  }

  @Override
  public boolean canCloseHalf() {
    return true;
  }

  @Override
  public void closeHalf(int direction) throws IOException {
    if (!isConnected()) {
      throw Errno.ENOTCONN.exception();
    }
    if (direction == READ) {
      socket.shutdownInput();
    } else {
      socket.shutdownOutput();
    }
  }

  @Override
  public void close() throws IOException {
    connecting = false;
    waiter.close();
    giveBack();
  }

  private void giveBack() throws IOException {
    if (users.decrementAndGet() == 0) {
      socket.close();
    }
  }

  @Override
  public List<String> optionNames() {
    return OPTIONS;
  }

  @Override
  public List<Value> options() {
    List<Value> all = new ArrayList<>();
    for (String name : List.of("-peername", "-sockname")) {
      if (refusal == null) {
        all.add(Text.of(name));
        all.add(Objects.requireNonNull(option(name)));
      }
    }
    return all;
  }

  @Override
  public @Nullable Value option(String name) {
    if (connecting) {
      proceedInBackground();
    }
    if (name.length() < 2) {
      return null;
    }
    if ("-error".startsWith(name)) {
      String error = refusal == null || refusalTold ? "" : Errno.of(refusal).message();
      refusalTold = refusal != null;
      return Text.of(error);
    }
    if ("-connecting".startsWith(name)) {
      return Int.of(connecting);
    }
    boolean peer = "-peername".startsWith(name);
    if (!peer && !"-sockname".startsWith(name)) {
      return null;
    }
    try {
      return connecting || !isConnected()
          ? Text.EMPTY
          : Addresses.describe(
              channel().root(), peer ? socket.getRemoteAddress() : socket.getLocalAddress());
    } catch (IOException failure) {
      throw Errno.of(failure).error("can't get " + (peer ? "peername" : "sockname"));
    }
  }

  /** A child expects it to block as the channel does, and shares that setting from now on. */
  @Override
  public int descriptor(int direction) throws IOException {
    proceed(true);
    isConnected();
    givenToChild = DescriptorNumbers.of(socket);
    setBlocking(blocking);
    return givenToChild;
  }

  @Override
  public boolean canInterruptBorrower() {
    return true;
  }

  @Override
  public InputStream lendInput() throws IOException {
    return lend().input();
  }

  @Override
  public OutputStream lendOutput() throws IOException {
    return lend().output();
  }

  private LentSocket lend() throws IOException {
    proceed(true);
    isConnected();
    users.incrementAndGet();
    return new LentSocket(socket, this::giveBack);
  }
}
