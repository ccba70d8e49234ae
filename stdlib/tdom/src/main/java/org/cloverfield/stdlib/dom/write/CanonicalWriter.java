package org.cloverfield.stdlib.dom.write;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Instruction;
import org.cloverfield.stdlib.dom.tree.Leaf;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Namespaces;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Parent;
import org.cloverfield.stdlib.dom.tree.Visitor;
import org.jspecify.annotations.Nullable;

/** Writes Canonical XML 1.0. A subtree gets the namespaces and {@code xml:} attributes above it. */
public final class CanonicalWriter implements Visitor {
  private static final Comparator<String> BY_CODE_POINT =
      (one, other) -> Arrays.compare(one.codePoints().toArray(), other.codePoints().toArray());

  private static final Comparator<Name> ATTRIBUTE_ORDER =
      Comparator.comparing(Name::uri, BY_CODE_POINT).thenComparing(Name::local, BY_CODE_POINT);

  private final Document document;
  private final Node top;
  private final boolean comments;
  private final Sink out;
  private final Escaper inText;
  private final Escaper inAttribute;
  private boolean afterRoot;

  private CanonicalWriter(Node top, boolean comments, Sink out) {
    document = top.document();
    this.top = top;
    this.comments = comments;
    this.out = out;
    inText = Escaper.canonical(false, out);
    inAttribute = Escaper.canonical(true, out);
  }

  public static void write(Node top, WriteOptions options, Sink out) {
    top.walk(new CanonicalWriter(top, options.comments, out));
  }

  @Override
  public boolean enter(int row) {
    switch (document.node(row)) {
      case Document _ -> {}
      case Element element -> startTag(element);
      case Instruction it ->
          aside(it, "<?" + it.target() + (it.value().isEmpty() ? "" : " ") + it.value() + "?>");
      case Leaf leaf when leaf.isText() -> document.contents().giveValue(row, inText);
      case Leaf comment -> {
        if (comments) {
          aside(comment, "<!--" + XmlWriter.commentText(comment.value()) + "-->");
        }
      }
    }
    return true;
  }

  private void aside(Leaf leaf, String markup) {
    String gap = leaf != top && leaf.parent() instanceof Document ? "\n" : "";
    out.append(afterRoot ? gap + markup : markup + gap);
  }

  private void startTag(Element element) {
    afterRoot = true;
    Map<String, String> declarations = new TreeMap<>(BY_CODE_POINT);
    Map<Name, String> attributes = new TreeMap<>(ATTRIBUTE_ORDER);
    Parent parent = element.parent();
    for (int i = 0; i < element.attributeCount(); i++) {
      Name name = element.attributeName(i);
      String value = element.attributeValue(i);
      if (!name.isDeclaration()) {
        attributes.put(name, value);
      } else if (element != top
          && parent != null
          && !Namespaces.uriOf(name.declared(), parent).equals(value)) {
        declarations.put(name.declared(), value);
      }
    }
    if (element == top) {
      declarations.putAll(Namespaces.inScope(element));
      inherit(parent, attributes);
    }
    out.append('<').append(element.name().qualified());
    declarations.forEach((prefix, uri) -> attribute(Name.declaring(prefix), uri));
    attributes.forEach(this::attribute);
    out.append('>');
  }

  private static void inherit(@Nullable Node parent, Map<Name, String> attributes) {
    for (Node at = parent; at instanceof Element outer; at = outer.parent()) {
      for (int i = 0; i < outer.attributeCount(); i++) {
        if (outer.attributeName(i).uri().equals(Name.XML)) {
          attributes.putIfAbsent(outer.attributeName(i), outer.attributeValue(i));
        }
      }
    }
  }

  private void attribute(Name name, String value) {
    out.append(' ').append(name.qualified()).append("=\"");
    inAttribute.take(value);
    out.append('"');
  }

  @Override
  public void leave(int row) {
    if (document.node(row) instanceof Element element) {
      out.append("</").append(element.name().qualified()).append('>');
    }
  }
}
