package org.cloverfield.stdlib.dom.xpath;

import java.util.HashSet;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jaxen.JaxenException;
import org.jaxen.JaxenHandler;
import org.jaxen.expr.AdditiveExpr;
import org.jaxen.expr.BinaryExpr;
import org.jaxen.expr.DefaultXPathFactory;
import org.jaxen.expr.Expr;
import org.jaxen.expr.FilterExpr;
import org.jaxen.expr.FunctionCallExpr;
import org.jaxen.expr.LocationPath;
import org.jaxen.expr.MultiplicativeExpr;
import org.jaxen.expr.NumberExpr;
import org.jaxen.expr.PredicateSet;
import org.jaxen.expr.Step;
import org.jaxen.expr.UnaryExpr;
import org.jaxen.expr.UnionExpr;
import org.jaxen.expr.VariableReferenceExpr;
import org.jaxen.saxpath.SAXPathException;
import org.jaxen.saxpath.XPathSyntaxException;
import org.jaxen.saxpath.base.XPathReader;
import org.jspecify.annotations.Nullable;

/**
 * Builds one query's tree: Jaxen's, but for paths, unions, comparisons and the reading of numbers.
 */
final class ExpressionFactory extends DefaultXPathFactory {
  private static final Set<String> NUMERIC =
      Set.of("ceiling count floor last number position round string-length sum".split(" "));

  private final Set<String> prefixes = new HashSet<>();
  private final Set<String> functions = new HashSet<>();
  private final boolean typesVariables;
  private boolean seesPosition;
  private boolean seesVariables;
  private int steps;

  /** A script's variables are all strings. A stylesheet's may be numbers. */
  ExpressionFactory(boolean typesVariables) {
    this.typesVariables = typesVariables;
  }

  /** An error shows the text as it was written, and the position in that. */
  Expr parse(String text, String written, IntUnaryOperator positionAsWritten) {
    JaxenHandler handler = new JaxenHandler();
    handler.setXPathFactory(this);
    XPathReader reader = new XPathReader();
    reader.setXPathHandler(handler);
    try {
      reader.parse(text);
    } catch (SAXPathException cause) {
      int at =
          cause instanceof XPathSyntaxException it
              ? positionAsWritten.applyAsInt(it.getPosition())
              : 0;
      String reason = String.valueOf(cause.getMessage()).replace("''", "end");
      throw Query.error("Invalid XPath '" + written + "' at position " + at + ": " + reason);
    }
    return handler.getXPathExpr().getRootExpr();
  }

  boolean calls(String function) {
    return functions.contains(function);
  }

  boolean seesVariables() {
    return seesVariables;
  }

  int numberStep() {
    return steps++;
  }

  int stepCount() {
    return steps;
  }

  Set<String> prefixes() {
    return prefixes;
  }

  /** Whether a predicate that has been parsed may depend on where its item stands. */
  boolean isPositional(Expr predicate) {
    return seesPosition
        || isNumber(predicate)
        || (typesVariables && predicate instanceof VariableReferenceExpr);
  }

  private static boolean isNumber(Expr expr) {
    return expr instanceof NumberExpr
        || expr instanceof AdditiveExpr
        || expr instanceof MultiplicativeExpr
        || expr instanceof UnaryExpr
        || (expr instanceof FunctionCallExpr call && NUMERIC.contains(call.getFunctionName()));
  }

  private void note(@Nullable String prefix) {
    if (prefix != null && !prefix.isEmpty() && !prefix.equals(Placeholders.NAME_PREFIX)) {
      prefixes.add(prefix);
    }
  }

  @Override
  public LocationPath createAbsoluteLocationPath() {
    return new Path(true, this);
  }

  @Override
  public LocationPath createRelativeLocationPath() {
    return new Path(false, this);
  }

  @Override
  public FilterExpr createFilterExpr(Expr primary) {
    return new Filter(primary, new PredicateSet());
  }

  @Override
  public UnionExpr createUnionExpr(Expr left, Expr right) {
    return new Union(left, right);
  }

  @Override
  public Step createNameStep(int axis, String prefix, String local) throws JaxenException {
    note(prefix);
    return super.createNameStep(axis, prefix, local);
  }

  @Override
  public FunctionCallExpr createFunctionCallExpr(String prefix, String name) throws JaxenException {
    note(prefix);
    functions.add(prefix.isEmpty() ? name : prefix + ":" + name);
    seesPosition |=
        name.equals("position")
            || name.equals("last")
            || !prefix.isEmpty()
            || Functions.named(name) == null;
    return super.createFunctionCallExpr(prefix, name);
  }

  @Override
  public VariableReferenceExpr createVariableReferenceExpr(String prefix, String name)
      throws JaxenException {
    note(prefix);
    seesVariables = true;
    return super.createVariableReferenceExpr(prefix, name);
  }

  @Override
  public BinaryExpr createAdditiveExpr(Expr left, Expr right, int sign) throws JaxenException {
    return super.createAdditiveExpr(new Numbers(left), new Numbers(right), sign);
  }

  @Override
  public BinaryExpr createMultiplicativeExpr(Expr left, Expr right, int sign)
      throws JaxenException {
    return super.createMultiplicativeExpr(new Numbers(left), new Numbers(right), sign);
  }

  @Override
  public Expr createUnaryExpr(Expr operand, int sign) throws JaxenException {
    return super.createUnaryExpr(new Numbers(operand), sign);
  }

  @Override
  public BinaryExpr createRelationalExpr(Expr left, Expr right, int sign) {
    return new Comparison(left, right, sign);
  }

  @Override
  public BinaryExpr createEqualityExpr(Expr left, Expr right, int sign) {
    return new Comparison(left, right, sign);
  }
}
