package org.cloverfield.stdlib.dom;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.JsonType;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Leaf;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Node;
import org.jspecify.annotations.Nullable;

/** A command that {@code dom createNodeCmd} defines. It keeps the checks that were on then. */
final class NodeMaker extends Command {
  private final Workspace workspace;
  private final Checks checks;

  /** Null for a command that parses XML. */
  private @Nullable Kind kind = Kind.ELEMENT;

  private Name name = Name.plain("");
  private JsonType jsonType = JsonType.NONE;
  private boolean returnsNode;

  private NodeMaker(Workspace workspace) {
    this.workspace = workspace;
    checks = workspace.checks;
  }

  static Value define(Invocation call) {
    NodeMaker maker = new NodeMaker(call.workspace());
    Map<String, Value> options = new HashMap<>();
    int last = call.count() - 2;
    for (int at = 0; at < last; at++) {
      String option =
          Usage.option(
              call.value(at), "option", "-returnNodeCmd", "-jsonType", "-tagName", "-namespace");
      if (option.equals("-returnNodeCmd")) {
        maker.returnsNode = true;
      } else if (++at < last) {
        options.put(option, call.value(at));
      } else {
        throw call.wrongArguments("?-option ...? nodeType cmdName");
      }
    }
    String command = call.text(last + 1);
    maker.kind = kindOf(call.value(last));
    maker.configure(options, Names.tail(command));
    Namespace holder = call.interp().frame().namespace().obtainHolder(command);
    return Text.of(holder.define(Names.tail(command), maker).fullName());
  }

  /** {@code tdom::fsnewNode}. */
  static Value makeOnce(Workspace workspace, Value[] words) {
    Map<String, Value> options = new HashMap<>();
    int at = 1;
    for (; at + 2 < words.length && words[at].toString().startsWith("-"); at += 2) {
      options.put(Usage.option(words[at], "option", "-jsonType", "-namespace"), words[at + 1]);
    }
    NodeMaker maker = new NodeMaker(workspace);
    maker.configure(options, words[at].toString());
    return maker.invoke(workspace.interp, Arrays.copyOfRange(words, at, words.length));
  }

  private static @Nullable Kind kindOf(Value word) {
    String types = "elementNode textNode cdataNode commentNode piNode parserNode";
    return switch (Usage.option(word, "nodeType", types.split(" ", -1))) {
      case "elementNode" -> Kind.ELEMENT;
      case "textNode" -> Kind.TEXT;
      case "cdataNode" -> Kind.CDATA;
      case "commentNode" -> Kind.COMMENT;
      case "piNode" -> Kind.INSTRUCTION;
      default -> null;
    };
  }

  private void configure(Map<String, Value> options, String defaultTag) {
    Value type = options.remove("-jsonType");
    if (type != null) {
      jsonType = JsonTypes.forKind(kind == null ? Kind.INSTRUCTION : kind, type);
    }
    if (kind == Kind.ELEMENT) {
      String tag = Objects.toString(options.get("-tagName"), defaultTag);
      String uri = Objects.toString(options.get("-namespace"), "");
      name =
          Name.of(uri.isEmpty() ? checks.name("tag", tag) : checks.qualifiedName("tag", tag), uri);
    } else if (!options.isEmpty()) {
      String option = options.keySet().iterator().next();
      throw Invocation.error(
          "The " + option + " option is allowed only for element node commands.");
    }
  }

  @Override
  public Value invoke(Interp interp, Value[] words) {
    Document document = workspace.building.document();
    Node node;
    if (kind == Kind.ELEMENT) {
      node = element(document, words);
    } else {
      node = workspace.building.add(other(document, words));
    }
    return returnsNode ? workspace.valueOf(node) : Text.EMPTY;
  }

  private Node other(Document document, Value[] words) {
    if (kind == Kind.INSTRUCTION) {
      requireWords(words, 3, "target data");
      return checks.instruction(document, words[1].toString(), words[2].toString());
    }
    if (kind == null) {
      requireWords(words, 2, "xml");
      return ParseMethod.fragment(words[1].asText(), null);
    }
    boolean raw =
        kind == Kind.TEXT
            && words.length == 3
            && words[1].toString().equals("-disableOutputEscaping");
    if (words.length == 1 && jsonType != JsonType.NONE) {
      return typed(new Leaf(document, kind, ""));
    }
    requireWords(words, raw ? 3 : 2, kind == Kind.TEXT ? "?-disableOutputEscaping? text" : "text");
    Leaf leaf = checks.leaf(document, kind, words[words.length - 1].toString());
    leaf.setRaw(raw);
    return typed(leaf);
  }

  private <T extends Node> T typed(T node) {
    node.setJsonType(jsonType);
    return node;
  }

  private static void requireWords(Value[] words, int count, String usage) {
    if (words.length != count) {
      throw Usage.wrongArguments(words, 1, usage);
    }
  }

  private Element element(Document document, Value[] words) {

    // Two arguments are a name and a value, unless the first is plainly a list.
    boolean listed = words.length == 3 && words[1].asList().size() != 1;
    boolean hasScript = listed || words.length % 2 == 0;
    Value[] pairs =
        listed
            ? words[1].asList().toArray()
            : Arrays.copyOfRange(words, 1, words.length - (hasScript ? 1 : 0));
    if (pairs.length % 2 != 0) {
      throw Invocation.error("list must have an even number of elements");
    }
    String[] checked = new String[pairs.length];
    for (int i = 0; i < pairs.length; i += 2) {
      String attribute = pairs[i].toString();
      checked[i] =
          checks.name("attribute", attribute.startsWith("-") ? attribute.substring(1) : attribute);
      checked[i + 1] = checks.attributeValue(pairs[i + 1].toString());
    }
    Element element = typed(new Element(document, name));
    for (int i = 0; i < checked.length; i += 2) {
      element.setAttribute(checked[i], checked[i + 1]);
    }
    workspace.building.add(element);
    if (hasScript) {
      workspace.building.fill(element, null, words[words.length - 1]);
    }
    return element;
  }
}
