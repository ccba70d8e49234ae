package org.cloverfield.stdlib.dom.xslt;

import java.util.HashMap;
import java.util.Map;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Edits;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Notes;
import org.cloverfield.stdlib.dom.xpath.Item;

/** The documents that one transformation reads: its source, and those of {@code document()}. */
final class Documents {
  private record Reference(String href, String base) {}

  private final Modules modules;
  private final Stripping stripping;
  private final Map<Reference, Document> fetched = new HashMap<>();

  /** A script's function could change a module, so each is read through a copy. */
  private final Map<Document, Document> copiesOfModules = new HashMap<>();

  Documents(Modules modules, Stripping stripping) {
    this.modules = modules;
    this.stripping = stripping;
  }

  static Document copyOf(Document source) {
    Document copy = new Document();
    copy.notes().baseUri = source.baseUri();
    copy.unparsedEntities().putAll(source.unparsedEntities());
    for (Node child = source.first(); child != null; child = child.next()) {
      copy.add(Edits.copy(child, copy, true));
    }
    Node twin = copy;
    for (Node at = source; at != null && twin != null; at = at.following(null)) {
      source.spendOnNodes(1);
      if (at.notesIfAny() instanceof Notes notes) {
        twin.notes().baseUri = notes.baseUri;
      }
      for (int i = 0; at instanceof Element element && i < element.attributeCount(); i++) {
        if (source.ids().isId(element, i)) {
          String name = element.attributeName(i).qualified();
          copy.ids().declare((Element) twin, name, element.attributeValue(i));
        }
      }
      twin = twin.following(null);
    }
    return copy;
  }

  /** The root of the document that a reference in some node names. */
  Item load(String href, Node referrer) {
    Document own = referrer.document();
    if (href.isEmpty()) {
      return Item.of(
          modules.documents().contains(own)
              ? copiesOfModules.computeIfAbsent(own, it -> stripping.apply(copyOf(it)))
              : own);
    }
    Reference reference = new Reference(href, referrer.baseUri());
    Document document = fetched.get(reference);
    if (document == null) {
      document = stripping.apply(modules.fetch(href, reference.base(), "document() calls"));
      fetched.put(reference, document);
    }
    return Item.of(document);
  }
}
