package org.cloverfield.stdlib.dom.xslt;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Namespaces;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Prolog;
import org.jspecify.annotations.Nullable;

/** What a stylesheet's modules declare at their top level that the caller needs to know. */
final class Declarations {
  private final Set<String> parameters = new HashSet<>();
  private final Set<String> variables = new HashSet<>();
  private final Map<String, String> output = new HashMap<>();
  private final Set<String> cdataElements = new LinkedHashSet<>();
  private @Nullable Element mainRoot;

  /** Modules are seen importer first, so what is already known of the output wins. */
  void take(Element root) {
    mainRoot = mainRoot != null ? mainRoot : root;
    Map<String, String> own = new HashMap<>();
    for (Node child = root.first(); child != null; child = child.next()) {
      if (child instanceof Element element && element.name().uri().equals(Stylesheet.XSL)) {
        String name = Objects.toString(element.attribute("name"), "");
        switch (element.name().local()) {
          case "param" -> parameters.add(expand(name, element));
          case "variable" -> variables.add(expand(name, element));
          case "output" -> takeOutput(element, own);
          default -> {}
        }
      }
    }
    own.forEach(output::putIfAbsent);
  }

  private void takeOutput(Element element, Map<String, String> settings) {
    for (int i = 0; i < element.attributeCount(); i++) {
      settings.put(element.attributeName(i).qualified(), element.attributeValue(i));
    }
    String names = Objects.toString(element.attribute("cdata-section-elements"), "");
    for (String name : names.split("\\s+", -1)) {
      if (!name.isEmpty()) {
        String uri = Namespaces.uriOf(Name.prefixOf(name), element);
        cdataElements.add(Prolog.cdataKey(Name.of(name, uri)));
      }
    }
  }

  private static String expand(String name, Element scope) {
    String prefix = Name.prefixOf(name);
    return prefix.isEmpty()
        ? name
        : "{" + Namespaces.uriOf(prefix, scope) + "}" + Name.localOf(name);
  }

  /** The processor's name for a parameter, or null if there is none and that is allowed. */
  @Nullable String parameter(String name, boolean optional) {
    String expanded = expand(name, Objects.requireNonNull(mainRoot));
    if (parameters.contains(expanded) || optional) {
      return parameters.contains(expanded) ? expanded : null;
    }
    throw Stylesheet.error(
        variables.contains(expanded)
            ? "\"" + name + "\" is defined as variable, not as parameter."
            : "There isn't a parameter named \""
                + name
                + "\" defined at top level in the stylesheet.");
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
