package org.cloverfield.stdlib.dom.read;

import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.jspecify.annotations.Nullable;

/** Reads XML with few checks and no DTD. Tags must still match. */
public final class SimpleReader extends MarkupReader {
  private SimpleReader(String text, ReadOptions options) {
    super(text, options);
  }

  public static Document read(String text, ReadOptions options) {
    SimpleReader reader = new SimpleReader(text, options);
    reader.readAll();
    if (reader.builder.current() instanceof Element) {
      throw Malformed.at(text, text.length(), "Unexpected end");
    }
    return reader.builder.finish();
  }

  @Override
  @Nullable String entity(String name) {
    return switch (name) {
      case "lt" -> "<";
      case "gt" -> ">";
      case "amp" -> "&";
      case "quot" -> "\"";
      case "apos" -> "'";
      default -> null;
    };
  }

  @Override
  boolean startsMarkup(int offset) {
    return true;
  }

  @Override
  String attributeName(String written) {
    return written;
  }

  @Override
  void startTag() {
    String name = word("/>");
    if (name.isEmpty()) {
      throw new Malformed("Missing element name");
    }
    boolean closed = attributes();
    builder.open(name);
    if (closed) {
      builder.close();
    }
  }

  @Override
  void endTag() {
    int start = at;
    String name = between("", ">", "element").strip();
    if (!(builder.current() instanceof Element open && open.name().qualified().equals(name))) {
      at = start;
      throw new Malformed("Unterminated element");
    }
    builder.close();
  }

  @Override
  void instruction(String content) {
    String[] parts = content.split("\\s+", 2);
    builder.instruction(parts[0], parts.length > 1 ? parts[1] : "");
  }
}
