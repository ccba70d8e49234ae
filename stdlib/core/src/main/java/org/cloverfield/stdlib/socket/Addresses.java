package org.cloverfield.stdlib.socket;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;

/** Hosts and ports, as scripts write them. */
final class Addresses {
  private static final int HIGHEST_PORT = 0xFFFF;

  private Addresses() {}

  static InetAddress[] resolve(String host) {
    try {
      return InetAddress.getAllByName(host);
    } catch (UnknownHostException unknown) {
      String text = String.valueOf(unknown.getMessage());
      String reason =
          text.contains(": ")
              ? text.substring(text.lastIndexOf(": ") + 2)
              : "Name or service not known";
      throw new ScriptError("couldn't open socket: " + reason);
    }
  }

  /** A port's number, given that or the name of its service. */
  static int port(Value word) {
    int port = word.asNumberOrNull() == null ? service(word.toString()) : -1;
    port = port >= 0 ? port : word.asInt();
    if (port < 0 || port > HIGHEST_PORT) {
      throw new ScriptError("couldn't open socket: port number too " + (port < 0 ? "low" : "high"));
    }
    return port;
  }

  private static int service(String name) {
    try {
      for (String line : Files.readAllLines(Path.of("/etc/services"))) {
        List<String> fields = Arrays.asList(line.replaceFirst("#.*", "").split("\\s+", -1));
        if (!name.isEmpty()
            && fields.contains(name)
            && fields.size() > 1
            && fields.get(1).matches("\\d{1,5}/tcp")) {
          return Integer.parseInt(fields.get(1).replace("/tcp", ""));
        }
      }
    } catch (IOException noList) {
      // Then no name is known.
    }
    return -1;
  }

  /** The address as the C library writes it, with the longest run of zero groups left out. */
  static String numeric(InetAddress address) {
    String text = address.getHostAddress();
    for (int zeros = 8; zeros >= 2 && text.contains(":"); zeros--) {
      int at = (":" + text + ":").indexOf(":" + "0:".repeat(zeros));
      if (at >= 0) {
        return text.substring(0, Math.max(0, at - 1))
            + "::"
            + text.substring(Math.min(text.length(), at + 2 * zeros));
      }
    }
    return text;
  }

  /** The address, host name and port. */
  static ListValue describe(Interp interp, SocketAddress address) {
    InetSocketAddress place = (InetSocketAddress) address;
    String number = numeric(place.getAddress());
    String port = Integer.toString(place.getPort());
    if (place.getAddress().isAnyLocalAddress()) {
      // Java listens on both kinds of address with one socket.
      return number.equals("::")
          ? ListValue.ofStrings("0.0.0.0", "0.0.0.0", port, number, number, port)
          : ListValue.ofStrings(number, number, port);
    }
    boolean plain = interp.globalVariable("::tcl::unsupported::noReverseDNS").exists();
    String name = plain ? number : place.getAddress().getHostName();
    return ListValue.ofStrings(number, name.contains(":") ? number : name, port);
  }
}
