package org.cloverfield.stdlib.dom.write;

import java.util.Objects;
import java.util.Set;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Instruction;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Leaf;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Prolog;
import org.cloverfield.stdlib.dom.tree.Visitor;

/**
 * Writes XML, laid out as tDOM does: a line ends after every node but text, and starts indented
 * unless text is on it.
 */
public final class XmlWriter implements Visitor {
  private final Node top;
  private final WriteOptions options;
  private final Sink out;
  private final Escaper inText;
  private final Escaper inAttribute;
  private final Set<String> cdataElements;
  private int depth;

  private XmlWriter(Node top, WriteOptions options, Sink out) {
    this.top = top;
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
  public boolean enter(Node node) {
    if (node instanceof Element element) {
      startTag(element);
      if (cdataElements.isEmpty() && element.giveUnbuiltText(inText)) {
        return false;
      }
    } else if (node instanceof Leaf leaf) {
      if (leaf.isText()) {
        text(leaf);
      } else {
        indent(startsLine(leaf));
        writeAside(leaf, out);
        endLine();
      }
    }
    return true;
  }

  private static void writeAside(Leaf leaf, Sink out) {
    if (leaf instanceof Instruction it) {
      out.append("<?").append(it.target()).append(' ').append(it.value()).append("?>");
    } else {
      out.append("<!--").append(commentText(leaf.value())).append("-->");
    }
  }

  /** A comment read from HTML, or made with the checks off, may hold what would end it. */
  static String commentText(String text) {
    return text.replace("-->", "-- >").replace("--!>", "-- !>");
  }

  private boolean startsLine(Node node) {
    Node previous = node.previous();
    return node == top || previous == null || !previous.isText();
  }

  private void startTag(Element element) {
    boolean startsLine = startsLine(element);
    indent(startsLine);
    out.append('<').append(element.name().qualified());
    for (int i = 0; i < element.attributeCount(); i++) {
      if (options.attributeIndent == null) {
        out.append(' ');
      } else {
        out.append('\n');
        indent(startsLine);
        out.append(startsLine ? options.attributeIndent : "");
      }
      out.append(element.attributeName(i).qualified()).append("=\"");
      element.giveAttributeValue(i, inAttribute);
      out.append('"');
    }
    Node first = element.firstBuilt();
    if (!element.hasChildren() && !options.noEmptyTags) {
      out.append('/');
    }
    out.append('>');
    if (first != null && !first.isText()) {
      endLine();
    }
    depth++;
  }

  private void text(Leaf leaf) {
    if (leaf.isRaw()) {
      out.append(leaf.value());
    } else if (leaf.kind() == Kind.CDATA || isInCdataElement(leaf)) {
      out.append("<![CDATA[").append(leaf.value().replace("]]>", "]]]]><![CDATA[>")).append("]]>");
    } else {
      leaf.giveValue(inText);
    }
  }

  private boolean isInCdataElement(Leaf leaf) {
    return !cdataElements.isEmpty()
        && leaf.parent() instanceof Element parent
        && cdataElements.contains(Prolog.cdataKey(parent.name()));
  }

  @Override
  public void leave(Node node) {
    if (node instanceof Element element) {
      depth--;
      if (element.hasChildren() || options.noEmptyTags) {
        indent(options.indent != null && hasLines(element));
        out.append("</").append(element.name().qualified()).append('>');
      }
      endLine();
    }
  }

  private static boolean hasLines(Element element) {
    Node child = element.firstBuilt();
    while (child != null && child.isText()) {
      child = child.next();
    }
    return child != null;
  }

  private void indent(boolean wanted) {
    if (wanted && options.indent != null) {
      out.repeat(options.indent, depth);
    }
  }

  private void endLine() {
    if (options.indent != null) {
      out.append('\n');
    }
  }
}
