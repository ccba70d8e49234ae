package org.cloverfield.stdlib.dom.read;

import java.util.HashSet;
import java.util.Set;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.XmlSyntax;
import org.jspecify.annotations.Nullable;

/** What the two lenient readers share: a cursor, and the markup that XML and HTML spell alike. */
abstract sealed class MarkupReader permits SimpleReader, HtmlReader {
  private static final int LONGEST_REFERENCE = 40;

  final String text;
  final ReadOptions options;
  final TreeBuilder builder;
  int at;
  private int counted;
  private int line = 1;
  private int lineStart;

  MarkupReader(String text, ReadOptions options) {
    this.text = text;
    this.options = options;
    builder = new TreeBuilder(options);
    at = text.startsWith("\uFEFF") ? 1 : 0;
  }

  /** The text of a named entity, or null. */
  abstract @Nullable String entity(String name);

  /** Whether the less-than sign at an offset starts markup. */
  abstract boolean startsMarkup(int offset);

  abstract String attributeName(String written);

  abstract void startTag();

  abstract void endTag();

  abstract void instruction(String content);

  final void readAll() {
    try {
      while (at < text.length()) {
        int markup = text.indexOf('<', at);
        while (markup >= 0 && !startsMarkup(markup)) {
          markup = text.indexOf('<', markup + 1);
        }
        int end = markup < 0 ? text.length() : markup;
        if (end > at && (options.forest || builder.current() instanceof Element)) {
          builder.text(expand(text.substring(at, end)));
        }
        at = end;
        if (markup >= 0) {
          markup();
        }
      }
    } catch (Malformed fault) {
      throw Malformed.at(text, at, fault.reason());
    }
  }

  private void markup() {
    notePosition();
    if (text.startsWith("<!--", at)) {
      builder.leaf(Kind.COMMENT, between("<!--", "-->", "comment"));
    } else if (text.startsWith("<![CDATA[", at)) {
      builder.cdata(between("<![CDATA[", "]]>", "CDATA section"));
    } else if (text.startsWith("<?", at)) {
      instruction(between("<?", this instanceof HtmlReader ? ">" : "?>", "processing instruction"));
    } else if (text.startsWith("<!", at)) {
      skipDeclaration();
    } else if (text.startsWith("</", at)) {
      at += 2;
      endTag();
    } else {
      at++;
      startTag();
    }
  }

  private void notePosition() {
    for (; options.storePositions && counted <= at; counted++) {
      if (text.charAt(counted) == '\n') {
        line++;
        lineStart = counted + 1;
      }
      builder.at(line, counted - lineStart);
    }
  }

  final String between(String opener, String closer, String what) {
    int start = at + opener.length();
    int end = text.indexOf(closer, start);
    if (end < 0) {
      throw new Malformed("Unterminated " + what);
    }
    at = end + closer.length();
    return text.substring(start, end);
  }

  /** Passes over a doctype, whose internal subset holds declarations and comments of its own. */
  private void skipDeclaration() {
    int start = at;
    int open = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (open > 0 && text.startsWith("<!--", at)) {
        between("<!--", "-->", "comment");
      } else if (open > 1 && (c == '"' || c == '\'')) {
        between("" + c, "" + c, "string");
      } else {
        at++;
        open += c == '<' ? 1 : c == '>' ? -1 : 0;
        if (open == 0) {
          return;
        }
      }
    }
    at = start;
    throw new Malformed("Unterminated declaration");
  }

  final void skipSpace() {
    while (at < text.length() && XmlSyntax.isSpace(text.charAt(at))) {
      at++;
    }
  }

  /** The characters up to white space or one of some others. */
  final String word(String enders) {
    int start = at;
    while (at < text.length()
        && !XmlSyntax.isSpace(text.charAt(at))
        && enders.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return text.substring(start, at);
  }

  /** Reads the rest of a start tag, and returns whether it closes itself. */
  final boolean attributes() {
    Set<String> seen = new HashSet<>();
    while (true) {
      skipSpace();
      if (at == text.length()) {
        throw new Malformed("Unterminated element");
      }
      if (text.startsWith(">", at) || text.startsWith("/>", at)) {
        return between("", ">", "element").equals("/");
      }
      String name = attributeName(word("=/>"));
      if (name.isEmpty()) {
        at++;
        continue;
      }
      skipSpace();
      String value = text.startsWith("=", at) ? attributeValue() : name;
      if (seen.add(name)) {
        builder.attribute(name, value);
      }
    }
  }

  private String attributeValue() {
    at++;
    skipSpace();
    if (text.startsWith("\"", at) || text.startsWith("'", at)) {
      String quote = text.substring(at, at + 1);
      return expand(between(quote, quote, "string"));
    }
    return expand(word(this instanceof HtmlReader ? ">" : "/>"));
  }

  /** Replaces the references that are known, and leaves any other as it is written. */
  final String expand(String raw) {
    int amp = raw.indexOf('&');
    if (amp < 0) {
      return raw;
    }
    StringBuilder expanded = new StringBuilder();
    int done = 0;
    for (; amp >= 0; amp = raw.indexOf('&', Math.max(done, amp + 1))) {
      int end = raw.indexOf(';', amp, Math.min(raw.length(), amp + LONGEST_REFERENCE));
      String name = end < 0 ? "" : raw.substring(amp + 1, end);
      String meaning = name.startsWith("#") ? character(name) : entity(name);
      if (meaning != null) {
        expanded.append(raw, done, amp).append(meaning);
        done = end + 1;
      }
    }
    return expanded.append(raw, done, raw.length()).toString();
  }

  private static @Nullable String character(String reference) {
    int radix = reference.startsWith("#x") || reference.startsWith("#X") ? 16 : 10;
    try {
      int code = Integer.parseInt(reference, radix == 16 ? 2 : 1, reference.length(), radix);
      return XmlSyntax.isChar(code) ? Character.toString(code) : null;
    } catch (NumberFormatException notANumber) {
      return null;
    }
  }
}
