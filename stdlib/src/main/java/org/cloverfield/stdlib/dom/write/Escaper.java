package org.cloverfield.stdlib.dom.write;

import org.cloverfield.stdlib.dom.tree.TextTaker;
import org.jspecify.annotations.Nullable;

/** Writes text so that it is read back as text. */
final class Escaper implements TextTaker {
  private final Sink out;
  private final @Nullable String[] ascii = new String[0x80];
  private final boolean nonAscii;
  private final boolean astral;
  private final boolean named;
  private final boolean guardsBrackets;

  /** For each ASCII character, and last for all the others, whether it may need an escape. */
  private final boolean[] needsCare = new boolean[0x81];

  /** With no options, it escapes just what canonical XML does. */
  private Escaper(@Nullable WriteOptions options, boolean inAttribute, Sink out) {
    this.out = out;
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
    guardsBrackets = !canonical && ascii['>'] == null;
    for (int c = 0; c < ascii.length; c++) {
      needsCare[c] = ascii[c] != null;
    }
    needsCare['>'] |= guardsBrackets;
    needsCare[ascii.length] = named || nonAscii;
  }

  static Escaper of(WriteOptions options, boolean inAttribute, Sink out) {
    return new Escaper(options, inAttribute, out);
  }

  static Escaper canonical(boolean inAttribute, Sink out) {
    return new Escaper(null, inAttribute, out);
  }

  @Override
  public void take(String source, int start, int end) {
    int at = out.appendPlain(source, start, end, needsCare);
    while (at < end) {
      at = out.appendPlain(source, writeWithCare(source, at, end), end, needsCare);
    }
  }

  /** Writes what starts at an offset, and returns the offset after it. */
  private int writeWithCare(String text, int at, int limit) {
    int end = afterCharacter(text, at, limit);
    int code = end == at + 1 ? text.charAt(at) : text.codePointAt(at);
    String escape;
    if (code == '>' && guardsBrackets) {
      // XML allows a bare ">" anywhere but after "]]", which may lie in the node before.
      escape = out.endsWithBrackets() ? "&gt;" : null;
    } else if (code < ascii.length) {
      escape = ascii[code];
    } else {
      int pairEnd = named && end < limit ? afterCharacter(text, end, limit) : end;
      String pair = pairEnd > end ? EntityNames.of(text.substring(at, pairEnd)) : null;
      escape = pair != null ? pair : reference(code);
      end = pair != null ? pairEnd : end;
    }
    if (escape != null) {
      out.append(escape);
    } else {
      for (int i = at; i < end; i++) {
        out.append(text.charAt(i));
      }
    }
    return end;
  }

  private static int afterCharacter(String text, int at, int limit) {
    return Math.min(at + Character.charCount(text.codePointAt(at)), limit);
  }

  private @Nullable String reference(int code) {
    String entity = named ? EntityNames.of(Character.toString(code)) : null;
    if (entity != null) {
      return entity;
    }
    return nonAscii || (astral && !Character.isBmpCodePoint(code)) ? "&#" + code + ";" : null;
  }
}
