package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.dom.read.ReadOptions;
import org.cloverfield.stdlib.dom.read.Resolver;
import org.cloverfield.stdlib.dom.read.XmlReader;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.jspecify.annotations.Nullable;

/** The documents that a stylesheet is made of. */
final class Modules {
  /**
   * An element at the top level.
   *
   * @param lowest the least precedence among the modules that its own imports
   */
  record Declaration(Element element, int precedence, int lowest) {
    boolean imports(Declaration other) {
      return other.precedence >= lowest && other.precedence < precedence;
    }
  }

  /** A base may be spelt many ways, so a loop is known by its depth. */
  private static final int MAX_IMPORT_DEPTH = 50;

  /** In order of rising precedence. */
  final List<Declaration> declarations = new ArrayList<>();

  final Element mainRoot;

  private final @Nullable Resolver resolver;
  private final Set<Document> documents = new HashSet<>();
  private int precedence;

  Modules(Document source, @Nullable Resolver resolver) {
    this.resolver = resolver;
    mainRoot = rootOf(Documents.copyOf(source));
    addImported(mainRoot, 0);
  }

  Set<Document> documents() {
    return documents;
  }

  private Element rootOf(Document module) {
    documents.add(module);
    Element root = module.element();
    if (root == null || (!isStylesheet(root) && root.find(Xsl.URI, "version") < 0)) {
      throw Stylesheet.error("The document is not an XSLT stylesheet.");
    }
    return root;
  }

  private static boolean isStylesheet(Element root) {
    return Xsl.is(root, "stylesheet") || Xsl.is(root, "transform");
  }

  private void addImported(Element root, int depth) {
    int lowest = precedence;
    List<Element> own = new ArrayList<>();
    gather(root, own, depth);
    own.forEach(element -> declarations.add(new Declaration(element, precedence, lowest)));
    precedence++;
  }

  private void gather(Element root, List<Element> own, int depth) {
    if (!isStylesheet(root)) {
      own.add(root); // It is the template for "/".
      return;
    }
    for (Element child : Xsl.children(root)) {
      if (Xsl.is(child, "import")) {
        addImported(load(child, depth), depth + 1);
      } else if (Xsl.is(child, "include")) {
        gather(load(child, depth), own, depth + 1);
      } else if (Xsl.isXsl(child)) {
        own.add(child);
      }
    }
  }

  private Element load(Element reference, int depth) {
    String href = Xsl.required(reference, "href");
    if (href.isEmpty() || depth == MAX_IMPORT_DEPTH) {
      throw Stylesheet.error("Recursive import/include: stylesheet tries to access itself.");
    }
    return rootOf(fetch(href, reference.baseUri(), "xsl:import and xsl:include"));
  }

  Document fetch(String href, String baseUri, String purpose) {
    if (resolver == null) {
      throw Stylesheet.error(
          "Need resolver script for " + purpose + ". (Use \"-externalentitycommand\")");
    }
    Resolver.Resolved found = resolver.resolve(baseUri, href, "");
    ReadOptions options = new ReadOptions();
    options.keepEmpties = true;
    options.resolver = resolver;
    options.baseUri = found.baseUri();
    try {
      return XmlReader.read(found.source(), options);
    } catch (ScriptError fault) {
      String context = "Error while processing external entity \"" + href + "\":\n";
      throw fault.withMessage(context + fault.getMessage());
    }
  }
}
