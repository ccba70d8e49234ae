package org.cloverfield.stdlib.parsing;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.Expr;
import org.cloverfield.runtime.syntax.ExprParser;
import org.cloverfield.runtime.syntax.Operator;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/**
 * Turns an expression into nodes. The parser keeps only the places of operands, so this walks the
 * tree in the order of the text and finds each operator after what it has passed.
 */
final class ExpressionTrees {
  private record Span(Value node, int start, int end) {}

  private final Trees trees;
  private final String source;
  private int passed;

  ExpressionTrees(Text text) {
    trees = new Trees(text);
    source = text.toString();
  }

  Value expression(Dialect dialect) {
    return visit(ExprParser.parse(source, dialect)).node();
  }

  private Span visit(Expr expr) {
    return switch (expr) {
      case Expr.Operand(Word word, _) -> {
        passed = Tokens.end(source, word);
        yield new Span(trees.word(word), Tokens.start(source, word), passed);
      }
      case Expr.Unary(Operator operator, Expr operand) -> {
        int start = pass(operator.symbol());
        yield join("unary", operator.symbol(), start, grouped(visit(operand)));
      }
      case Expr.Binary binary -> chain(binary);
      case Expr.Conditional(Expr test, Expr ifTrue, Expr ifFalse, _) -> {
        Span first = grouped(visit(test));
        yield join("conditional", "", first.start(), first, visit(ifTrue), grouped(visit(ifFalse)));
      }
      case Expr.Call call -> call(call);
    };
  }

  /** A chain nests to the left without limit, so it is walked in a loop. */
  private Span chain(Expr.Binary whole) {
    List<Expr.Binary> links = new ArrayList<>();
    Expr leftmost = whole;
    while (leftmost instanceof Expr.Binary link) {
      links.add(link);
      leftmost = link.left();
    }
    Span span = visit(leftmost);
    for (Expr.Binary link : links.reversed()) {
      Span left = grouped(span);
      String symbol = link.operator().symbol();
      pass(symbol);
      span = join("binary", symbol, left.start(), left, grouped(visit(link.right())));
    }
    return span;
  }

  private Span call(Expr.Call call) {
    int start = pass(call.function());
    List<Value> arguments = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      Span span = grouped(visit(argument));
      arguments.add(span.node());
      passed = span.end();
    }
    // A lone argument has taken the call's parentheses for its own.
    if (arguments.size() != 1) {
      pass(")");
    }
    return new Span(trees.node("call", start, passed, call.function(), arguments), start, passed);
  }

  private Span join(String type, String value, int start, Span... operands) {
    List<Value> children = new ArrayList<>();
    for (Span operand : operands) {
      children.add(operand.node());
    }
    int end = operands[operands.length - 1].end();
    return new Span(trees.node(type, start, end, value, children), start, end);
  }

  private int pass(String symbol) {
    int start = source.indexOf(symbol, passed);
    passed = start + symbol.length();
    return start;
  }

  /** The span with any parentheses round it. */
  private Span grouped(Span inner) {
    Span span = inner;
    while (true) {
      int before = skipSpace(span.start() - 1, -1);
      int after = skipSpace(span.end(), 1);
      if (!source.startsWith("(", before) || !source.startsWith(")", after)) {
        return span;
      }
      span = new Span(span.node(), before, after + 1);
    }
  }

  private int skipSpace(int from, int step) {
    int i = from;
    while (i >= 0
        && i < source.length()
        && (source.charAt(i) <= ' ' || source.startsWith("\\\n", i))) {
      i += step;
    }
    return i;
  }
}
