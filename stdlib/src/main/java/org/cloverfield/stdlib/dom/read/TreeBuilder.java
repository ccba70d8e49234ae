package org.cloverfield.stdlib.dom.read;

import java.util.Objects;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Index;
import org.cloverfield.stdlib.dom.tree.Instruction;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Leaf;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Parent;
import org.cloverfield.stdlib.dom.tree.TextBlock;
import org.cloverfield.stdlib.dom.tree.XmlSyntax;

/**
 * Builds a tree from tags and text in document order. It joins pieces of text, and drops what is
 * only white space.
 */
public final class TreeBuilder {
  private static final int MAX_DEPTH = 10_000;

  private final ReadOptions options;
  private final Document document = new Document();
  private final Index index = new Index();
  private final StartTags tags;
  private Parent current = document;
  private int depth;
  private TextBlock block = new TextBlock();
  private String textBase;
  private String base;
  private boolean hasOtherBases;
  private int line;
  private int column;

  public TreeBuilder(ReadOptions options) {
    this.options = options;
    base = options.baseUri;
    textBase = base;
    document.notes().baseUri = base;
    tags = new StartTags(document, options.ignoreNamespaces);
  }

  public Document document() {
    return document;
  }

  public Parent current() {
    return current;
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

  public Element open(String name) {
    flush();
    if (++depth > MAX_DEPTH) {
      throw new Malformed("elements are nested more than " + MAX_DEPTH + " deep");
    }
    Element element = place(tags.element(name, depth, block), base);
    current = element;
    return element;
  }

  public void close() {
    flush(line == 0 && !hasOtherBases && !current.hasChildren());
    tags.leave(depth--);
    current = Objects.requireNonNull(current.parent());
  }

  public void text(char[] source, int start, int length) {
    beforeText(length);
    block.append(source, start, length);
  }

  public void text(String piece) {
    beforeText(piece.length());
    block.append(piece);
  }

  private void beforeText(int length) {
    document.spend(length);
    if (hasOtherBases && !block.hasPending()) {
      textBase = base;
    }
  }

  void cdata(String content) {
    if (!options.keepCdata) {
      text(content);
    } else if (options.keepEmpties || !content.chars().allMatch(XmlSyntax::isSpace)) {
      leaf(Kind.CDATA, content);
    }
  }

  public Leaf leaf(Kind kind, String content) {
    flush();
    return place(new Leaf(document, kind, content), base);
  }

  public void instruction(String target, String data) {
    flush();
    place(new Instruction(document, target, data), base);
  }

  private void flush() {
    flush(false);
  }

  private void flush(boolean isSoleChild) {
    if (!options.keepEmpties) {
      block.dropBlank();
    }
    if (block.hasPending()) {
      if (isSoleChild) {
        current.takeSoleText();
      } else {
        place(new Leaf(document, block, block.cut()), textBase);
      }
    }
    if (block.isFull()) {
      block = block.seal();
    }
  }

  private <T extends Node> T place(T node, String baseUri) {
    if (line > 0) {
      node.notes().line = line;
      node.notes().column = column;
    }
    if (hasOtherBases && !baseUri.equals(current.baseUri())) {
      node.notes().baseUri = baseUri;
    }
    document.spendOnNodes(1);
    index.add(node);
    return current.add(node);
  }

  public Document finish() {
    flush();
    block = block.seal();
    document.setIndex(index);
    return document;
  }
}
