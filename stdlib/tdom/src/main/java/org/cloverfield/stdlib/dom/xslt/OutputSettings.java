package org.cloverfield.stdlib.dom.xslt;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Prolog;

/** What {@code xsl:output} says. The result is a tree, which the script writes. */
final class OutputSettings {
  private final Map<String, String> output = new HashMap<>();
  private final Set<String> cdataElements = new LinkedHashSet<>();

  void declare(Element element) {
    for (int i = 0; i < element.attributeCount(); i++) {
      output.put(element.attributeName(i).qualified(), element.attributeValue(i));
    }
    for (String name : Xsl.words(Xsl.optional(element, "cdata-section-elements", ""))) {
      cdataElements.add(Prolog.cdataKey(Name.of(name, Xsl.uriOf(Name.prefixOf(name), element))));
    }
  }

  /** Records in a result how it is to be written. */
  Document describe(Document result) {
    Element root = result.element();
    boolean isHtml =
        root != null && root.name().uri().isEmpty() && root.name().local().equalsIgnoreCase("html");
    Prolog prolog = result.prolog();
    prolog.method = output.getOrDefault("method", isHtml ? "html" : "xml");
    prolog.encoding = output.getOrDefault("encoding", "");
    prolog.mediaType = output.getOrDefault("media-type", "");
    prolog.publicId = output.getOrDefault("doctype-public", "");
    prolog.systemId = output.getOrDefault("doctype-system", "");
    prolog.indent = "yes".equals(output.get("indent"));
    prolog.omitDeclaration = "yes".equals(output.get("omit-xml-declaration"));
    prolog.standalone = "yes".equals(output.get("standalone"));
    prolog.cdataElements.addAll(cdataElements);
    return result;
  }
}
