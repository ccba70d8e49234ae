package org.cloverfield.stdlib.dom;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.tree.Edits;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Parent;
import org.jspecify.annotations.Nullable;

/** The methods that documents and nodes both have. */
final class TreeMethods {
  private TreeMethods() {}

  static void addTo(MethodTable table) {
    table.add("hasChildNodes", "", call -> Int.of(call.node().first() != null));
    table.add("childNodes", "", TreeMethods::children);
    table.add("firstChild", "?nodeObjVar?", call -> call.storing(call.node().first(), 0));
    table.add("lastChild", "?nodeObjVar?", call -> call.storing(call.node().last(), 0));
    table.add(
        "ownerDocument",
        "?docObjVar?",
        call -> call.storing(call.document().handle(call.isByToken()), 0));
    table.add("baseURI", "?URI?", TreeMethods::baseUri);
    table.add("jsonType", "?jsonType?", JsonTypes::jsonType);
    table.add("appendChild", "newChild", call -> insert(call, null));
    table.add("insertBefore", "newChild refChild", call -> insert(call, call.nodeOrNone(1)));
    table.add("replaceChild", "newChild oldChild", TreeMethods::replace);
    table.add("removeChild", "child", TreeMethods::remove);
    table.add("normalize", "?-forXPath?", TreeMethods::normalize);
    table.add("appendXML", "xmlString", TreeMethods::appendXml);
    table.add("appendFromList", "list", NodeLists::append);
    table.add("appendFromScript", "script", call -> Building.run(call, null));
    table.add(
        "insertBeforeFromScript",
        "script refChild",
        call -> Building.run(call, call.nodeOrNone(1)));
    table.add(
        "getElementById",
        "id",
        call -> call.workspace().valueOf(call.tree().ids().find(call.text(0))));
    table.add("getElementsByTagName", "elementName", TreeMethods::byName);
    table.add("getElementsByTagNameNS", "uri localname", TreeMethods::byNamespace);
    table.add("selectNodes", Selection.USAGE, call -> call.workspace().selection.select(call));
    table.add("xslt", "?-option ...? stylesheet ?objVar?", Transforms::xslt);
    // A document belongs to one thread, so its holder always has the lock.
    table.add("readlock", "script", call -> call.interp().evaluate(call.value(0)));
    table.add("writelock", "script", call -> call.interp().evaluate(call.value(0)));
    OutputMethods.addTo(table);
  }

  private static Value children(Invocation call) {
    List<Node> children = new ArrayList<>();
    for (Node child = call.node().first(); child != null; child = child.next()) {
      children.add(child);
    }
    return call.listOf(children);
  }

  private static Value baseUri(Invocation call) {
    if (call.count() > 0) {
      call.node().notes().baseUri = call.text(0);
      call.document().compiled = null;
    }
    return Text.of(call.node().baseUri());
  }

  private static Value insert(Invocation call, @Nullable Node before) {
    Node child = call.nodeAt(0);
    Edits.insert(call.node(), child, before);
    return call.workspace().valueOf(child);
  }

  private static Value replace(Invocation call) {
    Node old = call.nodeAt(1);
    Edits.replace(call.node(), call.nodeAt(0), old);
    return call.workspace().valueOf(old);
  }

  private static Value remove(Invocation call) {
    Node child = call.nodeAt(0);
    Edits.remove(call.node(), child);
    return call.workspace().valueOf(child);
  }

  private static Value normalize(Invocation call) {
    if (call.count() > 0) {
      Usage.option(call.value(0), "option", "-forXPath");
    }
    Edits.normalize(call.node(), call.count() > 0, call.workspace().labels::release);
    return Text.EMPTY;
  }

  private static Value appendXml(Invocation call) {
    Edits.insert(
        call.node(), ParseMethod.fragment(call.value(0).asText(), call.document().resolver), null);
    return call.self();
  }

  private static Value byName(Invocation call) {
    Predicate<String> pattern = glob(call.text(0));
    return elementsBelow(call, name -> pattern.test(name.qualified()));
  }

  private static Value byNamespace(Invocation call) {
    String uri = call.text(0);
    Predicate<String> pattern = glob(call.text(1));
    return elementsBelow(
        call, name -> (uri.equals("*") || uri.equals(name.uri())) && pattern.test(name.local()));
  }

  private static Predicate<String> glob(String pattern) {
    return Glob.isLiteral(pattern) ? pattern::equals : text -> Glob.matches(pattern, text);
  }

  private static Value elementsBelow(Invocation call, Predicate<Name> wanted) {
    if (!(call.node() instanceof Parent top)) {
      throw Invocation.error("Node must be an element node.");
    }
    return call.listOf(top.elementsBelow(wanted));
  }
}
