package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.xpath.Environment;
import org.cloverfield.stdlib.dom.xpath.Fragment;
import org.cloverfield.stdlib.dom.xpath.Functions;
import org.cloverfield.stdlib.dom.xpath.Item;
import org.cloverfield.stdlib.dom.xpath.Values;
import org.jspecify.annotations.Nullable;

/** The functions that a stylesheet has beside XPath's. */
final class XsltFunctions {
  private final Declarations declarations;
  private final Documents documents;
  private final ScriptFunctions scripts;
  private final Keys keys;

  XsltFunctions(Declarations declarations, Documents documents, ScriptFunctions scripts) {
    this.declarations = declarations;
    this.documents = documents;
    this.scripts = scripts;
    keys = new Keys(declarations.keys);
  }

  Object call(Environment.Call call, Focus focus) {
    Builtin known = find(call.uri(), call.name());
    return known != null ? known.call(call, focus) : scripts.call(call);
  }

  private @Nullable Builtin find(String uri, String name) {
    return switch (uri) {
      case "" -> own(name);
      case "http://exslt.org/common" -> Exslt.common(name);
      case "http://exslt.org/math" -> Exslt.math(name);
      case "http://exslt.org/sets" -> Exslt.sets(name);
      case "http://exslt.org/strings" -> Exslt.strings(name);
      case "http://exslt.org/dates-and-times" -> ExsltDates.find(name);
      default -> null;
    };
  }

  private @Nullable Builtin own(String name) {
    return switch (name) {
      case "current" -> new Builtin(0, it -> List.of(it.focus().item()));
      case "document" -> new Builtin(1, 2, this::document);
      case "key" -> new Builtin(2, keys::find);
      case "format-number" ->
          new Builtin(
              2,
              3,
              it -> declarations.formats.format(it.number(0), it.string(1), it.expandedName(2)));
      case "function-available" -> new Builtin(1, it -> isAvailable(it.name(0)));
      case "element-available" ->
          new Builtin(
              1,
              it ->
                  it.name(0).uri().equals(Xsl.URI)
                      && Compiler.INSTRUCTIONS.contains(it.name(0).local()));
      case "system-property" -> new Builtin(1, it -> property(it.name(0)));
      default -> null;
    };
  }

  private boolean isAvailable(Name function) {
    return (function.uri().isEmpty() && Functions.has(function.local()))
        || find(function.uri(), function.local()) != null
        || scripts.has(function.uri(), function.local());
  }

  private static String property(Name name) {
    return switch (name.uri().equals(Xsl.URI) ? name.local() : "") {
      case "version" -> "1.0";
      case "vendor" -> "Cloverfield";
      default -> "";
    };
  }

  private Object document(Builtin.Arguments arguments) {
    List<Item> bases = arguments.count() == 2 ? arguments.nodes(1) : List.of();
    Node base = bases.isEmpty() ? null : nodeOf(bases.getFirst());
    List<Item> roots = new ArrayList<>();
    if (arguments.value(0) instanceof List && !(arguments.value(0) instanceof Fragment)) {
      for (Item item : arguments.nodes(0)) {
        roots.add(documents.load(item.stringValue(), base != null ? base : nodeOf(item)));
      }
    } else {
      roots.add(
          documents.load(arguments.string(0), base != null ? base : arguments.call().scope()));
    }
    return Values.nodeSetOf(roots);
  }

  private static Node nodeOf(Item item) {
    return item.document().node(item.row());
  }
}
