package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.xpath.Expression;
import org.cloverfield.stdlib.dom.xpath.Item;
import org.cloverfield.stdlib.dom.xpath.Values;
import org.jspecify.annotations.Nullable;

/** Turns the contents of templates into actions. Those that make nodes are {@link Makers}'. */
final class Compiler {
  static final Set<String> INSTRUCTIONS =
      Set.of(
          ("apply-imports apply-templates attribute call-template choose comment copy copy-of"
                  + " element fallback for-each if message number processing-instruction text"
                  + " value-of variable")
              .split(" "));

  private final Makers makers;

  /** The local variables that are in scope. */
  private final Set<String> declared = new HashSet<>();

  Compiler(Map<String, Name> aliases) {
    makers = new Makers(this, aliases);
  }

  Block content(Element parent) {
    Block block = new Block();
    List<String> own = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (Node child = parent.first(); child != null; child = child.next()) {
      parent.document().spendOnNodes(1);
      if (child.isText()) {
        text.append(child.stringValue());
      } else if (child instanceof Element element) {
        addText(text, parent, block);
        if (Xsl.is(element, "variable") || Xsl.is(element, "param")) {
          own.add(declare(element, block));
        } else if (!Xsl.is(element, "sort") || !Xsl.is(parent, "for-each")) {
          block.add(action(element));
        }
      }
    }
    addText(text, parent, block);
    own.forEach(declared::remove);
    return block;
  }

  private static void addText(StringBuilder pending, Element parent, Block block) {
    String text = pending.toString();
    pending.setLength(0);
    if (!text.isEmpty() && (!Xsl.isBlank(text) || Xsl.preservesSpace(parent))) {
      block.add((_, out) -> out.text(text, false));
    }
  }

  private String declare(Element element, Block block) {
    Variable variable = Variable.of(element, this);
    if (!declared.add(variable.name())) {
      throw Stylesheet.error(
          "Variable '" + element.attribute("name") + "' is already declared in this template");
    }
    block.add(variable);
    return variable.name();
  }

  Action action(Element element) {
    if (Xsl.isXsl(element)) {
      try {
        return instruction(element);
      } catch (ScriptError fault) {
        if (Xsl.isFromLaterVersion(element)) {
          return (_, _) -> {
            throw fault.withMessage(String.valueOf(fault.getMessage()));
          };
        }
        throw fault;
      }
    }
    return Xsl.listedNamespaces(element, "extension-element-prefixes")
            .contains(element.name().uri())
        ? fallback(element)
        : makers.literal(element);
  }

  private Action instruction(Element element) {
    return switch (element.name().local()) {
      case "apply-imports" -> (focus, out) -> focus.run().applyImports(focus, out);
      case "apply-templates" -> applyTemplates(element);
      case "attribute" -> makers.attribute(element);
      case "call-template" -> callTemplate(element);
      case "choose" -> choose(element);
      case "comment" -> makers.comment(element);
      case "copy" -> makers.copy(element);
      case "copy-of" -> Makers.copyOf(element);
      case "element" -> makers.element(element);
      case "fallback" -> new Block();
      case "for-each" -> forEach(element);
      case "if" -> conditional(List.of(element), new Block());
      case "message" -> message(element);
      case "number" -> new Numbering(element);
      case "processing-instruction" -> makers.instruction(element);
      case "text" -> Makers.text(element);
      case "value-of" -> Makers.valueOf(element);
      default -> {
        if (!Xsl.isFromLaterVersion(element)) {
          throw Xsl.error(element, "not an instruction that is allowed here.");
        }
        yield fallback(element);
      }
    };
  }

  /** It is an error only if it is reached, since stylesheets often guard such elements. */
  private Action fallback(Element unknown) {
    Block block = new Block();
    for (Element child : Xsl.children(unknown)) {
      if (Xsl.is(child, "fallback")) {
        block.add(content(child));
      }
    }
    if (block.isEmpty()) {
      block.add(
          (_, _) -> {
            throw Xsl.error(unknown, "this element is not available, and has no fallback.");
          });
    }
    return block;
  }

  private List<Variable> arguments(Element call) {
    List<Variable> arguments = new ArrayList<>();
    for (Element child : Xsl.children(call)) {
      if (Xsl.is(child, "with-param")) {
        arguments.add(Variable.of(child, this));
      } else if (!Xsl.is(child, "sort") || !Xsl.is(call, "apply-templates")) {
        throw Xsl.error(child, "not allowed in " + call.name().qualified() + ".");
      }
    }
    return arguments;
  }

  private static Focus.@Nullable Binding bind(List<Variable> arguments, Focus focus) {
    Focus.Binding bound = null;
    for (Variable argument : arguments) {
      bound = new Focus.Binding(argument.name(), argument.value().apply(focus), bound);
    }
    return bound;
  }

  private Action applyTemplates(Element element) {
    Expression select =
        element.attribute("select") == null ? null : Xsl.expression(element, "select");
    String mode = Xsl.mode(element);
    Sorting sorting = new Sorting(element);
    List<Variable> arguments = arguments(element);
    return (focus, out) -> {
      List<Item> items =
          select == null
              ? focus.item().children()
              : Values.nodes(focus.evaluate(select), "xsl:apply-templates");
      focus.run().apply(sorting.sort(items, focus), mode, bind(arguments, focus), out);
    };
  }

  private Action callTemplate(Element element) {
    String name = Xsl.name(element);
    List<Variable> arguments = arguments(element);
    return (focus, out) -> {
      Block template = focus.run().declarations.templates.get(name);
      if (template == null) {
        throw Xsl.error(element, "there is no template named \"" + name + "\".");
      }
      template.run(focus.withNoVariables(focus.rule()), bind(arguments, focus), out);
    };
  }

  private Action forEach(Element element) {
    Expression select = Xsl.expression(element, "select");
    Sorting sorting = new Sorting(element);
    Block body = content(element);
    return (focus, out) -> {
      List<Item> items = sorting.sort(Values.nodes(focus.evaluate(select), "xsl:for-each"), focus);
      for (int i = 0; i < items.size(); i++) {
        body.run(focus.at(items, i), out);
      }
    };
  }

  private Action choose(Element element) {
    List<Element> cases = Xsl.children(element);
    boolean hasOtherwise = !cases.isEmpty() && Xsl.is(cases.getLast(), "otherwise");
    Block otherwise = hasOtherwise ? content(cases.removeLast()) : new Block();
    if (!cases.stream().allMatch(it -> Xsl.is(it, "when"))) {
      throw Xsl.error(element, "only xsl:when and a last xsl:otherwise are allowed in it.");
    }
    return conditional(cases, otherwise);
  }

  private Action conditional(List<Element> cases, Block otherwise) {
    List<Expression> tests = new ArrayList<>();
    List<Block> bodies = new ArrayList<>();
    for (Element each : cases) {
      tests.add(Xsl.expression(each, "test"));
      bodies.add(content(each));
    }
    bodies.add(otherwise);
    return (focus, out) -> {
      int chosen = 0;
      while (chosen < tests.size() && !Values.truth(focus.evaluate(tests.get(chosen)))) {
        chosen++;
      }
      bodies.get(chosen).run(focus, out);
    };
  }

  private Action message(Element element) {
    boolean terminates = Xsl.says(element, "terminate");
    Block content = content(element);
    return (focus, _) -> {
      focus.run().callbacks().message(focus.textOf(content), terminates);
      if (terminates) {
        throw Stylesheet.error("xsl:message with attribute \"terminate\"=\"yes\"");
      }
    };
  }
}
