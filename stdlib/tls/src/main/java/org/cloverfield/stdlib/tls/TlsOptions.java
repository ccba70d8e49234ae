package org.cloverfield.stdlib.tls;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The options of {@code tls::import}. An empty value is the same as none. */
final class TlsOptions {
  static final List<String> NAMES =
      List.of(
          ("-alpn -autoservername -cadir -cafile -cert -certfile -cipher -command -dhparams -key"
                  + " -keyfile -model -password -request -require -server -servername -ssl2 -ssl3"
                  + " -tls1 -tls1.1 -tls1.2 -tls1.3")
              .split(" "));

  private final Map<String, Value> given = new HashMap<>();

  TlsOptions(Interp interp, List<Value> words) {
    for (int i = 0; i < words.size(); i += 2) {
      String name = Usage.exactOption(words.get(i), "option", NAMES.toArray(String[]::new));
      if (i + 1 == words.size()) {
        throw TlsCommands.error("no argument given for " + name + " option");
      }
      given.put(name, Aggregate.share(words.get(i + 1)));
    }
    given.values().removeIf(Value::isEmpty);
    if (value("-model") instanceof Value model) {
      TlsCommands.driverOf(interp, model).importOptions().given.forEach(this::inherit);
    }
    if (flag("-ssl2", false) || flag("-ssl3", false)) {
      throw TlsCommands.error("protocol not supported");
    }
    if (has("-dhparams")) {
      throw TlsCommands.error("-dhparams is not supported: the JDK uses the standard groups");
    }
  }

  private void inherit(String name, Value value) {
    if (!name.equals("-server") && !name.equals("-servername")) {
      given.putIfAbsent(name, value);
    }
  }

  @Nullable Value value(String name) {
    return given.get(name);
  }

  boolean has(String... names) {
    return Arrays.stream(names).anyMatch(given::containsKey);
  }

  boolean flag(String name, boolean otherwise) {
    return value(name) instanceof Value truth ? truth.asBoolean() : otherwise;
  }

  boolean isServer() {
    return flag("-server", false);
  }

  /** Whether the peer must have a valid certificate. */
  boolean requires() {
    return flag("-require", !isServer());
  }
}
