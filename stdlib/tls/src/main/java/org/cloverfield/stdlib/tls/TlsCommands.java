package org.cloverfield.stdlib.tls;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Channel;
import org.cloverfield.stdlib.channel.ChannelTable;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.interps.Family;
import org.cloverfield.stdlib.loading.PackageCommand;
import org.cloverfield.stdlib.posix.Errno;

/** The commands that work on a channel. */
final class TlsCommands {
  private TlsCommands() {}

  static void install(Interp interp) {
    if (Family.of(interp).isSafe()) {
      throw error("a safe interpreter cannot use tls");
    }
    define(interp, "import", "channel ?options?", 1, Integer.MAX_VALUE, TlsCommands::stack);
    define(interp, "unimport", "channel", 1, 1, TlsCommands::unstack);
    define(interp, "handshake", "channel", 1, 1, TlsCommands::handshake);
    define(interp, "status", "?-local? channel", 1, 2, TlsCommands::status);
    define(interp, "ciphers", "protocol ?verbose?", 1, 2, (_, words) -> ciphers(words));
    define(interp, "version", "", 0, 0, (_, _) -> Text.of("JSSE " + Runtime.version().feature()));
    define(interp, "Options", "", 0, 0, (_, _) -> ListValue.ofStrings(TlsOptions.NAMES));
  }

  private static void define(
      Interp interp,
      String name,
      String usage,
      int fewest,
      int most,
      BiFunction<Interp, Value[], Value> body) {
    interp.global().obtain("tls").define(name, new PackageCommand(usage, fewest, most, body));
  }

  static ScriptError error(String message) {
    return new ScriptError(message, "TLS", "SETUP");
  }

  static TlsDriver driverOf(Interp interp, Value name) {
    if (ChannelTable.of(interp).get(name.toString()).driver() instanceof TlsDriver driver) {
      return driver;
    }
    throw error("bad channel \"" + name + "\": not a TLS channel");
  }

  private static Value stack(Interp interp, Value[] words) {
    Channel channel = ChannelTable.of(interp).get(words[1].toString());
    channel.require(Driver.READ).require(Driver.WRITE);
    TlsOptions options = new TlsOptions(interp, List.of(words).subList(2, words.length));
    try {
      channel.push(new TlsDriver(interp, channel, options), Driver.READ | Driver.WRITE);
    } catch (IOException failure) {
      throw Errno.of(failure).error("error flushing \"" + channel.name() + "\"");
    } catch (GeneralSecurityException | IllegalArgumentException failure) {
      throw error("unable to set up TLS: " + failure.getMessage());
    }
    return Text.of(channel.name());
  }

  private static Value unstack(Interp interp, Value[] words) {
    try {
      driverOf(interp, words[1]).unstack();
    } catch (IOException failure) {
      throw Errno.of(failure).error("error flushing \"" + words[1] + "\"");
    }
    return Text.EMPTY;
  }

  private static Value handshake(Interp interp, Value[] words) {
    return Int.of(driverOf(interp, words[1]).handshake());
  }

  private static Value status(Interp interp, Value[] words) {
    if (words.length == 3) {
      Usage.exactOption(words[1], "option", "-local");
    }
    return driverOf(interp, words[words.length - 1]).status(words.length == 3);
  }

  private static Value ciphers(Value[] words) {
    String protocol =
        Usage.option(words[1], "protocol", "ssl2", "ssl3", "tls1", "tls1.1", "tls1.2", "tls1.3");
    if (protocol.startsWith("ssl")) {
      throw error("protocol not supported");
    }
    boolean verbose = words.length > 2 && words[2].asBoolean();
    List<String> lines = new ArrayList<>();
    for (String suite : Engines.usualSuites()) {
      if (CipherSuites.belongsTo(suite, protocol)) {
        String name = CipherSuites.openSslName(suite);
        lines.add(verbose ? name + " " + suite + "\n" : name);
      }
    }
    return verbose ? Text.of(String.join("", lines)) : ListValue.ofStrings(lines);
  }
}
