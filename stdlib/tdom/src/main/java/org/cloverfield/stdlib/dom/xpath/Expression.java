package org.cloverfield.stdlib.dom.xpath;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Namespaces;
import org.jaxen.expr.Expr;
import org.jspecify.annotations.Nullable;

/** An expression in a stylesheet, whose prefixes mean what they do at the element that holds it. */
public final class Expression {
  final Expr root;
  final Element scope;
  final Map<String, String> uris = new HashMap<>();

  private @Nullable NodeTest[] tests = {};

  public Expression(String text, Element scope) {
    this(text, scope, new ExpressionFactory(true));
  }

  Expression(String text, Element scope, ExpressionFactory factory) {
    this.scope = scope;
    root = factory.parse(text, text, position -> position);
    for (String prefix : factory.prefixes()) {
      String uri = Namespaces.uriOf(prefix, scope);
      if (uri.isEmpty()) {
        throw Query.error("Prefix doesn't resolve in \"" + text + "\"");
      }
      uris.put(prefix, uri);
    }
  }

  NodeTest testOf(PathStep step) {
    if (step.number() >= tests.length) {
      tests = Arrays.copyOf(tests, 2 * step.number() + 1);
    }
    NodeTest test = tests[step.number()];
    if (test == null) {
      test = step.bind(uris);
      tests[step.number()] = test;
    }
    return test;
  }
}
