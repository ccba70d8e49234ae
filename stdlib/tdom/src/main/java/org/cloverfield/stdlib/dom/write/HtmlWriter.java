package org.cloverfield.stdlib.dom.write;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Instruction;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Leaf;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Visitor;
import org.jspecify.annotations.Nullable;

/** Writes HTML, with tDOM's line breaks. */
public final class HtmlWriter implements Visitor {
  private static final Set<String> EMPTY =
      Set.of("area base basefont br col frame hr img input isindex link meta param".split(" "));

  private static final Pattern RAW_END = Pattern.compile("(?i)</(script|style|noscript)");
  private static final Pattern SCRIPT_START = Pattern.compile("(?i)<(script)");

  /** Within these a browser takes a script's or a style's text for markup, or ends it early. */
  private static final Set<String> NOT_RAW_WITHIN =
      Set.of("svg math select title textarea xmp iframe noembed noframes frameset".split(" "));

  private final Document document;
  private final WriteOptions options;
  private final Sink out;
  private final Escaper inText;
  private final Escaper inAttribute;

  private HtmlWriter(Document document, WriteOptions options, Sink out) {
    this.document = document;
    this.options = options;
    this.out = out;
    inText = Escaper.of(options, false, out);
    inAttribute = Escaper.of(options, true, out);
  }

  public static void write(Node top, WriteOptions options, Sink out) {
    HtmlWriter writer = new HtmlWriter(top.document(), options, out);
    if (options.doctype && top instanceof Document document) {
      XmlWriter.writeDoctype(document, out);
    }
    if (!options.onlyContents || top instanceof Document) {
      top.walk(writer);
    } else if (!(top instanceof Element element && writer.writeRawText(element))) {
      for (Node child = top.first(); child != null; child = child.next()) {
        child.walk(writer);
      }
    }
  }

  private static String nameOf(Element element) {
    return element.name().qualified().toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean enter(int row) {
    switch (document.node(row)) {
      case Document _ -> {}
      case Element element -> {
        startTag(element);
        return !writeRawText(element);
      }
      case Instruction it ->
          out.append("<?" + it.target() + " " + it.value().replace(">", "&gt;") + ">");
      case Leaf leaf when leaf.kind() == Kind.COMMENT -> {
        // A browser takes "<!-->" and "<!--->" for whole comments.
        boolean abrupt = leaf.value().startsWith(">") || leaf.value().startsWith("->");
        out.append(abrupt ? "<!-- " : "<!--").append(XmlWriter.commentText(leaf.value()));
        out.append("-->");
      }
      case Leaf leaf when leaf.isRaw() -> out.append(leaf.value());
      case Leaf _ -> document.contents().giveValue(row, inText);
    }
    return true;
  }

  private void startTag(Element element) {
    out.append('<').append(nameOf(element));
    for (int i = 0; i < element.attributeCount(); i++) {
      out.append(' ').append(element.attributeName(i).qualified().toLowerCase(Locale.ROOT));
      out.append("=\"");
      inAttribute.take(element.attributeValue(i));
      out.append('"');
    }
    out.append(options.breakLines ? "\n>" : ">");
    breakBeside(element, element.first());
  }

  private void breakBeside(Element element, @Nullable Node end) {
    if (element.first() != element.last() && end != null && end.kind() != Kind.TEXT) {
      out.append('\n');
    }
  }

  /**
   * Writes the content of a script or a style, if the element is one. That has no escapes in HTML,
   * so what would end it is written with the escapes of JavaScript, JSON and CSS.
   */
  private boolean writeRawText(Element element) {
    if (!isRawText(element)) {
      return false;
    }
    StringBuilder content = new StringBuilder();
    for (Node at = element.first(); at != null; at = at.following(element)) {
      if (at instanceof Leaf leaf && !(leaf instanceof Instruction)) {
        content.append(leaf.isText() ? leaf.value() : "<!--" + leaf.value() + "-->");
      }
    }
    String safe = RAW_END.matcher(content).replaceAll("<\\\\/$1");
    boolean hidesEnd = safe.contains("<!--") && nameOf(element).equals("script");
    out.append(hidesEnd ? SCRIPT_START.matcher(safe).replaceAll("\\\\u003C$1") : safe);
    return true;
  }

  private static boolean isRawText(Element element) {
    String name = nameOf(element);
    if (!name.equals("script") && !name.equals("style")) {
      return false;
    }
    for (Node at = element.parent(); at instanceof Element outer; at = outer.parent()) {
      if (NOT_RAW_WITHIN.contains(nameOf(outer))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void leave(int row) {
    if (document.node(row) instanceof Element element && !EMPTY.contains(nameOf(element))) {
      breakBeside(element, element.last());
      out.append("</").append(nameOf(element)).append('>');
    }
  }
}
