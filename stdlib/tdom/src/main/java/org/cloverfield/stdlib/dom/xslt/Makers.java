package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Namespaces;
import org.cloverfield.stdlib.dom.tree.XmlSyntax;
import org.cloverfield.stdlib.dom.xpath.Expression;
import org.cloverfield.stdlib.dom.xpath.Fragment;
import org.cloverfield.stdlib.dom.xpath.Item;
import org.cloverfield.stdlib.dom.xpath.Values;

/** The instructions that add nodes to the result. */
final class Makers {
  private static final Pattern HYPHEN_TO_PART = Pattern.compile("-(?=-|\\z)");

  private final Compiler compiler;

  /** For a namespace of the stylesheet, the prefix and namespace that the result has for it. */
  private final Map<String, Name> aliases;

  Makers(Compiler compiler, Map<String, Name> aliases) {
    this.compiler = compiler;
    this.aliases = aliases;
  }

  static Action text(Element element) {
    if (!Xsl.children(element).isEmpty()) {
      throw Xsl.error(element, "only text is allowed in it.");
    }
    String text = element.ownText();
    boolean raw = Xsl.says(element, "disable-output-escaping");
    return (_, out) -> out.text(text, raw);
  }

  static Action valueOf(Element element) {
    Expression select = Xsl.expression(element, "select");
    boolean raw = Xsl.says(element, "disable-output-escaping");
    return (focus, out) -> out.text(focus.string(select), raw);
  }

  static Action copyOf(Element element) {
    Expression select = Xsl.expression(element, "select");
    return (focus, out) -> {
      Object value = focus.evaluate(select);
      if (value instanceof List && !(value instanceof Fragment it && it.text() != null)) {
        Values.nodes(value, "xsl:copy-of").forEach(item -> Copies.deep(item, out));
      } else {
        out.text(Values.string(value), false);
      }
    };
  }

  Action copy(Element element) {
    Action sets = attributeSets(element);
    Block content = compiler.content(element);
    return (focus, out) -> {
      Item item = focus.item();
      if (item.is(Kind.ELEMENT)) {
        Copies.open(item, true, out);
        sets.run(focus, out);
        content.run(focus, out);
        out.close();
      } else if (item.is(Kind.DOCUMENT)) {
        content.run(focus, out);
      } else {
        Copies.deep(item, out);
      }
    };
  }

  static Action attributeSets(Element user) {
    List<String> names = new ArrayList<>();
    for (String name : Xsl.words(Xsl.standard(user, "use-attribute-sets"))) {
      names.add(Xsl.expand(name, user));
    }
    return (focus, out) -> {
      for (int i = 0; i < names.size(); i++) {
        focus.run().useAttributeSet(names.get(i), focus, out);
      }
    };
  }

  Action literal(Element element) {
    Name name = aliased(element.name());
    Map<String, String> namespaces = namespacesToCopy(element);
    Block attributes = new Block();
    attributes.add(attributeSets(element));
    for (int i = 0; i < element.attributeCount(); i++) {
      Name written = element.attributeName(i);
      if (!written.isDeclaration() && !written.uri().equals(Xsl.URI)) {
        Name own = written.prefix().isEmpty() ? written : aliased(written);
        ValueTemplate value = ValueTemplate.parse(element.attributeValue(i), element);
        attributes.add((focus, out) -> out.attribute(own, value.evaluate(focus)));
      }
    }
    Block content = compiler.content(element);
    return (focus, out) -> {
      out.open(name);
      namespaces.forEach(out::namespace);
      attributes.run(focus, out);
      content.run(focus, out);
      out.close();
    };
  }

  private Map<String, String> namespacesToCopy(Element element) {
    Set<String> excluded = Xsl.listedNamespaces(element, "exclude-result-prefixes");
    excluded.addAll(Xsl.listedNamespaces(element, "extension-element-prefixes"));
    excluded.add(Xsl.URI);
    Map<String, String> copied = new LinkedHashMap<>();
    Namespaces.inScope(element)
        .forEach(
            (prefix, uri) -> {
              if (aliases.get(uri) instanceof Name alias) {
                copied.put(alias.prefix(), alias.uri());
              } else if (!excluded.contains(uri)) {
                copied.put(prefix, uri);
              }
            });
    return copied;
  }

  private Name aliased(Name name) {
    if (!(aliases.get(name.uri()) instanceof Name alias)) {
      return name;
    }
    String prefix = alias.prefix().isEmpty() ? "" : alias.prefix() + ":";
    return Name.of(prefix + name.local(), alias.uri());
  }

  Action element(Element element) {
    Function<Focus, Name> name = computedName(element, true);
    Action sets = attributeSets(element);
    Block content = compiler.content(element);
    return (focus, out) -> {
      out.open(name.apply(focus));
      sets.run(focus, out);
      content.run(focus, out);
      out.close();
    };
  }

  Action attribute(Element element) {
    Function<Focus, Name> name = computedName(element, false);
    Block content = compiler.content(element);
    return (focus, out) -> out.attribute(name.apply(focus), focus.textOf(content));
  }

  /** A computed name may come from data, and must not become markup. */
  private static Function<Focus, Name> computedName(Element maker, boolean takesDefault) {
    ValueTemplate name = ValueTemplate.parse(Xsl.required(maker, "name"), maker);
    ValueTemplate namespace =
        maker.attribute("namespace") == null ? null : ValueTemplate.of(maker, "namespace", "");
    return focus -> {
      String qualified = name.evaluate(focus).strip();
      if (!XmlSyntax.isQualifiedName(qualified)) {
        throw Stylesheet.error("Invalid name '" + qualified + "'");
      }
      String prefix = Name.prefixOf(qualified);
      if (namespace != null) {
        String uri = namespace.evaluate(focus);
        boolean reserved =
            prefix.equals("xmlns") || (prefix.equals("xml") && !uri.equals(Name.XML));
        return Name.of(uri.isEmpty() || reserved ? Name.localOf(qualified) : qualified, uri);
      }
      return Name.of(qualified, prefix.isEmpty() && !takesDefault ? "" : Xsl.uriOf(prefix, maker));
    };
  }

  Action comment(Element element) {
    Block content = compiler.content(element);
    return (focus, out) ->
        out.comment(HYPHEN_TO_PART.matcher(focus.textOf(content)).replaceAll("- "));
  }

  Action instruction(Element element) {
    ValueTemplate name = ValueTemplate.parse(Xsl.required(element, "name"), element);
    Block content = compiler.content(element);
    return (focus, out) -> {
      String target = name.evaluate(focus);
      if (!XmlSyntax.isName(target)) {
        throw Stylesheet.error("Invalid name '" + target + "'");
      }
      out.instruction(target, focus.textOf(content).replace("?>", "? >"));
    };
  }
}
