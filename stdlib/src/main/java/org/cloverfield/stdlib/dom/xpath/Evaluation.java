package org.cloverfield.stdlib.dom.xpath;

import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.limit.Checkpoint;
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
  private long spent;

  /** Whether the last of the script's functions to return gave an integer. */
  boolean hostGaveInteger;

  Evaluation(Query.Bindings bindings, Host host) {
    super(null, null, null, NAVIGATOR);
    this.bindings = bindings;
    this.host = host;
  }

  /** Counts work, so that a time limit can stop the query. */
  void spend(long work) {
    spent = Checkpoint.spend(spent, work);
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
    Object item = context.getNodeSet().getFirst();
    Object result = host.call(uri, name, item, context.getPosition(), arguments);
    hostGaveInteger = result instanceof Long;
    return result instanceof Long integer ? (Object) integer.doubleValue() : result;
  }
}
