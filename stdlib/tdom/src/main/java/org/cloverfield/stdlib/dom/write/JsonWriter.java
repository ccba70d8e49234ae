package org.cloverfield.stdlib.dom.write;

import java.util.HexFormat;
import org.cloverfield.stdlib.dom.tree.JsonType;
import org.cloverfield.stdlib.dom.tree.Node;
import org.jspecify.annotations.Nullable;

/** Writes JSON, with tDOM's layout and escapes. */
public final class JsonWriter {
  private final @Nullable String indent;
  private final Sink out;

  private JsonWriter(@Nullable String indent, Sink out) {
    this.indent = indent;
    this.out = out;
  }

  public static void write(Node top, WriteOptions options, Sink out) {
    new JsonWriter(options.indent, out).value(JsonView.of(top), 0);
  }

  private void value(JsonView view, int depth) {
    switch (view.type()) {
      case OBJECT -> container(view, '{', '}', depth);
      case ARRAY -> container(view, '[', ']', depth);
      case STRING -> string(view.text());
      default -> out.append(view.text());
    }
  }

  private void container(JsonView view, char opener, char closer, int depth) {
    out.append(opener);
    String separator = "";
    for (Node part : view.parts()) {
      out.append(separator);
      separator = ",";
      newLine(depth + 1);
      if (view.type() == JsonType.OBJECT) {
        string(JsonView.memberName(part));
        out.append(indent == null ? ":" : ": ");
      }
      value(view.part(part), depth + 1);
    }
    if (!view.parts().isEmpty()) {
      newLine(depth);
    }
    out.append(closer);
  }

  private void newLine(int depth) {
    if (indent != null) {
      out.append('\n').indent(indent, depth);
    }
  }

  private void string(String text) {
    out.append('"');
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      i += Character.charCount(c);
      int brief = c > '\\' ? -1 : "\"\\\b\f\n\r\t".indexOf(c);
      if (brief >= 0) {
        out.append('\\').append("\"\\bfnrt".charAt(brief));
      } else if (c < ' ' || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE)) {
        out.append("\\u").append(HexFormat.of().toHexDigits((char) c));
      } else if (c < 0x80) {
        out.append((char) c);
      } else {
        out.append(Character.toString(c));
      }
    }
    out.append('"');
  }
}
