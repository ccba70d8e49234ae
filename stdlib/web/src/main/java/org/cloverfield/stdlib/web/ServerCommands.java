package org.cloverfield.stdlib.web;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Objects;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.LeadingOptions;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.event.Waiting;
import org.cloverfield.stdlib.posix.Errno;

/** The subcommands of {@code web} that start and stop servers. */
final class ServerCommands {
  private static final int USUAL_PORT = 8080;
  private static final int LAST_PORT = 65_535;
  private static final int USUAL_BODY = 1 << 20;
  private static final int USUAL_SECONDS = 30;

  private ServerCommands() {}

  @Builtin(
      name = "::clover::web serve",
      usage = "?option ...? routes",
      summary = "Starts a server, whose string form is its URL.",
      example =
          "set s [web serve -port 0 (GET /hi/:name {apply {request {return"
              + " $request(params)(name)}}})]; getx [web get $s/hi/Ada] body => Ada",
      options =
          """
          -port number: Listens there, and not at 8080. With 0, the system chooses.
          -host address: Listens there, and not at 127.0.0.1.
          -maxbody bytes: Refuses a longer body. It is 1 MiB otherwise.
          -timeout seconds: Answers 503 if a handler takes longer. It is 30 otherwise.
          """)
  static Value serve(Interp interp, Value[] words, ListValue routes) {
    LeadingOptions options =
        new LeadingOptions(
            words, "-host address", "-maxbody bytes", "-port number", "-timeout seconds");
    String host = Objects.toString(options.get("-host"), "127.0.0.1");
    int port = options.count("-port", USUAL_PORT, 0, LAST_PORT);
    try {
      return new WebServer(
          interp,
          new InetSocketAddress(host, port),
          Route.allIn(routes),
          options.count("-maxbody", USUAL_BODY, 0, 1 << 30),
          options.count("-timeout", USUAL_SECONDS, 1, 3600));
    } catch (IOException failure) {
      throw Errno.of(failure).error("can't listen at " + host + ":" + port);
    }
  }

  private static WebServer serverOf(Value value) {
    if (Indirect.unwrap(value) instanceof WebServer server) {
      return server;
    }
    throw new ScriptError(
        "expected what web serve gives, but got \"" + value + "\"", "CLOVER", "WEB", "SERVER");
  }

  @Builtin(
      name = "::clover::web wait",
      usage = "server",
      summary = "Handles events until a server has stopped.",
      example = "set s [web serve -port 0 ()]; after 10 (web stop $s); web wait $s")
  static void await(Interp interp, Value server) {
    Waiting.of(interp).until(serverOf(server).stopped);
  }

  @Builtin(
      name = "::clover::web stop",
      usage = "server",
      summary = "Stops listening, and gives the requests in hand five seconds.",
      example = "web stop [web serve -port 0 ()]")
  static void stop(Value server) {
    serverOf(server).stop();
  }
}
