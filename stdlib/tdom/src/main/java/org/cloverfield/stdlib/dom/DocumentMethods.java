package org.cloverfield.stdlib.dom;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.tree.Edits;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Leaf;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Namespaces;
import org.cloverfield.stdlib.dom.tree.Prolog;

/** The methods of a document. */
final class DocumentMethods {
  static final MethodTable TABLE = table();

  private static final String CDATA_USAGE = "?URI:?localname ?boolean?";

  private DocumentMethods() {}

  private static MethodTable table() {
    MethodTable table = new MethodTable("::dom::domDoc::");
    TreeMethods.addTo(table);
    table.add("nodeType", "", _ -> Text.of(Kind.DOCUMENT.domName()));
    table.add("documentElement", "?objVar?", DocumentMethods::root);
    table.add("createElement", "elementName ?newObjVar?", DocumentMethods::createElement);
    table.add("createElementNS", "uri elementName ?newObjVar?", DocumentMethods::createInNamespace);
    table.add("createTextNode", "data ?newObjVar?", call -> createLeaf(call, Kind.TEXT));
    table.add("createComment", "data ?newObjVar?", call -> createLeaf(call, Kind.COMMENT));
    table.add("createCDATASection", "data ?newObjVar?", call -> createLeaf(call, Kind.CDATA));
    table.add(
        "createProcessingInstruction",
        "target data ?newObjVar?",
        DocumentMethods::createInstruction);
    table.add("importNode", "node deep", DocumentMethods::importNode);
    table.add("renameNode", "nodeList name", DocumentMethods::rename);
    table.add("delete", "", DocumentMethods::delete);
    // Document order is brought up to date whenever it is needed.
    table.add("renumber", "", _ -> Text.EMPTY);
    table.add("getDefaultOutputMethod", "", call -> Text.of(call.tree().prolog().method));
    table.add("cdataSectionElements", "?arg ...?", DocumentMethods::cdataElements);
    table.add("selectNodesNamespaces", "?prefixUriList?", Selection::namespaces);
    table.add("deleteXPathCache", "?xpathQuery?", Selection::deleteCache);
    table.add("toXSLTcmd", "?objVar?", Transforms::toCommand);
    for (String name : List.of("publicId", "systemId", "internalSubset", "encoding", "mediaType")) {
      table.add(name, "?value?", call -> Text.of(exchangeText(call, name)));
    }
    for (String name : List.of("indent", "omit-xml-declaration", "standalone")) {
      table.add(name, "?boolean?", call -> Int.of(exchangeFlag(call, name)));
    }
    return table;
  }

  /** Returns a setting, and then replaces it if there is an argument. */
  private static String exchangeText(Invocation call, String name) {
    Prolog it = call.tree().prolog();
    return switch (name) {
      case "publicId" -> exchange(call, it.publicId, given -> it.publicId = given.toString());
      case "systemId" -> exchange(call, it.systemId, given -> it.systemId = given.toString());
      case "encoding" -> exchange(call, it.encoding, given -> it.encoding = given.toString());
      case "mediaType" -> exchange(call, it.mediaType, given -> it.mediaType = given.toString());
      default -> exchange(call, it.internalSubset, given -> it.internalSubset = given.toString());
    };
  }

  private static boolean exchangeFlag(Invocation call, String name) {
    Prolog it = call.tree().prolog();
    return switch (name) {
      case "indent" -> exchange(call, it.indent, given -> it.indent = given.asBoolean());
      case "standalone" ->
          exchange(call, it.standalone, given -> it.standalone = given.asBoolean());
      default ->
          exchange(call, it.omitDeclaration, given -> it.omitDeclaration = given.asBoolean());
    };
  }

  private static <T> T exchange(Invocation call, T old, Consumer<Value> setter) {
    if (call.count() > 0) {
      setter.accept(call.value(0));
    }
    return old;
  }

  private static Value root(Invocation call) {
    Element element = call.tree().element();
    return call.storing(element != null ? element : call.tree().first(), 0);
  }

  private static Value createElement(Invocation call) {
    Name name = Name.plain(call.workspace().checks.name("tag", call.text(0)));
    return call.storing(call.tree().keep(new Element(call.tree(), name)), 1);
  }

  private static Value createInNamespace(Invocation call) {
    String name = call.workspace().checks.qualifiedName("full qualified tag", call.text(1));
    if (call.value(0).isEmpty()) {
      throw Invocation.error("Missing URI in Namespace declaration");
    }
    Element element = call.tree().keep(new Element(call.tree(), Name.of(name, call.text(0))));
    Namespaces.settle(element);
    return call.storing(element, 2);
  }

  private static Value createLeaf(Invocation call, Kind kind) {
    Leaf leaf = call.workspace().checks.leaf(call.tree(), kind, call.text(0));
    return call.storing(call.tree().keep(leaf), 1);
  }

  private static Value createInstruction(Invocation call) {
    Leaf leaf = call.workspace().checks.instruction(call.tree(), call.text(0), call.text(1));
    return call.storing(call.tree().keep(leaf), 2);
  }

  private static Value importNode(Invocation call) {
    boolean deep = call.text(1).equals("-deep") || call.value(1).asBoolean();
    return call.workspace()
        .valueOf(call.tree().keep(Edits.copy(call.nodeAt(0), call.tree(), deep)));
  }

  private static Value rename(Invocation call) {
    String name = call.workspace().checks.name("tag", call.text(1));
    for (Value each : call.value(0).asList()) {
      if (!(call.workspace().node(each) instanceof Element element)) {
        throw Invocation.error("Node must be an element node.");
      }
      element.rename(Name.of(name, element.name().uri()));
      Namespaces.require(element, element.name().prefix(), element.name().uri());
    }
    return Text.EMPTY;
  }

  private static Value delete(Invocation call) {
    call.document().release();
    return Text.EMPTY;
  }

  private static Value cdataElements(Invocation call) {
    if (call.count() < 1 || call.count() > 2) {
      throw Usage.wrongArguments(new Value[] {Text.of("<domDoc>"), call.value(-1)}, 2, CDATA_USAGE);
    }
    Set<String> names = call.tree().prolog().cdataElements;
    String name = call.text(0);
    if (call.count() == 1) {
      return name.equals("*") ? ListValue.ofStrings(names) : Int.of(names.contains(name));
    }
    if (call.value(1).asBoolean()) {
      names.add(name);
    } else {
      names.remove(name);
    }
    return Int.of(names.contains(name));
  }
}
