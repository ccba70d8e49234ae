package org.cloverfield.stdlib.dom;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Namespaces;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.xpath.Host;
import org.cloverfield.stdlib.dom.xpath.Query;
import org.jspecify.annotations.Nullable;

/** {@code selectNodes}, and the settings of a document that bear on it. */
final class Selection {
  static final String USAGE = "?-option ...? xpathQuery ?typeVar?";
  private static final int QUERIES_KEPT = 500;

  private final Workspace workspace;
  private final Map<String, Query> parsed = new HashMap<>();

  Selection(Workspace workspace) {
    this.workspace = workspace;
  }

  static Value namespaces(Invocation call) {
    if (call.count() > 0) {
      call.document().namespaces =
          pairs(
              call.value(0),
              "The optional argument to selectNodesNamespaces must be a 'prefix namespace' pairs"
                  + " list");
    }
    return call.document().namespaces;
  }

  private static ListValue pairs(Value word, String complaint) {
    if (word.asList().size() % 2 != 0) {
      throw Invocation.error(complaint);
    }
    return ListValue.of(word.asList().toArray()).shared();
  }

  static Value deleteCache(Invocation call) {
    if (call.count() > 0) {
      call.document().cachedQueries.remove(call.text(0));
    } else {
      call.document().cachedQueries.clear();
    }
    return Text.EMPTY;
  }

  Value select(Invocation call) {
    OpenDocument document = call.document();
    ListValue namespaces = document.namespaces;
    boolean cached = false;
    boolean chained = false;
    int at = 0;
    for (String option; at < call.count() - 1 && (option = optionOf(call.text(at))) != null; at++) {
      switch (option) {
        case "-list" -> chained = true;
        case "-cache" -> cached = call.value(++at).asBoolean();
        default ->
            namespaces =
                pairs(
                    call.value(++at),
                    "The \"-namespaces\" option requires a 'prefix namespace' pairs list as"
                        + " argument");
      }
    }
    if (at == call.count() || at + 2 < call.count()) {
      throw call.wrongArguments(USAGE);
    }
    Search search = new Search(document, namespaces, cached);
    Value query = call.value(at);
    Object result =
        document.using(
            chained
                ? () -> search.chain(call.node(), query.asList())
                : () -> search.run(call.node(), query.toString()));
    if (at + 1 < call.count()) {
      call.storing(Text.of(XPathValues.typeOf(result)), at + 1);
    }
    return XPathValues.toScript(result, workspace);
  }

  /** Null for any other word, since a query may start with a minus sign. */
  private static @Nullable String optionOf(String word) {
    for (String option : List.of("-namespaces", "-cache", "-list")) {
      if (word.length() > 1 && option.startsWith(word)) {
        return option;
      }
    }
    return null;
  }

  private Query parse(String text) {
    Query query = parsed.get(text);
    if (query == null) {
      if (parsed.size() == QUERIES_KEPT) {
        parsed.clear();
      }
      query = new Query(text);
      parsed.put(text, query);
    }
    return query;
  }

  private final class Search implements Host {
    private final OpenDocument document;
    private final ListValue namespaces;
    private final boolean cached;
    private Node context;

    Search(OpenDocument document, ListValue namespaces, boolean cached) {
      this.document = document;
      this.namespaces = namespaces;
      this.cached = cached;
      context = document.tree();
    }

    Object run(Node node, String text) {
      context = node;
      Query query = parse(text);
      Query.Bindings bindings = cached ? document.cachedQueries.get(text) : null;
      if (bindings == null) {
        bindings = query.bind(this);
        if (cached) {
          document.cachedQueries.put(text, bindings);
        }
      }
      return query.evaluate(node, bindings, this);
    }

    /** Runs each query from every node that the one before it found. */
    Object chain(Node start, ListValue queries) {
      List<Object> found = List.of(start);
      for (Value query : queries) {
        List<Object> next = new ArrayList<>();
        for (Object item : found) {
          if (!(item instanceof Node node)) {
            throw Invocation.error("Only the last query of a -list may give anything but nodes.");
          }
          Object result = run(node, query.toString());
          next.addAll(result instanceof List<?> items ? items : List.of(result));
        }
        found = next;
      }
      return found;
    }

    @Override
    public String variable(String reference) {
      Interp interp = workspace.interp;
      if (reference.startsWith("${") || !reference.endsWith(")")) {
        String name =
            reference.startsWith("${")
                ? reference.substring(2, reference.length() - 1)
                : reference.substring(1);
        return interp.variable(Text.of(name)).get().toString();
      }
      int open = reference.indexOf('(');
      Value index = Text.of(reference.substring(open + 1, reference.length() - 1));
      Value key = interp.invoke(Text.of("::subst"), Text.of("-nocommands"), index);
      return interp
          .variable(Text.of(reference.substring(1, open + 1) + key + ")"))
          .get()
          .toString();
    }

    @Override
    public String namespace(String prefix) {
      for (int i = 0; i < namespaces.size(); i += 2) {
        if (namespaces.get(i).toString().equals(prefix)) {
          return namespaces.get(i + 1).toString();
        }
      }
      Element root = context instanceof Document top ? top.element() : null;
      return Namespaces.uriOf(prefix, root != null ? root : context);
    }

    @Override
    public Object call(String uri, String name, Object item, int position, List<?> arguments) {
      return XPathValues.call(workspace, uri, name, item, position, arguments);
    }
  }
}
