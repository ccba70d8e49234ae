package org.cloverfield.stdlib.web;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.OwnCommand;
import org.cloverfield.runtime.interp.coroutine.Coroutine;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Foreign;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.cloverfield.stdlib.channel.StandardStreams;
import org.cloverfield.stdlib.event.EventLoop;
import org.cloverfield.stdlib.event.Waiting;

/**
 * A server that listens. Each request is read and answered on a virtual thread, and handled in
 * between by a coroutine that the interpreter's event loop starts.
 */
final class WebServer extends Foreign {
  private static final int BACKLOG = 1024;
  private static final int STOP_SECONDS = 5;
  private static final String HANDLERS = "::clover::web::handler";

  /** The JDK reads these once, and a user may have set them. The times are seconds. */
  private static final Map<String, String> JDK_SETTINGS =
      Map.of(
          "sun.net.httpserver.nodelay",
          "true",
          "sun.net.httpserver.maxReqTime",
          "30",
          "sun.net.httpserver.maxRspTime",
          "3600",
          "sun.net.httpserver.maxIdleConnections",
          "10000",
          "jdk.httpserver.maxConnections",
          "10000");

  private static final AtomicLong LAST_HANDLER = new AtomicLong();

  final CompletableFuture<Boolean> stopped = new CompletableFuture<>();
  private final Interp interp;
  private final Scope scope;
  private final EventLoop loop;
  private final List<Route> routes;
  private final int longestBody;
  private final int patienceSeconds;
  private final HttpServer server;
  private boolean stopping;

  WebServer(
      Interp interp,
      InetSocketAddress address,
      List<Route> routes,
      int longestBody,
      int patienceSeconds)
      throws IOException {
    this.interp = interp;
    this.scope = interp.scope();
    this.loop = EventLoop.of(interp);
    this.routes = routes;
    this.longestBody = longestBody;
    this.patienceSeconds = patienceSeconds;
    JDK_SETTINGS.forEach(System.getProperties()::putIfAbsent);
    server = HttpServer.create(address, BACKLOG, "/", this::serve);
    server.setExecutor(Executors.newVirtualThreadPerTaskExecutor());
    server.start();
    loop.expect(1);
    interp.onClose(() -> server.stop(0));
  }

  int port() {
    return server.getAddress().getPort();
  }

