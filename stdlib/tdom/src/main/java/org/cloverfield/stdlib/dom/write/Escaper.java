package org.cloverfield.stdlib.dom.write;

import java.util.Arrays;
import org.cloverfield.stdlib.dom.tree.TextTaker;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.encoding.Utf8Arrays;
import org.jspecify.annotations.Nullable;

/** Writes text so that it is read back as text. */
final class Escaper implements TextTaker {

  private static final char[] ESCAPABLE = {'&', '<', '>', '"', '\n', '\r', '\t'};

  private final Sink out;
  private final @Nullable String[] ascii = new String[0x80];
  private final boolean nonAscii;
  private final boolean astral;
  private final boolean named;
  private final boolean guardsBrackets;

  /** For each byte, whether the character that it starts may need an escape. */
  private final boolean[] needsCare = new boolean[0x100];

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
    for (char c : ESCAPABLE) {
      needsCare[c] = ascii[c] != null;
    }
    needsCare['>'] |= guardsBrackets;
    if (named || nonAscii || astral) {
      Arrays.fill(
          needsCare,
          named || nonAscii ? ascii.length : Utf8Arrays.ASTRAL_LEAD,
          needsCare.length,
          true);
    }
  }

  static Escaper of(WriteOptions options, boolean inAttribute, Sink out) {
    return new Escaper(options, inAttribute, out);
  }

  static Escaper canonical(boolean inAttribute, Sink out) {
    return new Escaper(null, inAttribute, out);
  }

  @Override
  public void take(byte[] source, int start, int end) {
    for (int at = start; at < end; ) {
      int stop = endOfPlain(source, at, end);
      out.append(source, at, stop);
      at = stop < end ? writeWithCare(source, stop, end) : end;
    }
  }

  private int endOfPlain(byte[] source, int start, int end) {
    int at = start;
    while (at < end && !needsCare[source[at] & 0xFF]) {
      at++;
    }
    return at;
  }

  /** Writes what starts at an offset, and returns the offset after it. */
  private int writeWithCare(byte[] text, int at, int limit) {
    int end = at + Utf8Arrays.size(text[at]);
    int code = Utf8Arrays.characterAt(text, at);
    String escape;
    if (code == '>' && guardsBrackets) {
      // XML allows a bare ">" anywhere but after "]]", which may lie in the node before.
      escape = out.endsWithBrackets() ? "&gt;" : null;
    } else if (code < ascii.length) {
      escape = ascii[code];
    } else {
      int pairEnd = named && end < limit ? end + Utf8Arrays.size(text[end]) : end;
      String pair = pairEnd > end ? EntityNames.of(Encoding.UTF_8.decode(text, at, pairEnd)) : null;
      escape = pair != null ? pair : reference(code);
      end = pair != null ? pairEnd : end;
    }
    if (escape != null) {
      out.append(escape);
    } else {
      out.append(text, at, end);
    }
    return end;
  }

  private @Nullable String reference(int code) {
    String entity = named ? EntityNames.of(Character.toString(code)) : null;
    if (entity != null) {
      return entity;
    }
    return nonAscii || (astral && !Character.isBmpCodePoint(code)) ? "&#" + code + ";" : null;
  }
}
