package org.cloverfield.stdlib.dom.xslt;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import javax.xml.transform.sax.SAXSource;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.dom.read.ReadOptions;
import org.cloverfield.stdlib.dom.read.Resolver;
import org.cloverfield.stdlib.dom.read.XmlReader;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Edits;
import org.cloverfield.stdlib.dom.tree.Node;
import org.jspecify.annotations.Nullable;

/**
 * The documents that a stylesheet is made of. The processor knows each by a made-up identifier,
 * since a script's base may be any text.
 */
final class Modules {
  /** A module as it was written, and the one that brought it in. */
  record Module(Document document, @Nullable Module importer) {}

  /** A base may be spelt many ways, so a loop is known by its depth. */
  private static final int MAX_IMPORT_DEPTH = 50;

  private final @Nullable Resolver resolver;
  private final Map<String, Module> modules = new HashMap<>();
  private final Declarations declarations = new Declarations();

  Modules(@Nullable Resolver resolver) {
    this.resolver = resolver;
  }

  int count() {
    return modules.size();
  }

  Declarations declarations() {
    return declarations;
  }

  @Nullable Module named(String id) {
    return modules.get(id);
  }

  SAXSource main(Document source) {
    return add(new Module(copyOf(source), null));
  }

  private static Document copyOf(Document source) {
    Document copy = new Document();
    copy.notes().baseUri = source.baseUri();
    for (Node child = source.first(); child != null; child = child.next()) {
      copy.add(Edits.copy(child, copy, true));
    }
    return copy;
  }

  private SAXSource add(Module module) {
    // Each has a deep folder of its own, since the processor caches by resolved name.
    String id = "file:///module" + ("/" + modules.size()).repeat(8) + "/it";
    modules.put(id, module);
    Document working = copyOf(module.document());
    Rewriter.rewrite(working, module.importer() == null, declarations);
    return TreeEvents.source(working, id);
  }

  SAXSource load(String href, String baseId) {
    Module importer = Objects.requireNonNull(modules.get(baseId));
    ScriptError loop =
        Stylesheet.error("Recursive import/include: stylesheet tries to access itself.");
    if (href.isEmpty()) {
      throw loop;
    }
    Document document = fetch(href, importer.document().baseUri(), "xsl:import and xsl:include");
    int depth = 0;
    for (Module outer = importer; outer != null; outer = outer.importer()) {
      if (++depth > MAX_IMPORT_DEPTH) {
        throw loop;
      }
    }
    return add(new Module(document, importer));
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
