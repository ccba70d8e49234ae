package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.xpath.Expression;
import org.cloverfield.stdlib.dom.xpath.MatchPattern;
import org.cloverfield.stdlib.dom.xpath.Values;

/** What a stylesheet declares at its top level. Of two declarations the later one holds. */
final class Declarations {
  record Key(List<MatchPattern> match, Expression use) {}

  final Map<String, Rules> modes = new HashMap<>();
  final Map<String, Block> templates = new HashMap<>();
  final Map<String, Variable> globals = new LinkedHashMap<>();
  final Map<String, Block> attributeSets = new HashMap<>();
  final Map<String, List<Key>> keys = new HashMap<>();
  final DecimalFormats formats = new DecimalFormats();
  final Stripping stripping = new Stripping();
  final OutputSettings output = new OutputSettings();

  private final Compiler compiler;
  private final Map<String, Integer> precedences = new HashMap<>();
  private int rules;

  Declarations(List<Modules.Declaration> all) {
    Map<String, Name> aliases = new HashMap<>();
    for (Modules.Declaration each : all) {
      if (Xsl.is(each.element(), "namespace-alias")) {
        aliases.put(
            namespace(each.element(), "stylesheet-prefix").uri(),
            namespace(each.element(), "result-prefix"));
      }
    }
    compiler = new Compiler(aliases);
    all.forEach(this::take);
    modes.values().forEach(Rules::finish);
  }

  private static Name namespace(Element alias, String attribute) {
    String prefix = Xsl.required(alias, attribute).replace("#default", "");
    return new Name("", prefix, "", Xsl.uriOf(prefix, alias));
  }

  private void take(Modules.Declaration declaration) {
    Element element = declaration.element();
    if (!Xsl.isXsl(element)) {
      Block body = new Block();
      body.add(compiler.action(element));
      addRules("/", "", body, declaration);
      return;
    }
    switch (element.name().local()) {
      case "template" -> takeTemplate(declaration);
      case "param", "variable" ->
          globals.put(claim("variable", declaration), Variable.of(element, compiler));
      case "attribute-set" -> {
        Block set = attributeSets.computeIfAbsent(Xsl.name(element), _ -> new Block());
        set.add(Makers.attributeSets(element));
        set.add(compiler.content(element));
      }
      case "key" ->
          keys.computeIfAbsent(Xsl.name(element), _ -> new ArrayList<>())
              .add(
                  new Key(
                      MatchPattern.parse(Xsl.required(element, "match"), element),
                      Xsl.expression(element, "use")));
      case "decimal-format" -> formats.declare(element);
      case "strip-space", "preserve-space" -> stripping.declare(declaration);
      case "output" -> output.declare(element);
      case "namespace-alias" -> {}
      default -> {
        if (!Xsl.isFromLaterVersion(element)) {
          throw Xsl.error(element, "not allowed at the top level.");
        }
      }
    }
  }

  private String claim(String kind, Modules.Declaration declaration) {
    String name = Xsl.name(declaration.element());
    Integer before = precedences.put(kind + " " + name, declaration.precedence());
    if (before != null && before == declaration.precedence()) {
      throw Stylesheet.error(
          "There is already a " + kind + " named \"" + name + "\" with the same precedence.");
    }
    return name;
  }

  private void takeTemplate(Modules.Declaration declaration) {
    Element element = declaration.element();
    Block body = compiler.content(element);
    if (element.attribute("name") != null) {
      templates.put(claim("template", declaration), body);
    }
    if (element.attribute("name") == null || element.attribute("match") != null) {
      addRules(Xsl.required(element, "match"), Xsl.mode(element), body, declaration);
    }
  }

  private void addRules(String match, String mode, Block body, Modules.Declaration origin) {
    Element element = origin.element();
    String given = Xsl.isXsl(element) ? element.attribute("priority") : null;
    for (MatchPattern pattern : MatchPattern.parse(match, element)) {
      double priority = given == null ? pattern.defaultPriority() : Values.number(given);
      if (Double.isNaN(priority)) {
        throw Xsl.error(element, "the priority \"" + given + "\" is not a number.");
      }
      modes
          .computeIfAbsent(mode, _ -> new Rules())
          .add(new Rules.Rule(pattern, mode, body, origin, priority, rules++));
    }
  }
}
