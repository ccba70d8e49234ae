package org.cloverfield.stdlib.encoding;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;
import static org.cloverfield.runtime.interp.call.Effect.PURE;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.jspecify.annotations.Nullable;

/** The {@code encoding} command. */
final class EncodingCommands {
  private EncodingCommands() {}

  @Safe
  @Builtin(
      name = "encoding convertfrom",
      usage = "?encoding? data",
      summary = "Decodes bytes to text.",
      example = "string length [encoding convertfrom utf-8 \\xc3\\xa9] => 1",
      effect = PURE)
  static String convertFrom(Interp interp, @Nullable String name, byte[] data) {
    return chosen(interp, name).decode(data, 0, data.length);
  }

  @Safe
  @Builtin(
      name = "encoding convertto",
      usage = "?encoding? data",
      summary = "Encodes text as bytes.",
      example = "binary encode hex [encoding convertto utf-8 \\u00e9] => c3a9",
      effect = PURE)
  static byte[] convertTo(Interp interp, @Nullable String name, String data) {
    return chosen(interp, name).encodeAll(data);
  }

  private static Encoding chosen(Interp interp, @Nullable String name) {
    return name == null ? SystemEncoding.of(interp) : Encoding.named(name);
  }

  @Safe
  @Builtin(
      name = "encoding names",
      usage = "",
      summary = "Lists the encodings.",
      effect = PURE,
      example = "expr {\"cp1252\" in [encoding names]} => 1")
  static ListValue names() {
    return ListValue.ofStrings(Charsets.names());
  }

  @Builtin(
      name = "encoding system",
      usage = "?encoding?",
      summary = "Reads or sets the default encoding.",
      example = "puts [encoding system]",
      effect = ISOLATED)
  static String system(Interp interp, @Nullable String name) {
    if (name == null) {
      return SystemEncoding.of(interp).name();
    }
    SystemEncoding.settings(interp).name =
        name.isEmpty() ? "identity" : Encoding.named(name).name();
    return "";
  }
}
