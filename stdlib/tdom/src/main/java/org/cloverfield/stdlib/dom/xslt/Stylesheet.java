package org.cloverfield.stdlib.dom.xslt;

import java.util.HashMap;
import java.util.Map;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.dom.read.Resolver;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Namespaces;
import org.jspecify.annotations.Nullable;

/** A compiled stylesheet. It does not depend on the document that it was made from. */
public final class Stylesheet {
  private final Modules modules;
  private final Declarations declarations;

  public Stylesheet(Document source, @Nullable Resolver resolver) {
    modules = new Modules(source, resolver);
    declarations = new Declarations(modules.declarations);
  }

  static ScriptError error(String message) {
    return new ScriptError(message, "TDOM", "XSLT");
  }

  /** Whether it was made from one document alone. */
  public boolean isSelfContained() {
    return modules.documents().size() == 1;
  }

  public Document transform(Document source, Run run) {
    Documents documents = new Documents(modules, declarations.stripping);
    try {
      return declarations.output.describe(
          new Transformation(declarations, documents, source, run).result(parameters(run)));
    } catch (StackOverflowError overflow) {
      throw Run.tooDeep();
    }
  }

  private Map<String, String> parameters(Run run) {
    Map<String, String> values = new HashMap<>();
    run.parameters()
        .forEach(
            (name, value) -> {
              String prefix = Name.prefixOf(name);
              String uri = prefix.isEmpty() ? "" : Namespaces.uriOf(prefix, modules.mainRoot);
              Variable known =
                  declarations.globals.get(
                      uri.isEmpty() ? name : Xsl.expand(name, modules.mainRoot));
              if (known != null && known.isParameter()) {
                values.put(known.name(), value);
              } else if (!run.ignoresUndeclared()) {
                throw error(
                    known != null
                        ? "\"" + name + "\" is defined as variable, not as parameter."
                        : "There isn't a parameter named \""
                            + name
                            + "\" defined at top level in the stylesheet.");
              }
            });
    return values;
  }
}
