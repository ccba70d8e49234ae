package org.cloverfield.stdlib.web;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URLConnection;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.LeadingOptions;
import org.cloverfield.runtime.operation.Lists;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.json.JsonText;

/** The subcommands of {@code web} that make replies. */
final class ReplyCommands {
  private static final String OPTIONS =
      """
      -status code: Sets the status.
      -headers pairs: Adds headers, or replaces the type of the content.
      """;
  private static final int LEAST_STATUS = 200;
  private static final int MOST_STATUS = 599;
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{([\\w-]+)\\}\\}");

  private ReplyCommands() {}

  private static Value reply(
      Value[] words, int usualStatus, String name, String value, String bodyKey, Value body) {
    LeadingOptions options = new LeadingOptions(words, "-headers pairs", "-status code");
    ListValue.Builder headers = new ListValue.Builder();
    boolean replaced = false;
    for (Map.Entry<String, String> header :
        Wire.headersOf(Objects.requireNonNullElse(options.get("-headers"), Text.EMPTY))) {
      headers.add(header.getKey()).add(header.getValue());
      replaced |= header.getKey().equalsIgnoreCase(name);
    }
    return Reply.value(
        options.count("-status", usualStatus, LEAST_STATUS, MOST_STATUS),
        (replaced ? headers : headers.add(name).add(value)).build(),
        bodyKey,
        body);
  }

  private static Value content(Value[] words, String type, String body) {
    return reply(words, HttpURLConnection.HTTP_OK, Reply.CONTENT_TYPE, type, "body", Text.of(body));
  }

  @Builtin(
      name = "::clover::web text",
      usage = "?option ...? text",
      summary = "Makes a reply of plain text.",
      example = "proc missing {request} {web text -status 404 \"not here\"}; missing {}",
      options = OPTIONS)
  static Value text(Value[] words, String text) {
    return content(words, Reply.TEXT, text);
  }

  @Builtin(
      name = "::clover::web json",
      usage = "?option ...? value",
      summary = "Makes a reply of JSON.",
      example = "proc status {request} {web json {dict}(up 1)}; status {}",
      options = OPTIONS)
  static Value json(Value[] words, Value value) {
    return content(words, Reply.JSON, JsonText.write(value, false));
  }

  @Builtin(
      name = "::clover::web bytes",
      usage = "?option ...? bytes",
      summary = "Makes a reply of bytes.",
      example = "proc icon {request} {web bytes -headers (Content-Type image/gif) GIF89a}; icon {}",
      options = OPTIONS)
  static Value bytes(Value[] words, byte[] bytes) {
    return reply(
        words,
        HttpURLConnection.HTTP_OK,
        Reply.CONTENT_TYPE,
        "application/octet-stream",
        "bytes",
        Text.ofBytes(bytes));
  }

  @Builtin(
      name = "::clover::web redirect",
      usage = "?option ...? url",
      summary = "Makes a reply that sends the client elsewhere.",
      example = "proc moved {request} {web redirect -status 301 /new}; moved {}",
      options = OPTIONS)
  static Value redirect(Value[] words, String url) {
    return reply(
        words,
        HttpURLConnection.HTTP_SEE_OTHER,
        "Location",
        Wire.escaped(url, " "),
        "body",
        Text.EMPTY);
  }

  @Builtin(
      name = "::clover::web html",
      usage = "?option ...? template values",
      summary = "Makes a reply of a page, in which each {{name}} is a value's text.",
      example = "web html {<p>Hello, {{name}}</p>} {dict}(name \"<Ada>\")",
      options = OPTIONS)
  static Value html(Value[] words, String template, Value values) {
    return content(
        words,
        Reply.HTML,
        PLACEHOLDER
            .matcher(template)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        markupOf(Selectors.key(values, Text.of(found.group(1)))))));
  }

  /** Only what this command made is markup. All else is text, also inside an attribute. */
  private static String markupOf(Value value) {
    if (isMarkup(value)) {
      return Selectors.key(value, Text.of("body")).toString();
    }
    if (Indirect.unwrap(value) instanceof ListValue parts
        && Arrays.stream(parts.toArray()).allMatch(ReplyCommands::isMarkup)) {
      return Arrays.stream(parts.toArray())
          .map(ReplyCommands::markupOf)
          .collect(Collectors.joining());
    }
    StringBuilder out = new StringBuilder();
    for (char c : (Selectors.isNull(value) ? "" : value.toString()).toCharArray()) {
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        case '\'' -> out.append("&#39;");
        default -> out.append(c);
      }
    }
    return out.toString();
  }

  private static boolean isMarkup(Value value) {
    return Reply.isOne(value)
        && Lists.contains(Text.of(Reply.HTML), Selectors.key(value, Text.of("headers")));
  }

  @Builtin(
      name = "::clover::web file",
      usage = "folder request",
      summary = "Answers a route that ends in /* with a file from a folder.",
      example =
          "set s [web serve -port 0 (GET /* (web file .))]; getx [web get $s/notes.txt] status =>"
              + " 200")
  static Value file(Interp interp, String folder, Value request) {
    String name =
        Selectors.key(Selectors.key(request, Text.of("params")), Text.of(Route.REST)).toString();
    if (name.startsWith(".") || name.contains("/.") || name.indexOf(0) >= 0) {
      return Null.VALUE;
    }
    try {
      FilePath file = FilePath.of(interp, folder + "/" + name);
      file = file.isDirectory() ? file.child("index.html") : file;
      String real = realName(file);
      if (!file.isFile() || !real.startsWith(realName(FilePath.of(interp, folder)))) {
        return Null.VALUE;
      }
      String type =
          Objects.requireNonNullElse(
              URLConnection.guessContentTypeFromName(file.name()), "application/octet-stream");
      return reply(
          Values.NONE,
          HttpURLConnection.HTTP_OK,
          Reply.CONTENT_TYPE,
          type.startsWith("text/") ? type + "; charset=utf-8" : type,
          "file",
          Text.of(real));
    } catch (IOException unreachable) {
      return Null.VALUE;
    }
  }

  /**
   * The name with every link followed, and a slash after it. Normalizing leaves the last part
   * alone.
   */
  private static String realName(FilePath path) throws IOException {
    String below = path.child("_").normalized();
    return below.substring(0, below.length() - 1);
  }
}
