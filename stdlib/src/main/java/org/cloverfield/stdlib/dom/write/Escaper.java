package org.cloverfield.stdlib.dom.write;

import org.jspecify.annotations.Nullable;

/** Writes text so that it is read back as text. */
final class Escaper {
  private final @Nullable String[] ascii = new String[0x80];
  private final boolean nonAscii;
  private final boolean astral;
  private final boolean named;

  /** With no options, it escapes just what canonical XML does. */
  private Escaper(@Nullable WriteOptions options, boolean inAttribute) {
    ascii['&'] = "&amp;";
    ascii['<'] = "&lt;";
    boolean canonical = options == null;
    ascii['>'] = (options == null ? inAttribute : options.keepGreaterThan) ? null : "&gt;";
    ascii['"'] = inAttribute || (options != null && options.escapeQuotes) ? "&quot;" : null;
    ascii['\n'] = inAttribute ? "&#xA;" : null;
    ascii['\r'] = options == null || options.escapeReturns ? "&#xD;" : null;
    ascii['\t'] = (options == null ? inAttribute : options.escapeTabs) ? "&#x9;" : null;
    nonAscii = options != null && options.escapeNonAscii;
    named = options != null && options.htmlEntities;
    astral = !canonical;
  }

  static Escaper of(WriteOptions options, boolean inAttribute) {
    return new Escaper(options, inAttribute);
  }

  static Escaper canonical(boolean inAttribute) {
    return new Escaper(null, inAttribute);
  }

  void write(String text, StringBuilder out) {
    int done = 0;
    for (int i = 0, length = text.length(); i < length; i++) {
      char c = text.charAt(i);
      if (c > '>' && c < 0x80) {
        continue;
      }
      int end = i + 1;
      String escape;
      if (c < 0x80) {
        // XML allows a bare ">" anywhere but after "]]", which may lie in the node before.
        escape =
            c == '>' && ascii[c] == null && astral && endsBrackets(text, i, out)
                ? "&gt;"
                : ascii[c];
      } else if (named || nonAscii || (astral && Character.isHighSurrogate(c))) {
        int code = text.codePointAt(i);
        end = i + Character.charCount(code);
        String pair = named ? EntityNames.ofPair(text, i, end) : null;
        escape = pair != null ? pair : reference(code);
        end = pair != null ? text.offsetByCodePoints(end, 1) : end;
      } else {
        continue;
      }
      if (escape != null) {
        out.append(text, done, i).append(escape);
        done = end;
        i = end - 1;
      }
    }
    if (done == 0) {
      out.append(text);
    } else {
      out.append(text, done, text.length());
    }
  }

  private static boolean endsBrackets(String text, int at, StringBuilder out) {
    return at >= 2
        ? text.startsWith("]]", at - 2)
        : out.isEmpty()
            || (out.charAt(out.length() - 1) == ']' && (at == 0 || text.startsWith("]")));
  }

  private @Nullable String reference(int code) {
    String entity = named ? EntityNames.of(Character.toString(code)) : null;
    if (entity != null) {
      return entity;
    }
    return nonAscii || !Character.isBmpCodePoint(code) ? "&#" + code + ";" : null;
  }
}
