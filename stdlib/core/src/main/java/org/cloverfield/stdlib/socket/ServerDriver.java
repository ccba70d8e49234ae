package org.cloverfield.stdlib.socket;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.channels.SelectionKey;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.operation.Lists;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.event.BackgroundErrors;
import org.cloverfield.stdlib.event.EventLoop;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/** A listening socket, which calls a script with each connection. */
final class ServerDriver extends Driver {
  /** The system lowers this to its own limit. */
  private static final int BACKLOG = 1 << 16;

  private static final int RETRY_MILLIS = 100;

  private final Interp interp;
  private final Dialect dialect;
  private final Value callback;
  private final EventLoop loop;
  private final ServerSocketChannel server;
  private final SelectionKey key;

  ServerDriver(Interp interp, Value callback, InetSocketAddress address) throws IOException {
    this.interp = interp;
    this.callback = Aggregate.share(callback);
    dialect = interp.dialect();
    loop = EventLoop.of(interp);
    server =
        address.getAddress() instanceof Inet4Address && !address.getAddress().isAnyLocalAddress()
            ? ServerSocketChannel.open(StandardProtocolFamily.INET)
            : ServerSocketChannel.open();
    try {
      server.bind(address, BACKLOG).configureBlocking(false);
      key = loop.register(server, _ -> loop.post(this::accept));
    } catch (IOException failure) {
      server.close();
      throw failure;
    }
    key.interestOps(SelectionKey.OP_ACCEPT);
    loop.expect(1);
  }

  private void accept() {
    try {
      SocketChannel socket = server.isOpen() ? server.accept() : null;
      if (socket != null) {
        // More may be waiting, and a round can be long when there are many clients.
        loop.soon(this::accept);
        serve(socket);
      }
    } catch (IOException exhausted) {
      // With no descriptor to spare, clients wait in the backlog until some have left.
      listen(0);
      loop.after(RETRY_MILLIS, () -> listen(SelectionKey.OP_ACCEPT));
    }
  }

  private void listen(int operations) {
    if (key.isValid()) {
      key.interestOps(operations);
    }
  }

  private void serve(SocketChannel socket) throws IOException {
    if (interp.isClosed()) {
      socket.close();
      return;
    }
    InetSocketAddress peer = (InetSocketAddress) socket.getRemoteAddress();
    Channel client = SocketCommand.open(interp, new SocketDriver(socket));
    ListValue arguments =
        ListValue.of(
            Text.of(client.name()),
            Text.of(Addresses.numeric(peer.getAddress())),
            Int.of(peer.getPort()));
    Value script = Lists.concat(new Value[] {callback, arguments}, 0, dialect);
    if (!BackgroundErrors.runCallback(interp, script, dialect, "")) {
      ChannelTable.of(interp).remove(client);
    }
  }

  @Override
  public void close() throws IOException {
    loop.expect(-1);
    server.close();
    loop.releaseCancelledKeys();
  }

  @Override
  public List<String> optionNames() {
    return SocketDriver.OPTIONS;
  }

  @Override
  public List<Value> options() {
    return List.of(Text.of("-sockname"), address());
  }

  private Value address() {
    return Addresses.describe(interp, server.socket().getLocalSocketAddress());
  }

  @Override
  public @Nullable Value option(String name) {
    if (name.length() < 2) {
      return null;
    }
    if ("-peername".startsWith(name)) {
      throw Errno.ENOTCONN.error("can't get peername");
    }
    if ("-sockname".startsWith(name)) {
      return address();
    }
    return "-error".startsWith(name)
        ? Text.EMPTY
        : "-connecting".startsWith(name) ? Int.ZERO : null;
  }
}
