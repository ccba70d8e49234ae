package org.cloverfield.stdlib.socket;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.channel.StandardChannels;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/** The {@code socket} command. */
final class SocketCommand {
  private SocketCommand() {}

  @Builtin(
      name = "socket",
      usage = "?-myaddr addr? ?-myport myport? ?-async? host port",
      summary = "Opens a TCP connection, or listens with -server.",
      example =
          "proc accept {channel address port} {close $channel}; close [socket -server accept"
              + " -myaddr 127.0.0.1 0]",
      options =
          """
          -server prefix: Listens on a port, and calls the prefix with each channel, address and port.
          -async: Returns before the connection is made.
          -myaddr addr: Chooses the local address.
          -myport port: Chooses a client's local port.
          """)
  static String socket(Interp interp, Call call, Value... words) {
    Map<String, Value> options = new HashMap<>();
    int at = 0;
    while (at < words.length && words[at].toString().startsWith("-")) {
      String option =
          Usage.exactOption(words[at++], "option", "-async", "-myaddr", "-myport", "-server");
      if (!option.equals("-async") && at == words.length) {
        throw new ScriptError("no argument given for " + option + " option");
      }
      options.put(option, option.equals("-async") ? Text.EMPTY : words[at++]);
    }
    Value callback = options.get("-server");
    Value host = options.get("-myaddr");
    Value port = options.get("-myport");
    int localPort = port == null ? 0 : Addresses.port(port);
    if (callback != null && options.containsKey("-async")) {
      throw new ScriptError("cannot set -async option for server sockets");
    }
    if (callback != null && localPort != 0) {
      throw new ScriptError("option -myport is not valid for servers");
    }
    if (words.length - at != (callback == null ? 2 : 1)) {
      throw call.wrongArguments(call.command().usage(), "-server command ?-myaddr addr? port");
    }
    int number = Addresses.port(words[words.length - 1]);
    try {
      if (callback != null) {
        ChannelTable table = ChannelTable.of(interp);
        ServerDriver driver = new ServerDriver(interp, callback, local(host, number));
        return table.open(table.newName("sock"), driver, 0).name();
      }
      StandardChannels.flush(interp);
      List<InetSocketAddress> remotes = new ArrayList<>();
      for (InetAddress address : Addresses.resolve(words[at].toString())) {
        remotes.add(new InetSocketAddress(address, number));
      }
      InetSocketAddress local = host == null && port == null ? null : local(host, localPort);
      return open(interp, SocketDriver.connect(remotes, local, !options.containsKey("-async")))
          .name();
    } catch (IOException failure) {
      throw Errno.of(failure).error("couldn't open socket");
    }
  }

  private static InetSocketAddress local(@Nullable Value host, int port) {
    return host == null || host.isEmpty()
        ? new InetSocketAddress(port)
        : new InetSocketAddress(Addresses.resolve(host.toString())[0], port);
  }

  static Channel open(Interp interp, SocketDriver driver) {
    ChannelTable table = ChannelTable.of(interp);
    Channel channel = table.open(table.newName("sock"), driver, Driver.READ | Driver.WRITE);
    channel.useNetworkLineEnds();
    return channel;
  }
}
