package org.cloverfield.stdlib.dom.xslt;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.xpath.Environment;
import org.cloverfield.stdlib.dom.xpath.Evaluator;
import org.cloverfield.stdlib.dom.xpath.Expression;
import org.cloverfield.stdlib.dom.xpath.Item;
import org.cloverfield.stdlib.dom.xpath.MatchPattern;
import org.jspecify.annotations.Nullable;

/** One application of a stylesheet: it chooses rules, and holds the global variables. */
final class Transformation implements Environment {
  final Declarations declarations;

  /** For each {@code xsl:number}, the counts that it has found. */
  final Map<Numbering, Map<Item, Integer>> counts = new HashMap<>();

  private final Run run;
  private final Evaluator evaluator = new Evaluator(this);
  private final XsltFunctions functions;
  private final ScriptFunctions scriptFunctions;
  private final Focus start;
  private final Map<String, Object> globals = new HashMap<>();
  private final Set<String> globalsUnderWay = new HashSet<>();
  private final Set<String> attributeSetsUnderWay = new HashSet<>();

  /** That of the expression or pattern that is being evaluated. */
  private Focus current;

  Transformation(Declarations declarations, Documents documents, Document source, Run run) {
    this.declarations = declarations;
    this.run = run;
    start = new Focus(this, Item.of(declarations.stripping.apply(source)));
    current = start;
    scriptFunctions = new ScriptFunctions(run, source);
    functions = new XsltFunctions(declarations, documents, scriptFunctions);
  }

  Document result(Map<String, String> parameters) {
    try (scriptFunctions) {
      globals.putAll(parameters);
      declarations.globals.keySet().forEach(this::global);
      ResultTree out = new ResultTree();
      apply(List.of(start.item()), "", null, out);
      return out.finish();
    }
  }

  Run.Callbacks callbacks() {
    return run.callbacks();
  }

  void apply(List<Item> items, String mode, Focus.@Nullable Binding arguments, ResultTree out) {
    for (int i = 0; i < items.size(); i++) {
      applyRule(start.at(items, i), mode, null, arguments, out);
    }
  }

  void applyImports(Focus focus, ResultTree out) {
    if (!(focus.rule() instanceof Rules.Rule importer)) {
      throw Stylesheet.error("xsl:apply-imports is not allowed where there is no current rule.");
    }
    applyRule(focus.withNoVariables(null), importer.mode(), importer, null, out);
  }

  private void applyRule(
      Focus focus,
      String mode,
      Rules.@Nullable Rule importer,
      Focus.@Nullable Binding arguments,
      ResultTree out) {
    Item item = focus.item();
    item.document().spendOnNodes(1);
    if (declarations.modes.get(mode) instanceof Rules rules
        && rules.find(focus, importer) instanceof Rules.Rule rule) {
      run.nest(1);
      rule.body().run(focus.withNoVariables(rule), arguments, out);
      run.nest(-1);
    } else if (item.isText() || item.isAttribute()) {
      out.text(item.stringValue(), false);
    } else {
      apply(item.children(), mode, null, out);
    }
  }

  void useAttributeSet(String name, Focus focus, ResultTree out) {
    Block set = declarations.attributeSets.get(name);
    if (set == null) {
      throw Stylesheet.error("There is no attribute set named \"" + name + "\".");
    }
    if (!attributeSetsUnderWay.add(name)) {
      throw Stylesheet.error("The attribute set \"" + name + "\" uses itself.");
    }
    set.run(focus.withNoVariables(null), out);
    attributeSetsUnderWay.remove(name);
  }

  Object evaluate(Expression expression, Focus focus) {
    Focus outer = current;
    current = focus;
    Object value = evaluator.evaluate(expression, focus.item(), focus.position(), focus.size());
    current = outer;
    return value;
  }

  boolean matches(MatchPattern pattern, Item item, Focus focus) {
    Focus outer = current;
    current = focus;
    boolean matches = pattern.matches(item, evaluator);
    current = outer;
    return matches;
  }

  @Override
  public Object variable(String name) {
    Object local = Focus.Binding.find(current.variables(), name);
    return local != null ? local : global(name);
  }

  private Object global(String name) {
    Object value = globals.get(name);
    if (value == null) {
      Variable variable = declarations.globals.get(name);
      if (variable == null) {
        throw Stylesheet.error("Variable \"" + name + "\" has not been declared.");
      }
      if (!globalsUnderWay.add(name)) {
        throw Stylesheet.error("The variable \"" + name + "\" is defined by itself.");
      }
      value = variable.value().apply(start);
      globals.put(name, value);
    }
    return value;
  }

  @Override
  public Object call(Call call) {
    return functions.call(call, current);
  }
}
