package org.cloverfield.stdlib.dom.xslt;

import org.cloverfield.stdlib.dom.tree.Contents;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Tag;
import org.cloverfield.stdlib.dom.tree.Visitor;
import org.cloverfield.stdlib.dom.xpath.Item;

/** Copies nodes into a result. */
final class Copies {
  private Copies() {}

  /** Starts an element like another, with its own namespaces or with all that it has. */
  static void open(Item element, boolean inherits, ResultTree out) {
    out.open(element.name());
    for (Item at = element; at != null; at = inherits ? at.parent() : null) {
      Contents contents = at.document().contents();
      Tag tag = contents.tag(at.row());
      for (int i = 0; i < tag.attributeCount() && tag.attributeName(i).isDeclaration(); i++) {
        out.namespace(tag.attributeName(i).declared(), contents.attributeValue(at.row(), i));
      }
    }
  }

  static void deep(Item top, ResultTree out) {
    if (top.isAttribute()) {
      out.attribute(top.name(), top.stringValue());
    } else if (top.isNamespace()) {
      out.namespace(top.name().declared(), top.stringValue());
    } else {
      Document document = top.document();
      document
          .node(top.row())
          .walk(
              new Visitor() {
                @Override
                public boolean enter(int row) {
                  start(new Item(document, row, 0), row == top.row(), out);
                  return true;
                }

                @Override
                public void leave(int row) {
                  if (document.rows().kind(row) == Kind.ELEMENT) {
                    out.close();
                  }
                }
              });
    }
  }

  private static void start(Item item, boolean isTop, ResultTree out) {
    Document document = item.document();
    switch (document.rows().kind(item.row())) {
      case ELEMENT -> {
        open(item, isTop, out);
        item.attributes().forEach(it -> out.attribute(it.name(), it.stringValue()));
      }
      case TEXT, CDATA -> out.text(item.stringValue(), document.rows().isRaw(item.row()));
      case COMMENT -> out.comment(item.stringValue());
      case INSTRUCTION ->
          out.instruction(document.contents().target(item.row()), item.stringValue());
      case DOCUMENT -> {}
    }
  }
}
