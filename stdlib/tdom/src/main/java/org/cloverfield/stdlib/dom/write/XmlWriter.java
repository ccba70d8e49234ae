package org.cloverfield.stdlib.dom.write;

import java.util.Objects;
import java.util.Set;
import org.cloverfield.stdlib.dom.tree.Contents;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Prolog;
import org.cloverfield.stdlib.dom.tree.Rows;
import org.cloverfield.stdlib.dom.tree.Tag;
import org.cloverfield.stdlib.dom.tree.Visitor;

/**
 * Writes XML, laid out as tDOM does: a line ends after every node but text, and starts indented
 * unless text is on it.
 */
public final class XmlWriter implements Visitor {
  private final int top;
  private final Rows rows;
  private final Contents contents;
  private final WriteOptions options;
  private final Sink out;
  private final Escaper inText;
  private final Escaper inAttribute;
  private final Set<String> cdataElements;
  private int depth;

  private XmlWriter(Node top, WriteOptions options, Sink out) {
    this.top = top.row();
    rows = top.rows();
    contents = top.document().contents();
    this.options = options;
    this.out = out;
    inText = Escaper.of(options, false, out);
    inAttribute = Escaper.of(options, true, out);
    cdataElements = top.document().prolog().cdataElements;
  }

  public static void write(Node top, WriteOptions options, Sink out) {
    if (options.declaration) {
      String encoding = Objects.toString(options.encoding, top.document().prolog().encoding);
      out.append("<?xml version=\"1.0\"");
      if (!encoding.isEmpty()) {
        out.append(" encoding=\"");
        Escaper.canonical(true, out).take(encoding);
        out.append('"');
      }
      out.append("?>\n");
    }
    if (options.doctype && top instanceof Document document) {
      writeDoctype(document, out);
    }
    top.walk(new XmlWriter(top, options, out));
  }

  static void writeDoctype(Document document, Sink out) {
    Element root = document.element();
    if (root == null) {
      return;
    }
    Prolog prolog = document.prolog();
    out.append("<!DOCTYPE ").append(root.name().qualified());
    if (!prolog.systemId.isEmpty()) {
      out.append(prolog.publicId.isEmpty() ? " SYSTEM" : " PUBLIC " + literal(prolog.publicId));
      out.append(' ').append(literal(prolog.systemId));
    }
    if (!prolog.internalSubset.isEmpty()) {
      out.append(" [").append(prolog.internalSubset).append(']');
    }
    out.append(">\n");
  }

  /** An identifier has no escapes but those of a URI, and in HTML a ">" would end the doctype. */
  private static String literal(String identifier) {
    return '"' + identifier.replace("\"", "%22").replace(">", "%3E") + '"';
  }

  @Override
  public boolean enter(int row) {
    Kind kind = rows.kind(row);
    if (kind == Kind.ELEMENT) {
      startTag(row);
    } else if (rows.isText(row)) {
      text(row);
    } else if (kind != Kind.DOCUMENT) {
      indent(startsLine(row));
      aside(row);
      endLine();
    }
    return true;
  }

  private void aside(int row) {
    if (rows.kind(row) == Kind.INSTRUCTION) {
      out.append("<?").append(contents.target(row)).append(' ');
      out.append(contents.value(row)).append("?>");
    } else {
      out.append("<!--").append(commentText(contents.value(row))).append("-->");
    }
  }

  /** A comment read from HTML, or made with the checks off, may hold what would end it. */
  static String commentText(String text) {
    return text.replace("-->", "-- >").replace("--!>", "-- !>");
  }

  private boolean startsLine(int row) {
    return row == top || !rows.isText(rows.previous(row));
  }

  private void startTag(int row) {
    Tag tag = contents.tag(row);
    indent(options.indent != null && startsLine(row));
    out.append('<').append(tag.name().utf8());
    for (int i = 0; i < tag.attributeCount(); i++) {
      attribute(row, tag, i);
    }
    int first = rows.first(row);
    if (first == Rows.NONE && !options.noEmptyTags) {
      out.append('/');
    }
    out.append('>');
    if (first != Rows.NONE && !rows.isText(first)) {
      endLine();
    }
    depth++;
  }

  private void attribute(int row, Tag tag, int index) {
    if (options.attributeIndent == null) {
      out.append(' ');
    } else {
      out.append('\n');
      indent(startsLine(row));
      out.append(startsLine(row) ? options.attributeIndent : "");
    }
    out.append(tag.attributeName(index).utf8()).append('=').append('"');
    contents.giveAttributeValue(row, index, inAttribute);
    out.append('"');
  }

  private void text(int row) {
    if (rows.isRaw(row)) {
      out.append(contents.value(row));
    } else if (rows.kind(row) == Kind.CDATA || isInCdataElement(row)) {
      out.append("<![CDATA[").append(contents.value(row).replace("]]>", "]]]]><![CDATA[>"));
      out.append("]]>");
    } else {
      contents.giveValue(row, inText);
    }
  }

  private boolean isInCdataElement(int row) {
    int parent = rows.parent(row);
    return !cdataElements.isEmpty()
        && contents.tag(parent) != Tag.NONE
        && cdataElements.contains(Prolog.cdataKey(contents.tag(parent).name()));
  }

  @Override
  public void leave(int row) {
    if (rows.kind(row) == Kind.ELEMENT) {
      depth--;
      if (rows.first(row) != Rows.NONE || options.noEmptyTags) {
        indent(options.indent != null && hasLines(row));
        out.append('<').append('/').append(contents.tag(row).name().utf8()).append('>');
      }
      endLine();
    }
  }

  private boolean hasLines(int row) {
    int child = rows.first(row);
    while (rows.isText(child)) {
      child = rows.next(child);
    }
    return child != Rows.NONE;
  }

  private void indent(boolean wanted) {
    if (wanted && options.indent != null) {
      out.indent(options.indent, depth);
    }
  }

  private void endLine() {
    if (options.indent != null) {
      out.append('\n');
    }
  }
}
