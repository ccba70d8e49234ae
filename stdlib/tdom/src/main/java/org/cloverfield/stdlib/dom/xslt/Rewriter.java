package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Edits;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Instruction;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Parent;
import org.jspecify.annotations.Nullable;

/**
 * Makes a stylesheet module call {@link Bridge} for what the processor has no hook for: messages,
 * the depth of templates, time limits, and functions written in Tcl.
 */
final class Rewriter {
  static final String PREFIX = "tcl--bridge";
  static final String URI = "xalan://" + Bridge.class.getName();
  static final String RUN = "tcl--run";
  static final String REAL_NAME = "tcl--name";

  private static final String PROCESSOR = "http://xml.apache.org/";

  private static final Set<String> EXPRESSIONS =
      Set.of("select", "test", "match", "use", "value", "count", "from");

  private final Document document;
  private int messages;

  private Rewriter(Document document) {
    this.document = document;
  }

  static void rewrite(Document module, boolean isMain, Declarations declarations) {
    Rewriter rewriter = new Rewriter(module);
    Element root = rewriter.root();
    rewriter.disarm();
    declarations.take(root);
    for (Node child = root.first(); child != null; ) {
      Node next = child.next();
      if (is(child, "output")) {
        Edits.remove(root, child); // The result is a tree, which the script writes.
      } else if (child instanceof Element element && element.name().uri().equals(Stylesheet.XSL)) {
        rewriter.rewriteDeclaration(element);
      }
      child = next;
    }
    root.addAttribute(Name.declaring(PREFIX), URI);
    if (isMain) {
      Edits.insert(root, rewriter.instruction(root, "param", "name", RUN), after(root, "import"));
    }
  }

  /**
   * Takes out what would make the processor touch a file: its extension elements, and instructions
   * such as {@code xml-stylesheet}.
   */
  private void disarm() {
    for (Node at = document.first(); at != null; ) {
      Node next = at.following(null);
      if (at instanceof Element element && element.name().uri().startsWith(PROCESSOR)) {
        next = at.afterDescendants(null);
        refuse(element);
      } else if (at instanceof Instruction) {
        Edits.remove(Objects.requireNonNull(at.parent()), at);
      }
      at = next;
    }
  }

  /** It is an error only if it is reached, since stylesheets often guard such elements. */
  private void refuse(Element extension) {
    Parent parent = Objects.requireNonNull(extension.parent());
    if (!is(parent, "stylesheet") && !is(parent, "transform")) {
      Element refusal = new Element(document, Name.of("tcl--xsl:if", Stylesheet.XSL));
      refusal.setAttribute("test", PREFIX + ":refuse()");
      Edits.insert(parent, refusal, extension);
    }
    Edits.remove(parent, extension);
  }

  /** The {@code xsl:stylesheet} element, which is supplied if the module is just a template. */
  private Element root() {
    Element root = document.element();
    if (root != null && (is(root, "stylesheet") || is(root, "transform"))) {
      return root;
    }
    if (root == null || root.find(Stylesheet.XSL, "version") < 0) {
      throw Stylesheet.error("The document is not an XSLT stylesheet.");
    }
    Element sheet = document.add(new Element(document, Name.of("xsl:stylesheet", Stylesheet.XSL)));
    sheet.addAttribute(Name.declaring("xsl"), Stylesheet.XSL);
    sheet.setAttribute("version", "1.0");
    Edits.insert(sheet.add(instruction(sheet, "template", "match", "/")), root, null);
    return sheet;
  }

  private static boolean is(Node node, String local) {
    return node instanceof Element element
        && element.name().local().equals(local)
        && element.name().uri().equals(Stylesheet.XSL);
  }

  /** The child after the last one of some kind. */
  private static @Nullable Node after(Element parent, String local) {
    Node found = parent.first();
    for (Node child = found; child != null; child = child.next()) {
      found = is(child, local) ? child.next() : found;
    }
    return found;
  }

  private Element instruction(Element like, String local, String attribute, String value) {
    String prefix = like.name().prefix();
    Name name = Name.of(prefix.isEmpty() ? local : prefix + ":" + local, Stylesheet.XSL);
    Element element = new Element(document, name);
    element.setAttribute(attribute, value);
    return element;
  }

  /** A test with no body calls the bridge and writes nothing. */
  private Element effect(Element like, String method, String moreArguments) {
    return instruction(
        like, "if", "test", PREFIX + ":" + method + "($" + RUN + moreArguments + ")");
  }

  private void rewriteDeclaration(Element top) {
    List<Element> elements = new ArrayList<>();
    for (Node at = top; at != null; at = at.following(top)) {
      if (at instanceof Element element) {
        rewriteAttributes(element);
        elements.add(element);
      }
    }
    for (Element element : elements) {
      if (is(element, "message")) {
        rewriteMessage(element);
      } else if (is(element, "element") && element.attribute("namespace") != null) {
        recordName(element);
      } else if (is(element, "template") || is(element, "for-each")) {
        Node start = after(element, is(element, "template") ? "param" : "sort");
        Edits.insert(element, instruction(element, "if", "test", PREFIX + ":check()"), start);
      }
    }
    if (is(top, "template") && top.attribute("match") != null && nests(top)) {
      Edits.insert(top, effect(top, "enter", ""), after(top, "param"));
      top.add(effect(top, "leave", ""));
    }
  }

  /** The processor makes up a prefix for such an element, so the result is told its real name. */
  private void recordName(Element maker) {
    String name = Calls.templateAsExpression(Objects.toString(maker.attribute("name"), ""));
    Element marker = instruction(maker, "attribute", "name", REAL_NAME);
    marker.add(instruction(maker, "value-of", "select", name));
    Edits.insert(maker, marker, maker.first());
  }

  private static boolean nests(Element template) {
    for (Node at = template; at != null; at = at.following(template)) {
      if (is(at, "apply-templates") || is(at, "call-template") || is(at, "apply-imports")) {
        return true;
      }
    }
    return false;
  }

  private static void rewriteAttributes(Element element) {
    boolean isInstruction = element.name().uri().equals(Stylesheet.XSL);
    for (int i = 0; i < element.attributeCount(); i++) {
      Name name = element.attributeName(i);
      String value = element.attributeValue(i);
      if (isInstruction && EXPRESSIONS.contains(name.qualified())) {
        element.setAttributeValue(i, Calls.inExpression(value, element));
      } else if (!name.isDeclaration()) {
        element.setAttributeValue(i, Calls.inTemplate(value, element));
      }
    }
  }

  private void rewriteMessage(Element message) {
    String variable = "tcl--message" + messages++;
    String terminates = "yes".equals(message.attribute("terminate")) ? "true()" : "false()";
    Element block = instruction(message, "if", "test", "true()");
    Parent parent = Objects.requireNonNull(message.parent());
    Edits.insert(parent, block, message);
    // The message becomes the variable, so that it keeps its namespaces.
    message.rename(instruction(message, "variable", "name", variable).name());
    if (message.find("terminate") >= 0) {
      message.removeAttribute(message.find("terminate"));
    }
    message.setAttribute("name", variable);
    Edits.insert(block, message, null);
    block.add(effect(block, "message", ", string($" + variable + "), " + terminates));
  }
}
