package org.cloverfield.stdlib.dom.xpath;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Node;
import org.jaxen.Context;
import org.jaxen.ContextSupport;
import org.jaxen.Function;
import org.jspecify.annotations.Nullable;

/** One run of a query: where Jaxen finds its variables, prefixes and functions. */
final class Evaluation extends ContextSupport {
  private static final long serialVersionUID = 1;
  private static final TreeNavigator NAVIGATOR = new TreeNavigator();

  private final transient Query.Bindings bindings;
  private final transient Host host;
  private final transient @Nullable NodeTest[] tests;
  private final transient Set<Document> pinned = new HashSet<>();
  private transient @Nullable EncodedText encoded;
  private transient @Nullable Transliteration transliteration;
  private long spent;

  /** Whether the last of the script's functions to return gave an integer. */
  boolean hostGaveInteger;

  Evaluation(Query.Bindings bindings, Host host, int steps) {
    super(null, null, null, NAVIGATOR);
    this.bindings = bindings;
    this.host = host;
    tests = new NodeTest[steps];
  }

  static Evaluation of(Context context) {
    return (Evaluation) context.getContextSupport();
  }

  NodeTest testOf(PathStep step) {
    NodeTest test = tests[step.number()];
    if (test == null) {
      test = step.bind(this);
      tests[step.number()] = test;
    }
    return test;
  }

  /** A query uses one table for many nodes, so the last is kept. */
  Transliteration transliteration(String from, String to) {
    if (transliteration == null || !transliteration.isFor(from, to)) {
      transliteration = new Transliteration(from, to);
    }
    return transliteration;
  }

  /** Counts work, so that a time limit can stop the query. */
  void spend(long work) {
    spent = Checkpoint.spend(spent, work);
  }

  /**
   * The string value of a node-set that starts with a node, or null for any other value. It is good
   * until the next call.
   */
  @Nullable EncodedText encodedTextOf(Object value) {
    if (!(value instanceof NodeSet set) || set.isEmpty() || set.rank(0) != 0) {
      return null;
    }
    encoded = encoded != null ? encoded : new EncodedText();
    return encoded.load(set.document, set.row(0));
  }

  /** The value for a placeholder, which is a letter and a number. */
  String value(String placeholder) {
    try {
      return bindings.values().get(Integer.parseInt(placeholder, 1, placeholder.length(), 10));
    } catch (NumberFormatException | IndexOutOfBoundsException writtenByHand) {
      throw Query.error("Prefix doesn't resolve");
    }
  }

  @Override
  public Object getVariableValue(String uri, String prefix, String name) {
    String value = value(name);
    spend(value.length());
    return value;
  }

  @Override
  public String translateNamespacePrefixToUri(String prefix) {
    return bindings.uris().getOrDefault(prefix, "");
  }

  @Override
  public Function getFunction(@Nullable String uri, String prefix, String name) {
    spend(Checkpoint.COMPARISON);
    Function known = uri == null ? Functions.named(name) : null;
    return known != null
        ? known
        : (context, arguments) -> callHost(Objects.toString(uri, ""), name, context, arguments);
  }

  private Object callHost(String uri, String name, Context context, List<?> arguments) {
    Item item = Item.from(context.getNodeSet().getFirst());
    pin(item.document());
    List<Object> given = new ArrayList<>();
    for (Object argument : arguments) {
      given.add(inTree(argument));
    }
    Object result = host.call(uri, name, item.inTree(), context.getPosition(), given);
    hostGaveInteger = result instanceof Long;
    if (result instanceof List<?> nodes) {
      List<Item> items = new ArrayList<>();
      for (Object node : nodes) {
        items.add(Item.of((Node) node));
        pin(items.getLast().document());
      }
      return NodeSet.union(items, List.of());
    }
    return result instanceof Long integer ? (Object) integer.doubleValue() : result;
  }

  /** A value as the rest of the package knows it, with nodes and attributes for items. */
  static Object inTree(Object value) {
    if (!(value instanceof List<?> items)) {
      return value;
    }
    List<Object> nodes = new ArrayList<>(items.size());
    for (int i = 0; i < items.size(); i++) {
      nodes.add(Item.from(items.get(i)).inTree());
    }
    return nodes;
  }

  /** A script's function may delete what the query has selected. */
  private void pin(Document document) {
    if (pinned.add(document)) {
      document.pin();
    }
  }

  void finish() {
    for (Document document : pinned) {
      document.unpin();
    }
  }
}