  /** The requests that have begun may end, which needs the event loop, so it does not wait here. */
  void stop() {
    if (!stopping) {
      stopping = true;
      loop.expect(-1);
      Thread.startVirtualThread(
          () -> {
            server.stop(STOP_SECONDS);
            stopped.complete(true);
          });
    }
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] body = exchange.getRequestBody().readNBytes(longestBody + 1);
      if (body.length > longestBody) {
        Reply.plain(
                HttpURLConnection.HTTP_ENTITY_TOO_LARGE,
                "the body is over " + longestBody + " bytes")
            .with("Connection", "close")
            .sendTo(exchange);
        return;
      }
      CompletableFuture<Reply> reply = new CompletableFuture<>();
      loop.post(() -> begin(exchange, body, reply));
      try {
        reply.get(patienceSeconds, TimeUnit.SECONDS);
      } catch (TimeoutException | ExecutionException | InterruptedException late) {
        reply.complete(
            Reply.plain(
                HttpURLConnection.HTTP_UNAVAILABLE, "no answer within " + patienceSeconds + " s"));
      }
      reply.join().sendTo(exchange);
    }
  }

  private void begin(HttpExchange exchange, byte[] body, CompletableFuture<Reply> reply) {
    if (reply.isDone()) {
      return;
    }
    Value[] command;
    try {
      command = commandFor(exchange, body, reply);
    } catch (IllegalArgumentException | ScriptError malformed) {
      reply.complete(
          Reply.plain(
              HttpURLConnection.HTTP_BAD_REQUEST, "bad request: " + malformed.getMessage()));
      return;
    }
    if (command.length > 0) {
      String label = exchange.getRequestMethod() + " " + exchange.getRequestURI().getRawPath();
      Value[] words = {new Handling(command, label, reply)};
      try {
        Coroutine.start(
            interp,
            interp.global().obtain(HANDLERS),
            Long.toString(LAST_HANDLER.incrementAndGet()),
            words);
      } catch (ScriptError failure) {
        fail(label, failure, reply);
      }
    }
  }

  /** The call of the handler, or no words after refusing the request. */
  private Value[] commandFor(HttpExchange exchange, byte[] body, CompletableFuture<Reply> reply) {
    URI target = exchange.getRequestURI();
    List<String> path = new ArrayList<>();
    for (String segment : target.getRawPath().substring(1).split("/", -1)) {
      path.add(URLDecoder.decode(segment.replace("+", "%2B"), StandardCharsets.UTF_8));
    }
    Set<String> allowed = new LinkedHashSet<>();
    for (Route route : routes) {
      DictValue parameters = route.match(path);
      if (parameters != null && route.allows(exchange.getRequestMethod())) {
        DictValue request =
            DictValue.EMPTY
                .put("method", Text.of(exchange.getRequestMethod()))
                .put("path", Text.of(target.getPath()))
                .put("params", parameters.builtIn(Dialect.CLF).shared())
                .put("query", Wire.fieldsOf(Objects.requireNonNullElse(target.getRawQuery(), "")))
                .put("headers", Wire.valueOfHeaders(exchange.getRequestHeaders()));
        Value[] argument = {Wire.withBody(request, body).builtIn(Dialect.CLF).shared()};
        return MissingCommands.splice(route.handler(), argument, 0);
      }
      if (parameters != null) {
        allowed.add(route.method());
      }
    }
    reply.complete(
        allowed.isEmpty()
            ? Reply.plain(HttpURLConnection.HTTP_NOT_FOUND, "not found")
            : Reply.plain(HttpURLConnection.HTTP_BAD_METHOD, "method not allowed")
                .with("Allow", String.join(", ", allowed)));
    return Values.NONE;
  }

  /**
   * The client learns only of an error that was thrown for it, as <code>throw {WEB 404} text</code>
   * .
   */
  private void fail(String label, ScriptError error, CompletableFuture<Reply> reply) {
    String code = error.errorCode().toString();
    if (code.matches("WEB [45]\\d\\d")) {
      reply.complete(
          Reply.plain(Integer.parseInt(code.substring("WEB ".length())), error.getMessage()));
      return;
    }
    reply.complete(Reply.plain(HttpURLConnection.HTTP_INTERNAL_ERROR, "internal server error"));
    String place =
        error.place() instanceof Origin origin ? origin.file() + ":" + origin.line() + ": " : "";
    StandardStreams.share(interp).complain(label + ": " + place + error.errorInfo());
  }

  /** The command that one request's coroutine runs. */
  private final class Handling extends Foreign implements OwnCommand {
    private final Value[] call;
    private final String label;
    private final CompletableFuture<Reply> reply;

    Handling(Value[] call, String label, CompletableFuture<Reply> reply) {
      this.call = call;
      this.label = label;
      this.reply = reply;
    }

    @Override
    public Command command() {
      return new Command() {
        @Override
        public Value invoke(Interp caller, Value[] words) {
          Waiting.of(interp).enrolRunningCoroutine();
          try {
            Reply answer = Reply.of(interp, scope.runAtTop(call, "web handler"));
            if (!reply.complete(answer)) {
              answer.body().close();
            }
          } catch (ScriptError error) {
            if (!error.isCatchable()) {
              reply.complete(
                  Reply.plain(HttpURLConnection.HTTP_UNAVAILABLE, "the handler was stopped"));
              throw error;
            }
            fail(label, error, reply);
          } catch (IOException unsent) {
            // The client has been told that it took too long.
          }
          return Text.EMPTY;
        }
      };
    }

    @Override
    public String toString() {
      return label;
    }
  }

  @Override
  public String toString() {
    return "http://" + server.getAddress().getHostString() + ":" + port();
  }
}
