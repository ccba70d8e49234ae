package org.cloverfield.stdlib.web;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.json.JsonText;

/** Headers, forms and bodies, between a script's values and what is sent. */
final class Wire {
  static final String FORM = "application/x-www-form-urlencoded";

  private static final Pattern TOKEN = Pattern.compile("[\\w!#$%&'*+.^`|~-]+");
  private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset=\"?([\\w.:-]+)");
  private static final Pattern TEXT_TYPE =
      Pattern.compile("text/.*|.*[/+](json|xml|javascript|yaml)|" + FORM);

  private Wire() {}

  /** Names and values in turn. What a header cannot hold is written with percent signs. */
  static List<Map.Entry<String, String>> headersOf(Value pairs) {
    ListValue words = pairs.asList();
    if (words.size() % 2 != 0) {
      throw new ScriptError("headers must be names and values in turn", "CLOVER", "WEB", "HEADER");
    }
    List<Map.Entry<String, String>> headers = new ArrayList<>();
    for (int i = 0; i < words.size(); i += 2) {
      String name = words.get(i).toString();
      if (!TOKEN.matcher(name).matches()) {
        throw new ScriptError(
            "bad header name \"" + name + "\": must be one word", "CLOVER", "WEB", "HEADER");
      }
      headers.add(Map.entry(name, escaped(words.get(i + 1).toString(), "")));
    }
    return headers;
  }

  /** Text in printable ASCII, and with none of some other characters. */
  static String escaped(String text, String others) {
    StringBuilder out = new StringBuilder();
    for (byte each : text.getBytes(StandardCharsets.UTF_8)) {
      if (each < ' ' || each > '~' || others.indexOf(each) >= 0) {
        out.append('%').append(HexFormat.of().withUpperCase().toHexDigits(each));
      } else {
        out.append((char) each);
      }
    }
    return out.toString();
  }

  static DictValue valueOfHeaders(Map<String, List<String>> headers) {
    DictValue dict = DictValue.EMPTY;
    for (Map.Entry<String, List<String>> header : headers.entrySet()) {
      String name = header.getKey().toLowerCase(Locale.ROOT);
      dict =
          dict.put(
              name,
              Text.of(
                  String.join(
                      name.equals("set-cookie") ? "\n" : name.equals("cookie") ? "; " : ", ",
                      header.getValue())));
    }
    return dict.builtIn(Dialect.CLF).shared();
  }

  /** The fields of a query or form. They are strings to JSON, whatever they spell. */
  static DictValue fieldsOf(String encoded) {
    DictValue fields = DictValue.EMPTY;
    for (String field : encoded.split("&", -1)) {
      String[] parts = field.split("=", 2);
      if (!field.isEmpty()) {
        fields =
            fields.put(
                URLDecoder.decode(parts[0], StandardCharsets.UTF_8),
                JsonText.string(
                    parts.length < 2 ? "" : URLDecoder.decode(parts[1], StandardCharsets.UTF_8)));
      }
    }
    return fields.builtIn(Dialect.CLF).shared();
  }

  static String encodedFields(Value fields) {
    Value[] words = fields.asList().toArray();
    if (words.length % 2 != 0) {
      throw new ScriptError("fields must be names and values in turn", "CLOVER", "WEB", "FIELD");
    }
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < words.length; i++) {
      out.append(i == 0 ? "" : i % 2 == 0 ? "&" : "=")
          .append(URLEncoder.encode(words[i].toString(), StandardCharsets.UTF_8));
    }
    return out.toString();
  }

  /**
   * Adds {@code body} to a message that has its {@code headers}, as text or as bytes, and {@code
   * json} or {@code form} if it is that.
   *
   * @throws IllegalArgumentException for an unknown character set or a malformed form
   */
  static DictValue withBody(DictValue message, byte[] bytes) {
    String header =
        Objects.toString(
            message.require(Text.of("headers")).asDict().get("content-type"), "text/plain");
    String type = header.replaceFirst("(?s);.*", "").strip().toLowerCase(Locale.ROOT);
    Matcher charset = CHARSET.matcher(header);
    boolean named = charset.find();
    if (!named && !TEXT_TYPE.matcher(type).matches()) {
      return message.put("body", Text.ofBytes(bytes));
    }
    String text =
        new String(bytes, named ? Charset.forName(charset.group(1)) : StandardCharsets.UTF_8);
    DictValue all = message.put("body", Text.of(text));
    if (type.equals(FORM)) {
      return all.put("form", fieldsOf(text));
    }
    return (type.endsWith("/json") || type.endsWith("+json")) && !text.isEmpty()
        ? all.put("json", JsonText.parse(text))
        : all;
  }
}
