package org.cloverfield.stdlib.dom.xpath;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.stdlib.dom.tree.Document;
import org.jaxen.Context;
import org.jspecify.annotations.Nullable;

/** One run of a script's query. */
final class QueryRun extends Evaluation {
  private static final long serialVersionUID = 1;

  private final transient Query.Bindings bindings;
  private final transient Host host;
  private final transient @Nullable NodeTest[] tests;
  private final transient Set<Document> pinned = new HashSet<>();

  /** Whether the last of the script's functions to return gave an integer. */
  boolean hostGaveInteger;

  QueryRun(Query.Bindings bindings, Host host, int steps) {
    this.bindings = bindings;
    this.host = host;
    tests = new NodeTest[steps];
  }

  @Override
  NodeTest testOf(PathStep step) {
    NodeTest test = tests[step.number()];
    if (test == null) {
      test =
          step.prefix().equals(Placeholders.NAME_PREFIX)
              ? new NodeTest(step.type(), "", value(step.name()))
              : step.bind(bindings.uris());
      tests[step.number()] = test;
    }
    return test;
  }

  /** The value for a placeholder, which is a letter and a number. */
  private String value(String placeholder) {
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
  Object callHost(String uri, String name, Context context, List<?> arguments) {
    Item item = Item.from(context.getNodeSet().getFirst());
    pin(item.document());
    List<Object> given = new ArrayList<>();
    for (Object argument : arguments) {
      given.add(Values.inTree(argument));
    }
    Object result = host.call(uri, name, item.inTree(), context.getPosition(), given);
    hostGaveInteger = result instanceof Long;
    return Values.fromTree(result, this::pin);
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
