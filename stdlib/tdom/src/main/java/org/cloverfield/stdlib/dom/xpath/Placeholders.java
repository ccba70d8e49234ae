package org.cloverfield.stdlib.dom.xpath;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Turns a query's Tcl variable references into XPath that refers to them by number: {@code $name}
 * into a variable, and {@code %name} into a name test. Their values never enter the text.
 */
final class Placeholders {
  static final String NAME_PREFIX = "tcl--variable";

  private final String source;
  private final StringBuilder text = new StringBuilder();
  private final List<String> references = new ArrayList<>();

  /** For each offset just after a placeholder, the offset in the source. */
  private final TreeMap<Integer, Integer> offsets = new TreeMap<>(Map.of(0, 0));

  Placeholders(String source) {
    this.source = source;
    for (int at = 0; at < source.length(); ) {
      char c = source.charAt(at);
      int end = at + 1;
      if (c == '$' || c == '%') {
        end = endOfReference(at + 1);
        text.append(c == '$' ? "$" : NAME_PREFIX + ":").append('v').append(references.size());
        references.add("$" + source.substring(at + 1, end));
        offsets.put(text.append(' ').length(), end);
      } else {
        if (c == '"' || c == '\'') {
          end = source.indexOf(c, end) + 1;
        }
        if (end == 0) {
          throw Query.error(
              "Invalid XPath '" + source + "' at position " + at + ": unclosed string");
        }
        text.append(source, at, end);
      }
      at = end;
    }
  }

  private int endOfReference(int start) {
    if (source.startsWith("{", start)) {
      return closed(source.indexOf('}', start), "missing close-brace for variable name");
    }
    int at = start;
    while (at < source.length() && (isWordPart(source.charAt(at)) || source.startsWith("::", at))) {
      at += source.charAt(at) == ':' ? 2 : 1;
    }
    if (!source.startsWith("(", at)) {
      if (at == start) {
        throw Query.error("Missing var name after '" + source.charAt(start - 1) + "'.");
      }
      return at;
    }
    while (++at < source.length() && source.charAt(at) != ')') {
      if (source.charAt(at) == '\\') {
        at++;
      } else if (source.charAt(at) == '$') {
        at = endOfReference(at + 1) - 1;
      }
    }
    return closed(at < source.length() ? at : -1, "missing )");
  }

  private static int closed(int closer, String complaint) {
    if (closer < 0) {
      throw Query.error(complaint);
    }
    return closer + 1;
  }

  private static boolean isWordPart(char c) {
    return c == '_' || (c < 0x80 && Character.isLetterOrDigit(c));
  }

  String text() {
    return text.toString();
  }

  List<String> references() {
    return references;
  }

  int offsetOf(int offset) {
    var before = offsets.floorEntry(Math.max(0, offset));
    return before == null ? 0 : before.getValue() + offset - before.getKey();
  }
}
