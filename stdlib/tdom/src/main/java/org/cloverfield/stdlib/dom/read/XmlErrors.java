package org.cloverfield.stdlib.dom.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;
import org.cloverfield.runtime.value.ScriptError;
import org.codehaus.stax2.XMLStreamLocation2;
import org.jspecify.annotations.Nullable;

/**
 * Words a parser's fault as tDOM does, since programs match those words. The parser's own, which
 * say more, go in the error code and the trace.
 */
final class XmlErrors {
  private static final String INVALID = "not well-formed (invalid token)";
  private static final String UNFINISHED = "no element found";
  private static final String JUNK = "junk after document element";

  /** A piece of the parser's message, then tDOM's. The first that fits is taken. */
  private static final String[][] WORDINGS = {
    {"entity expansion count", Expansion.REASON},
    {"Maximum attribute size", Expansion.REASON},
    {"Text size", Expansion.REASON},
    {"entity expansion depth", "entities are nested too deep"},
    {"Unexpected close tag", "mismatched tag"},
    {"Undeclared general entity", "undefined entity"},
    {"Undeclared parameter entity", "undefined entity"},
    {"expands itself recursively", "recursive entity reference"},
    {"Duplicate attribute", "duplicate attribute"},
    {"multiple roots", JUNK},
    {"in epilog", JUNK},
    {"Illegal character entity", "reference to invalid character number"},
    {"Illegal processing instruction target", "XML or text declaration not at start of entity"},
    {"EOF; was expecting a close tag", UNFINISHED},
    {"EOF in prolog", UNFINISHED},
    {"Unexpected EOF", "unclosed token"},
    {"end of input", "unclosed token"},
    {" DTD subset", "syntax error"},
    {"in prolog", "syntax error"},
  };

  private XmlErrors() {}

  static ScriptError of(XMLStreamException cause, @Nullable Location place, Entities entities) {

    String detail = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    Entities.Entity entity = entities.named(place == null ? null : place.getSystemId());
    String reason = cause.getCause() instanceof IOException ? detail : reasonFor(detail);
    if (entity.source().bytes() instanceof XmlBytes bytes && detail.contains("(NULL, unicode 0)")) {
      reason = bytes.badByteReason();
      detail = reason;
    }
    int line = lineOf(place);
    int column = columnOf(place, reason.equals(UNFINISHED) ? 0 : 1);
    String text = Objects.toString(entity.source().text(), "");
    String message =
        "error \""
            + reason
            + "\""
            + where(entity, line, column)
            + (text.isEmpty() ? "" : excerpt(text, line, column))
            + references(outer(place), entity.referenceLength(), entities);
    return Malformed.error(message, line, column, detail).addTrace("\n    (" + detail + ")");
  }

  static ScriptError of(Malformed fault, @Nullable Location place, Entities entities) {
    String message = fault.reason() + references(place, 0, entities);
    return Malformed.error(message, lineOf(place), columnOf(place, 1), fault.reason());
  }

  private static String reasonFor(String detail) {
    for (String[] wording : WORDINGS) {
      if (detail.contains(wording[0])) {
        return wording[1];
      }
    }
    return INVALID;
  }

  private static int lineOf(@Nullable Location place) {
    return place == null ? 1 : Math.max(1, place.getLineNumber());
  }

  /** The parser counts from 1, and points at what follows the characters that it has read. */
  private static int columnOf(@Nullable Location place, int back) {
    return place == null ? 0 : Math.max(0, place.getColumnNumber() - back);
  }

  private static @Nullable Location outer(@Nullable Location place) {
    return place instanceof XMLStreamLocation2 nested ? nested.getContext() : null;
  }

  private static String where(Entities.Entity entity, int line, int column) {
    String name = entity.systemId() == null ? "" : " in entity \"" + entity.systemId() + "\"";
    return name + Malformed.place(line, column);
  }

  /** The places of the references that led to a fault. */
  private static String references(@Nullable Location innermost, int length, Entities entities) {
    int back = length + 1;
    List<String> chain = new ArrayList<>();
    for (Location at = innermost; at != null; at = outer(at)) {
      Entities.Entity entity = entities.named(at.getSystemId());
      if (entity.systemId() != null || outer(at) == null) {
        chain.add(", referenced" + where(entity, lineOf(at), columnOf(at, back)));
      }
      back = entity.referenceLength() + 1;
    }
    return String.join("", chain);
  }

  private static String excerpt(String text, int line, int column) {
    int start = 0;
    for (int seen = 1; seen < line && start < text.length(); start++) {
      char c = text.charAt(start);
      seen += c == '\n' || (c == '\r' && !text.startsWith("\n", start + 1)) ? 1 : 0;
    }
    return Malformed.excerpt(text, start + column);
  }
}
