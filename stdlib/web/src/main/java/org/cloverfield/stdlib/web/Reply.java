package org.cloverfield.stdlib.web;

import com.sun.net.httpserver.HttpExchange;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Annotated;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.OnePass;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.json.JsonText;
import org.cloverfield.stdlib.posix.Descriptor;

/**
 * What goes back to a client. It holds no script's value, so any thread may send it.
 *
 * @param body a stream of {@code length} bytes, which sending closes
 */
record Reply(int status, List<Map.Entry<String, String>> headers, InputStream body, long length) {
  static final String TEXT = "text/plain; charset=utf-8";
  static final String HTML = "text/html; charset=utf-8";
  static final String JSON = "application/json";
  static final String CONTENT_TYPE = "Content-Type";

  private static final Text KIND = Text.constant("web reply");
  private static final int NO_CONTENT = 204;
  private static final int NOT_MODIFIED = 304;

  static Reply plain(int status, String text) {
    return of(
        status,
        List.of(Map.entry(CONTENT_TYPE, TEXT)),
        (text + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private static Reply of(int status, List<Map.Entry<String, String>> headers, byte[] body) {
    return new Reply(status, headers, new ByteArrayInputStream(body), body.length);
  }

  Reply with(String name, String value) {
    return new Reply(
        status,
        Stream.concat(headers.stream(), Stream.of(Map.entry(name, value))).toList(),
        body,
        length);
  }

  /** A reply as a script holds it: a dict, with metadata that tells it from one that is data. */
  static Value value(int status, ListValue headers, String bodyKey, Value body) {
    return Annotated.of(
        KIND,
        DictValue.EMPTY
            .put("status", Int.of(status))
            .put("headers", headers)
            .put(bodyKey, body)
            .builtIn(Dialect.CLF)
            .shared());
  }

  static boolean isOne(Value value) {
    return value instanceof Indirect
        && Annotated.metadataOf(value) instanceof Text kind
        && kind.sameText(KIND);
  }

  /** What a handler's result means. */
  static Reply of(Interp interp, Value result) {
    if (Selectors.isNull(result)) {
      return plain(HttpURLConnection.HTTP_NOT_FOUND, "not found");
    }
    if (!isOne(result)) {
      Value plain = Indirect.unwrap(result);
      boolean data =
          plain instanceof Aggregate || plain instanceof Container || plain instanceof OnePass;
      return of(
          HttpURLConnection.HTTP_OK,
          List.of(Map.entry(CONTENT_TYPE, data ? JSON : TEXT)),
          (data ? JsonText.write(result, false) : result.toString())
              .getBytes(StandardCharsets.UTF_8));
    }
    DictValue reply = result.asDict();
    int status = reply.require(Text.of("status")).asInt();
    List<Map.Entry<String, String>> headers = Wire.headersOf(reply.require(Text.of("headers")));
    if (reply.get("file") instanceof Value name) {
      try {
        FilePath file = FilePath.of(interp, name.toString());
        long size = file.size();
        try (Descriptor content = file.open(Descriptor.READ_ONLY, 0)) {
          return new Reply(status, headers, content.newReader(), size);
        }
      } catch (IOException unreadable) {
        return plain(HttpURLConnection.HTTP_NOT_FOUND, "not found");
      }
    }
    Value bytes = reply.get("bytes");
    return of(
        status,
        headers,
        bytes != null
            ? bytes.asBytes()
            : reply.require(Text.of("body")).toString().getBytes(StandardCharsets.UTF_8));
  }

  void sendTo(HttpExchange exchange) throws IOException {
    try (body) {
      exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
      headers.forEach(
          header -> exchange.getResponseHeaders().add(header.getKey(), header.getValue()));
      boolean head = exchange.getRequestMethod().equals("HEAD");
      if (head) {
        exchange.getResponseHeaders().set("Content-Length", Long.toString(length));
      }
      boolean empty = head || length == 0 || status == NO_CONTENT || status == NOT_MODIFIED;
      exchange.sendResponseHeaders(status, empty ? -1 : length);
      if (!empty) {
        body.transferTo(exchange.getResponseBody());
      }
    }
  }
}
