package org.cloverfield.stdlib.dom;

import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Edits;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Instruction;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Leaf;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Notes;
import org.cloverfield.stdlib.dom.tree.Parent;

/** The methods of a node. The root that XPath's {@code /} selects passes for an element. */
final class NodeMethods {
  static final MethodTable TABLE = table();

  private NodeMethods() {}

  private static MethodTable table() {
    MethodTable table = new MethodTable("::dom::domNode::");
    TreeMethods.addTo(table);
    AttributeMethods.addTo(table);
    Pointers.addTo(table);
    table.add("nodeType", "", NodeMethods::type);
    table.add("nodeName", "", call -> Text.of(nameOf(call.node())));
    table.add("nodeValue", "?newValue?", NodeMethods::value);
    table.add("text", "", NodeMethods::text);
    table.add("data", "", NodeMethods::data);
    table.add("target", "", NodeMethods::target);
    table.add("prefix", "", call -> Text.of(elementName(call).prefix()));
    table.add("namespaceURI", "", call -> Text.of(elementName(call).uri()));
    table.add("localName", "", NodeMethods::localName);
    table.add("parentNode", "?nodeObjVar?", NodeMethods::parent);
    table.add("nextSibling", "?nodeObjVar?", call -> call.storing(call.node().next(), 0));
    table.add("previousSibling", "?nodeObjVar?", call -> call.storing(call.node().previous(), 0));
    table.add("cloneNode", "?-deep?", NodeMethods::copy);
    table.add("delete", "", NodeMethods::delete);
    table.add("getBaseURI", "", call -> Text.of(call.node().baseUri()));
    table.add("getLine", "", call -> Int.of(position(call).line));
    table.add("getColumn", "", call -> Int.of(position(call).column));
    table.add("disableOutputEscaping", "?boolean?", NodeMethods::raw);
    table.add("precedes", "node", NodeMethods::precedes);
    return table;
  }

  private static Value type(Invocation call) {
    return Text.of((call.node() instanceof Parent ? Kind.ELEMENT : call.node().kind()).domName());
  }

  static String nameOf(Node node) {
    return switch (node) {
      case Element element -> element.name().qualified();
      case Instruction instruction -> instruction.target();
      case Document _ -> "";
      case Leaf _ when node.kind() == Kind.TEXT -> "#text";
      case Leaf _ -> node.kind() == Kind.COMMENT ? "#comment" : "#cdata-section";
    };
  }

  private static Name elementName(Invocation call) {
    return call.node() instanceof Element element ? element.name() : Name.plain("");
  }

  /** As in tDOM, a name with neither a namespace nor a colon has no local part. */
  private static Value localName(Invocation call) {
    Name name = elementName(call);
    boolean has = !name.uri().isEmpty() || name.qualified().contains(":");
    return has ? Text.of(Name.localOf(name.qualified())) : Text.EMPTY;
  }

  private static Value value(Invocation call) {
    Value old = call.node() instanceof Leaf leaf ? Text.of(leaf.value()) : Text.EMPTY;
    if (call.count() > 0) {
      if (!(call.node() instanceof Leaf leaf) || leaf instanceof Instruction) {
        throw Invocation.error("NO_MODIFICATION_ALLOWED_ERR");
      }
      leaf.setValue(call.workspace().checks.content(leaf.kind(), call.text(0)));
    }
    return old;
  }

  private static Value text(Invocation call) {
    if (call.node() instanceof Parent parent) {
      return Text.of(parent.ownText());
    }
    throw Invocation.error("NOT_AN_ELEMENT");
  }

  private static Value data(Invocation call) {
    if (call.node() instanceof Leaf leaf) {
      return Text.of(leaf.value());
    }
    throw Invocation.error(
        "not a TEXT_NODE / CDATA_SECTION_NODE / COMMENT_NODE / PROCESSING_INSTRUCTION_NODE !");
  }

  private static Value target(Invocation call) {
    if (call.node() instanceof Instruction instruction) {
      return Text.of(instruction.target());
    }
    throw Invocation.error("not a PROCESSING_INSTRUCTION_NODE!");
  }

  private static Value parent(Invocation call) {
    return call.storing(call.node().parent() instanceof Element parent ? parent : null, 0);
  }

  private static Value copy(Invocation call) {
    if (call.count() > 0) {
      Usage.option(call.value(0), "option", "-deep");
    }
    Node copy = Edits.copy(call.node(), call.tree(), call.count() > 0);
    return call.workspace().valueOf(call.tree().keep(copy));
  }

  private static Value delete(Invocation call) {
    if (call.node() instanceof Document) {
      call.document().close();
    } else {
      call.workspace().delete(call.node());
    }
    return Text.EMPTY;
  }

  private static Notes position(Invocation call) {
    Notes notes = call.node().notesIfAny();
    if (notes == null || notes.line == 0) {
      throw Invocation.error("no line/column information available!");
    }
    return notes;
  }

  private static Value raw(Invocation call) {
    if (!(call.node() instanceof Leaf leaf) || leaf.kind() != Kind.TEXT) {
      throw Invocation.error("not a TEXT_NODE!");
    }
    boolean old = leaf.isRaw();
    if (call.count() > 0) {
      leaf.setRaw(call.value(0).asBoolean());
    }
    return Int.of(old);
  }

  private static Value precedes(Invocation call) {
    Node other = call.nodeAt(0);
    if (other.document() != call.tree()) {
      throw Invocation.error(
          "Cannot compare the relative order of nodes out of different documents.");
    }
    if (other.top() != call.node().top()) {
      throw Invocation.error(
          "Cannot compare the relative order of a node with a node out of the fragment list.");
    }
    return Int.of(call.node().order() < other.order());
  }
}
