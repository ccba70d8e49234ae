package org.cloverfield.stdlib.dom.read;

import java.util.Arrays;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.dom.tree.Appender;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Leaf;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Parent;
import org.cloverfield.stdlib.dom.tree.XmlSyntax;

/**
 * Builds a tree from tags and text in document order. It joins pieces of text, and drops what is
 * only white space.
 */
public final class TreeBuilder {
  private static final int MAX_DEPTH = 10_000;

  private final ReadOptions options;
  private final Appender appender = new Appender();
  private final StartTags tags;
  private int depth;
  private char[] pending = new char[128];
  private int pendingLength;
  private String textBase;
  private String base;
  private boolean hasOtherBases;
  private int line;
  private int column;

  public TreeBuilder(ReadOptions options) {
    this.options = options;
    base = options.baseUri;
    textBase = base;
    document().notes().baseUri = base;
    tags = new StartTags(appender, options.ignoreNamespaces);
  }

  public Document document() {
    return appender.document();
  }

  public Parent current() {
    return appender.current();
  }

  /** The element that is open. */
  Element element() {
    return (Element) appender.current();
  }

  /** Says where the next nodes are read. */
  void at(int newLine, int newColumn) {
    line = newLine;
    column = newColumn;
  }

  void within(String baseUri) {
    base = baseUri;
    hasOtherBases = true;
  }

  /** Adds an attribute of the element that is opened next. */
  public void attribute(String name, String value) {
    tags.attribute(name, value);
  }

  /** Returns what the name means here. */
  public Name open(String qualified) {
    flush();
    if (++depth > MAX_DEPTH) {
      throw new Malformed("elements are nested more than " + MAX_DEPTH + " deep");
    }
    Name name = tags.open(qualified, depth);
    noteOrigin(base);
    return name;
  }

  public void close() {
    flush();
    tags.leave(depth--);
    appender.close();
  }

  public void text(char[] source, int start, int length) {
    beforeText(length);
    System.arraycopy(source, start, pending, pendingLength, length);
    pendingLength += length;
  }

  public void text(String piece) {
    beforeText(piece.length());
    piece.getChars(0, piece.length(), pending, pendingLength);
    pendingLength += piece.length();
  }

  private void beforeText(int length) {
    document().spend(length);
    if (hasOtherBases && pendingLength == 0) {
      textBase = base;
    }
    if (length > pending.length - pendingLength) {
      int needed = Text.checkLength((long) pendingLength + length);
      pending = Arrays.copyOf(pending, Math.clamp(2L * pending.length, needed, Text.MAX_LENGTH));
    }
  }

  void cdata(String content) {
    if (!options.keepCdata) {
      text(content);
    } else if (options.keepEmpties || !content.chars().allMatch(XmlSyntax::isSpace)) {
      leaf(Kind.CDATA, content);
    }
  }

  public void leaf(Kind kind, String content) {
    flush();
    appender.leaf(kind, content.toCharArray(), 0, content.length());
    noteOrigin(base);
  }

  /** Adds text that is written with no escaping. */
  public void rawText(String content) {
    leaf(Kind.TEXT, content);
    ((Leaf) appender.last()).setRaw(true);
  }

  public void instruction(String target, String data) {
    flush();
    appender.instruction(target, data);
    noteOrigin(base);
  }

  private void flush() {
    if (pendingLength > 0 && (options.keepEmpties || !isBlank())) {
      appender.leaf(Kind.TEXT, pending, 0, pendingLength);
      noteOrigin(textBase);
    }
    pendingLength = 0;
  }

  private boolean isBlank() {
    for (int at = 0; at < pendingLength; at++) {
      if (!XmlSyntax.isSpace(pending[at])) {
        return false;
      }
    }
    return true;
  }

  /** Notes where the last node was read, if that is wanted. */
  private void noteOrigin(String baseUri) {
    if (line > 0) {
      appender.last().notes().line = line;
      appender.last().notes().column = column;
    }
    if (hasOtherBases && !baseUri.equals(appender.last().baseUri())) {
      appender.last().notes().baseUri = baseUri;
    }
  }

  public Document finish() {
    flush();
    return document();
  }
}
