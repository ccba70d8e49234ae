package org.cloverfield.stdlib.dom;

import java.util.Arrays;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.tree.JsonType;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.write.JsonView;

/** JSON types as scripts give them, and JSON as Tcl values. */
final class JsonTypes {
  private JsonTypes() {}

  static JsonType forKind(Kind kind, Value word) {
    String[] names = Arrays.stream(JsonType.values()).map(JsonType::name).toArray(String[]::new);
    JsonType type = JsonType.valueOf(Usage.option(word, "jsonType", names));
    requireTypable(kind);
    if (kind == Kind.ELEMENT && type != JsonType.NONE && !type.isContainer()) {
      throw Invocation.error(
          "For an element node the jsonType argument must be one out of this list:"
              + " ARRAY OBJECT NONE.");
    }
    if (kind == Kind.TEXT && type.isContainer()) {
      throw Invocation.error(
          "For a text node the jsonType argument must be one out of this list:"
              + " TRUE FALSE NULL NUMBER STRING NONE");
    }
    return type;
  }

  private static void requireTypable(Kind kind) {
    if (kind != Kind.ELEMENT && kind != Kind.TEXT && kind != Kind.DOCUMENT) {
      throw Invocation.error("Only element and text nodes may have a JSON type.");
    }
  }

  static Value jsonType(Invocation call) {
    Node node = call.node();
    requireTypable(node.kind());
    if (call.count() > 0) {
      node.setJsonType(forKind(node.kind(), call.value(0)));
    }
    return Text.of(node.jsonType().name());
  }

  static Value asTclValue(Invocation call) {
    JsonView view = JsonView.of(call.node());
    String type =
        view.type() == JsonType.OBJECT ? "dict" : view.type() == JsonType.ARRAY ? "list" : "string";
    call.storing(Text.of(type), 0);
    return valueOf(view, call.interp());
  }

  private static Value valueOf(JsonView view, Interp interp) {
    if (!view.type().isContainer()) {
      return Text.of(view.text());
    }
    ListValue.Builder parts = new ListValue.Builder();
    for (Node part : view.parts()) {
      if (view.type() == JsonType.OBJECT) {
        parts.add(JsonView.memberName(part));
      }
      parts.add(valueOf(view.part(part), interp));
    }
    ListValue list = parts.build();
    return view.type() == JsonType.OBJECT
        ? list.asDict().shared().builtIn(interp.dialect())
        : list.builtIn(interp.dialect());
  }
}
