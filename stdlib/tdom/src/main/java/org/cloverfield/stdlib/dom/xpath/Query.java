package org.cloverfield.stdlib.dom.xpath;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.dom.tree.Node;
import org.jaxen.Context;
import org.jaxen.JaxenException;
import org.jaxen.expr.Expr;
import org.jaxen.expr.FunctionCallExpr;
import org.jaxen.expr.MultiplicativeExpr;

/** A parsed expression. It belongs to no document, and holds no value of a variable. */
public final class Query {
  private static final Pattern INTEGER = Pattern.compile("[\\s(-]*[0-9]{1,18}[\\s)]*");
  private static final Set<String> COUNTING = Set.of("count", "last", "position", "string-length");

  /** The values of a query's variables and prefixes at one time. */
  public record Bindings(List<String> values, Map<String, String> uris) {}

  private final Expr root;
  private final List<String> references;
  private final Set<String> prefixes;
  private final int steps;
  private final boolean integral;

  public Query(String text) {
    Placeholders source = new Placeholders(text);
    ExpressionFactory factory = new ExpressionFactory(false);
    root = factory.parse(source.text(), text, source::offsetOf);
    references = source.references();
    prefixes = factory.prefixes();
    steps = factory.stepCount();
    integral =
        INTEGER.matcher(text).matches()
            || (root instanceof FunctionCallExpr call && COUNTING.contains(call.getFunctionName()))
            || (root instanceof MultiplicativeExpr product && product.getOperator().equals("mod"));
  }

  static ScriptError error(String message) {
    return new ScriptError(message, "TDOM", "XPATH");
  }

  public Bindings bind(Host host) {
    List<String> values = new ArrayList<>();
    for (String reference : references) {
      values.add(host.variable(reference));
    }
    Map<String, String> uris = prefixes.isEmpty() ? Map.of() : new HashMap<>();
    for (String prefix : prefixes) {
      String uri = host.namespace(prefix);
      if (uri.isEmpty()) {
        throw error("Prefix doesn't resolve");
      }
      uris.put(prefix, uri);
    }
    return new Bindings(values, uris);
  }

  /** The result, with a {@code Long} for a number that tDOM shows with no fraction. */
  public Object evaluate(Node node, Bindings bindings, Host host) {
    QueryRun evaluation = new QueryRun(bindings, host, steps);
    Context context = new Context(evaluation);
    context.setNodeSet(NodeSet.of(node.document(), node.row()));
    context.setPosition(1);
    try {
      Object result = root.evaluate(context);
      return result instanceof Double number && isInteger(number, context)
          ? (Object) number.longValue()
          : Values.inTree(result);
    } catch (JaxenException cause) {
      throw error(String.valueOf(cause.getMessage()));
    } finally {
      evaluation.finish();
    }
  }

  private boolean isInteger(double number, Context context) throws JaxenException {
    if (root instanceof FunctionCallExpr call && !Functions.has(call.getFunctionName())) {
      return ((QueryRun) Evaluation.of(context)).hostGaveInteger;
    }
    if (integral || number != 0) {
      return integral && number == (long) number;
    }
    if (root instanceof FunctionCallExpr call && call.getFunctionName().equals("sum")) {
      return ((Expr) call.getParameters().getFirst()).evaluate(context).equals(List.of());
    }
    return root instanceof MultiplicativeExpr quotient
        && quotient.getRHS().evaluate(context) instanceof Double divisor
        && divisor.isInfinite();
  }
}
