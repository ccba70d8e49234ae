package org.cloverfield.stdlib.dom.read;

import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.encoding.LineEnds;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.DocumentType;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jsoup.select.NodeTraversor;
import org.jsoup.select.NodeVisitor;

/** Reads HTML as a browser does, with jsoup. */
public final class Html5Reader implements NodeVisitor {
  private static final String XLINK = "http://www.w3.org/1999/xlink";

  /** jsoup stops reading a tag's attributes at this many, and does not say if there were more. */
  private static final int TOO_MANY_ATTRIBUTES = 512;

  private final TreeBuilder builder;
  private final ReadOptions options;

  private Html5Reader(ReadOptions options) {
    this.options = options;
    builder = new TreeBuilder(options);
  }

  public static Document read(String text, ReadOptions options) {
    Html5Reader reader = new Html5Reader(options);
    Parser parser = Parser.htmlParser().setTrackPosition(options.storePositions);
    String lines = LineEnds.plain(text);
    Text unmarked = Text.of(lines.startsWith("\uFEFF") ? lines.substring(1) : lines);
    var page = parser.parseInput(new PiecesReader(unmarked), "");
    try {
      for (var child : page.childNodes()) {
        NodeTraversor.traverse(reader, child);
      }
    } catch (Malformed fault) {
      throw new ScriptError(fault.reason(), "TDOM", "PARSE", "0", "0", fault.reason());
    }
    return reader.builder.finish();
  }

  @Override
  public void head(org.jsoup.nodes.Node node, int depth) {
    if (options.storePositions) {
      var start = node.sourceRange().start();
      builder.at(start.lineNumber(), start.columnNumber() - 1);
    }
    switch (node) {
      case org.jsoup.nodes.Element element -> open(element);
      case TextNode text -> builder.text(text.getWholeText());
      case DataNode data -> builder.text(data.getWholeData());
      case Comment comment -> builder.leaf(Kind.COMMENT, comment.getData());
      case DocumentType type -> {
        builder.document().prolog().publicId = type.publicId();
        builder.document().prolog().systemId = type.systemId();
      }
      default -> {}
    }
  }

  private void open(org.jsoup.nodes.Element source) {
    if (source.attributesSize() >= TOO_MANY_ATTRIBUTES) {
      throw new Malformed("an element has " + TOO_MANY_ATTRIBUTES + " or more attributes");
    }
    boolean namespaces = !options.ignoreNamespaces;
    String uri = source.tag().namespace();
    if (namespaces && !(builder.current() instanceof Element it && it.name().uri().equals(uri))) {
      builder.attribute("xmlns", uri);
    }
    boolean links = false;
    for (var attribute : source.attributes()) {
      String name = attribute.getKey();
      links |= name.startsWith("xlink:");
      // In HTML the parser assigns namespaces, and a declaration means nothing.
      if (!namespaces || !Name.spellsDeclaration(name)) {
        builder.attribute(name, attribute.hasDeclaredValue() ? attribute.getValue() : name);
      }
    }
    if (namespaces && links) {
      builder.attribute("xmlns:xlink", XLINK);
    }
    builder.open(source.normalName());
    Element element = builder.element();
    if (namespaces && element.name().uri().isEmpty()) {
      element.rename(new Name(source.normalName(), "", source.normalName(), uri));
    }
    if (source.hasAttr("id")) {
      builder.document().ids().declare(element, "id", source.id());
    }
  }

  @Override
  public void tail(org.jsoup.nodes.Node node, int depth) {
    if (node instanceof org.jsoup.nodes.Element) {
      builder.close();
    }
  }
}
