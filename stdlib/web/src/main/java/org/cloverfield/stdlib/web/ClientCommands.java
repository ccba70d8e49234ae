package org.cloverfield.stdlib.web;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.LeadingOptions;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.event.Waiting;
import org.cloverfield.stdlib.json.JsonText;

/** The subcommands of {@code web} that ask another server. */
final class ClientCommands {
  private static final int USUAL_SECONDS = 30;
  private static final int USUAL_BODY = 1 << 26;
  private static final String OPTIONS =
      """
      -query pairs: Adds fields to the URL.
      -headers pairs: Adds headers.
      -timeout seconds: Gives up after so long. It is 30 otherwise.
      -maxbody bytes: Refuses a longer reply. It is 64 MiB otherwise.
      """;
  private static final String BODY_OPTIONS =
      OPTIONS
          + """
          -json value: Sends it as JSON.
          -form pairs: Sends them as a form.
          -body text: Sends it as it is.
          -method name: Uses another method, such as PUT or DELETE.
          """;

  /** Made at the first request. */
  private static final class Shared {
    static final HttpClient CLIENT =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NORMAL)
            .build();
  }

  private ClientCommands() {}

  @Builtin(
      name = "::clover::web get",
      usage = "?option ...? url",
      summary = "Fetches a URL, and gives the reply as a dict.",
      example =
          "set s [web serve -port 0 (GET / {apply {request {return hi}}})]; getx [web get $s/] body"
              + " => hi",
      options = OPTIONS)
  static DictValue get(Interp interp, Value[] words, String url) {
    return send(
        interp,
        "GET",
        url,
        new LeadingOptions(
            words, "-headers pairs", "-maxbody bytes", "-query pairs", "-timeout seconds"));
  }

  @Builtin(
      name = "::clover::web post",
      usage = "?option ...? url",
      summary = "Sends a body to a URL, and gives the reply as a dict.",
      example =
          "set s [web serve -port 0 (POST / {apply {request {return $request(body)}}})]; getx [web"
              + " post -body hi $s/] body => hi",
      options = BODY_OPTIONS)
  static DictValue post(Interp interp, Value[] words, String url) {
    LeadingOptions options =
        new LeadingOptions(
            words,
            "-body text",
            "-form pairs",
            "-headers pairs",
            "-json value",
            "-maxbody bytes",
            "-method name",
            "-query pairs",
            "-timeout seconds");
    if (Stream.of("-body", "-form", "-json").filter(options::has).count() > 1) {
      throw new ScriptError(
          "only one of -body, -form and -json may be given", "CLOVER", "WEB", "BODY");
    }
    return send(interp, Objects.toString(options.get("-method"), "POST"), url, options);
  }

  private static HttpRequest requestFor(String method, String url, LeadingOptions options) {
    String target = Wire.escaped(url.replaceFirst("(?s)#.*", ""), " \"<>\\^`{|}");
    if (options.get("-query") instanceof Value query) {
      target += (target.contains("?") ? "&" : "?") + Wire.encodedFields(query);
    }
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(target)).header("Accept-Encoding", "gzip");
    byte[] body = null;
    String type = Reply.TEXT;
    if (options.get("-json") instanceof Value json) {
      body = JsonText.write(json, false).getBytes(StandardCharsets.UTF_8);
      type = Reply.JSON;
    } else if (options.get("-form") instanceof Value form) {
      body = Wire.encodedFields(form).getBytes(StandardCharsets.UTF_8);
      type = Wire.FORM;
    } else if (options.get("-body") instanceof Value text) {
      boolean bytes = text.asText().isBytes();
      body = bytes ? text.asBytes() : text.toString().getBytes(StandardCharsets.UTF_8);
      type = bytes ? "application/octet-stream" : type;
    }
    if (body != null) {
      request.header(Reply.CONTENT_TYPE, type);
    }
    for (Map.Entry<String, String> header :
        Wire.headersOf(Objects.requireNonNullElse(options.get("-headers"), Text.EMPTY))) {
      request.setHeader(header.getKey(), header.getValue());
    }
    return request
        .method(
            method,
            body == null
                ? HttpRequest.BodyPublishers.noBody()
                : HttpRequest.BodyPublishers.ofByteArray(body))
        .build();
  }

  private static DictValue send(Interp interp, String method, String url, LeadingOptions options) {
    int seconds = options.count("-timeout", USUAL_SECONDS, 1, Integer.MAX_VALUE);
    int longest = options.count("-maxbody", USUAL_BODY, 0, 1 << 30);
    try {
      CompletableFuture<HttpResponse<byte[]>> exchange =
          Shared.CLIENT.sendAsync(
              requestFor(method, url, options),
              HttpResponse.BodyHandlers.limiting(HttpResponse.BodyHandlers.ofByteArray(), longest));
      CompletableFuture<HttpResponse<byte[]>> timed =
          exchange.copy().orTimeout(seconds, TimeUnit.SECONDS);
      try {
        Waiting.of(interp).until(timed);
      } finally {
        exchange.cancel(true);
      }
      HttpResponse<byte[]> response = timed.join();
      DictValue reply =
          DictValue.EMPTY
              .put("status", Int.of(response.statusCode()))
              .put("url", Text.of(response.uri().toString()))
              .put("headers", Wire.valueOfHeaders(response.headers().map()));
      return Wire.withBody(reply, decoded(response, longest));
    } catch (CompletionException | IOException | IllegalArgumentException failure) {
      Throwable cause =
          failure instanceof CompletionException && failure.getCause() != null
              ? failure.getCause()
              : failure;
      String reason =
          cause instanceof TimeoutException
              ? "no answer within " + seconds + " s"
              : cause instanceof ConnectException
                  ? "no such host, or nothing listens there"
                  : Objects.toString(cause.getMessage(), cause.toString());
      throw new ScriptError(
          "can't " + method + " \"" + url + "\": " + reason,
          "CLOVER",
          "WEB",
          cause instanceof TimeoutException ? "TIMEOUT" : "REQUEST");
    }
  }

  private static byte[] decoded(HttpResponse<byte[]> response, int longest) throws IOException {
    String coding = response.headers().firstValue("Content-Encoding").orElse("identity");
    if (coding.equalsIgnoreCase("identity") || response.body().length == 0) {
      return response.body();
    }
    if (!coding.equalsIgnoreCase("gzip")) {
      throw new IOException("the reply has the coding \"" + coding + "\", which was not asked for");
    }
    try (InputStream expanded = new GZIPInputStream(new ByteArrayInputStream(response.body()))) {
      byte[] bytes = expanded.readNBytes(longest + 1);
      if (bytes.length > longest) {
        throw new IOException("the reply is over " + longest + " bytes");
      }
      return bytes;
    }
  }
}
