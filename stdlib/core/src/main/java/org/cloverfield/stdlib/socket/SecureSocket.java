package org.cloverfield.stdlib.socket;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.channel.Conduit;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/**
 * A TLS client connection, for the http package. Threads connect and carry the bytes, so the script
 * never waits; a failure to connect is the error of the first read. The server's certificate and
 * name are checked against the JDK's trust store.
 */
final class SecureSocket extends Driver {
  private final Conduit incoming = new Conduit();
  private final Conduit outgoing = new Conduit();
  private final Socket plain;
  private volatile @Nullable IOException failure;
  private boolean blocking = true;

  private SecureSocket(Socket plain) {
    this.plain = plain;
  }

  @Builtin(
      name = "::tcl::SecureSocket",
      usage = "?-proxy hostAndPort? ?-myaddr addr? -async host port")
  static String open(
      Interp interp, Call call, Value[] options, String async, String host, Value port) {
    if (options.length % 2 != 0 || !async.equals("-async")) {
      throw call.wrongArguments();
    }
    Proxy proxy = Proxy.NO_PROXY;
    InetSocketAddress local = null;
    for (int i = 0; i < options.length; i += 2) {
      if (Usage.exactOption(options[i], "option", "-myaddr", "-proxy").equals("-myaddr")) {
        local = new InetSocketAddress(Addresses.resolve(options[i + 1].toString())[0], 0);
      } else if (options[i + 1].asList().size() == 2) {
        ListValue via = options[i + 1].asList();
        proxy = new Proxy(Proxy.Type.HTTP, address(via.get(0).toString(), via.get(1)));
      } else {
        throw call.wrongArguments();
      }
    }
    InetSocketAddress remote =
        proxy.type() == Proxy.Type.DIRECT
            ? address(host, port)
            : InetSocketAddress.createUnresolved(host, checked(port));
    SecureSocket driver = new SecureSocket(new Socket(proxy));
    ChannelTable table = ChannelTable.of(interp);
    Channel channel = table.open(table.newName("sock"), driver, READ | WRITE);
    driver.incoming.watchReader(channel);
    driver.outgoing.watchWriter(channel);
    InetSocketAddress from = local;
    Thread.ofPlatform().daemon().name("tls").start(() -> driver.carry(from, remote, host));
    return channel.name();
  }

  private static int checked(Value port) {
    return Math.max(0, Addresses.port(port));
  }

  private static InetSocketAddress address(String host, Value port) {
    return new InetSocketAddress(Addresses.resolve(host)[0], checked(port));
  }

  private void carry(@Nullable InetSocketAddress local, InetSocketAddress remote, String host) {
    try (plain) {
      if (local != null) {
        plain.bind(local);
      }
      plain.connect(remote);
      SSLSocketFactory factory = (SSLSocketFactory) SSLSocketFactory.getDefault();
      SSLSocket secure = (SSLSocket) factory.createSocket(plain, host, remote.getPort(), true);
      SSLParameters parameters = secure.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      secure.setSSLParameters(parameters);
      secure.startHandshake();
      outgoing.drainTo(secure.getOutputStream());
      try (OutputStream sink = incoming.newWriter()) {
        secure.getInputStream().transferTo(sink);
      }
    } catch (IOException broken) {
      failure = broken;
    } finally {
      incoming.closeWriter();
    }
  }

  @Override
  public int read(byte[] bytes, int start, int length) throws IOException {
    int count = incoming.read(bytes, start, length, blocking);
    IOException broken = failure;
    if (count == END && broken != null) {
      throw new ScriptError("secure connection failed: " + broken.getMessage(), "HTTP", "TLS");
    }
    return count;
  }

  @Override
  public int write(byte[] bytes, int start, int length) throws IOException {
    if (failure != null) {
      throw Errno.ENOTCONN.exception();
    }
    return outgoing.write(bytes, start, length, blocking);
  }

  @Override
  public void setBlocking(boolean waits) {
    blocking = waits;
  }

  @Override
  public int ready() {
    return (incoming.canRead() ? READ : 0) | (outgoing.canWrite() || failure != null ? WRITE : 0);
  }

  @Override
  public void close() throws IOException {
    incoming.closeReader();
    outgoing.closeWriter();
    plain.close();
  }
}
