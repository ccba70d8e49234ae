package org.cloverfield.compiler.lower;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Label;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.namespace.Lookup;
import org.cloverfield.runtime.operation.Arithmetic;
import org.cloverfield.runtime.site.Callee;
import org.cloverfield.runtime.site.Guard;
import org.cloverfield.runtime.syntax.Expr;
import org.cloverfield.runtime.syntax.ExprParser;
import org.cloverfield.runtime.syntax.Operator;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Lowers expressions, for their values or as the conditions of jumps. */
final class ExpressionLowering {
  private static final String FUNCTIONS = "tcl::mathfunc::";

  private final Lowering lowering;

  ExpressionLowering(Lowering lowering) {
    this.lowering = lowering;
  }

  void lower(Value text, int destination) {
    boolean folds = !lowering.isDirect() && !lowering.isClover();
    Lowering.Inner inner = lowering.enter(text);
    wholeSource(destination, folds);
    lowering.leave(inner);
  }

  void wholeSource(int destination, boolean folds) {
    Expr expression = parse(destination);
    if (expression instanceof Expr.Conditional choice) {
      choose(choice, destination, Respelling.applies(choice, folds));
    } else if (expression != null) {
      arm(
          expression,
          destination,
          !(expression instanceof Expr.Operand) || Respelling.applies(expression, folds));
    }
  }

  /** Jumps if the expression is false. */
  void jumpUnless(Value text, Label target) {
    Emitter out = lowering.out;
    int mark = out.mark();
    if (lowering.isCall()) {
      out.branch(Op.JUMP_UNLESS, target, out.compute(Op.EXPRESSION, out.constant(text)));
    } else {
      Lowering.Inner inner = lowering.enter(text);
      Expr expression = parse(Instruction.NONE);
      if (expression != null) {
        jumpOn(expression, false, target);
      }
      lowering.leave(inner);
    }
    out.release(mark);
  }

  /** The source's tree, or null after emitting its syntax error. */
  private @Nullable Expr parse(int destination) {
    try {
      return ExprParser.parse(lowering.source.text, lowering.scope.dialect());
    } catch (SyntaxError error) {
      lowering.syntaxError(error, destination);
      return null;
    }
  }

  private void result(Expr expression, int destination) {
    Emitter out = lowering.out;
    int mark = out.mark();
    if (expression instanceof Expr.Conditional choice) {
      choose(choice, destination, true);
    } else if (expression instanceof Expr.Operand || expression instanceof Expr.Call) {
      out.produce(destination, Op.CANONICAL, value(expression));
    } else if (expression instanceof Expr.Binary binary && !isLazy(binary)) {
      out.produce(
          destination, opOf(binary.operator()), value(binary.left()), value(binary.right()));
    } else {
      out.deliver(destination, value(expression));
    }
    out.release(mark);
  }

  private void choose(Expr.Conditional choice, int destination, boolean isResult) {
    Emitter out = lowering.out;
    Label otherwise = new Label();
    Label end = new Label();
    jumpOn(choice.test(), false, otherwise);
    arm(choice.ifTrue(), destination, isResult);
    out.jump(end);
    out.place(otherwise);
    arm(choice.ifFalse(), destination, isResult);
    out.place(end);
  }

  private void arm(Expr expression, int destination, boolean isResult) {
    int mark = lowering.out.mark();
    if (isResult) {
      result(expression, destination);
    } else {
      lowering.out.deliver(destination, value(expression));
    }
    lowering.out.release(mark);
  }

  /** Whether its right operand is evaluated only if the left one calls for that. */
  private static boolean isLazy(Expr.Binary binary) {
    return isLogical(binary) || binary.operator() == Operator.DEFAULT;
  }

  /** The first operand of a chain of {@code ??} that is not null, or else the last. */
  private void firstPresent(Expr.Binary last, int result) {
    Emitter out = lowering.out;
    Deque<Expr> operands = new ArrayDeque<>();
    Expr rest = last;
    for (;
        rest instanceof Expr.Binary link && link.operator() == Operator.DEFAULT;
        rest = link.left()) {
      operands.push(link.right());
    }
    Label end = new Label();
    int mark = out.mark();
    for (; !operands.isEmpty(); rest = operands.pop()) {
      out.deliver(
          result,
          rest instanceof Expr.Operand operand
              ? lowering.words.optional(operand.word())
              : value(rest));
      out.release(mark);
      out.branch(Op.JUMP_UNLESS, end, out.compute(Op.IS_NULL, result));
      out.release(mark);
    }
    arm(rest, result, false);
    out.place(end);
  }

  private static boolean isLogical(Expr.Binary binary) {
    return binary.operator() == Operator.AND || binary.operator() == Operator.OR;
  }

  private void jumpOn(Expr expression, boolean truth, Label target) {
    Emitter out = lowering.out;
    if (expression instanceof Expr.Binary binary && isLogical(binary)) {
      // One operand with this truth decides the whole.
      boolean deciding = binary.operator() == Operator.OR;
      Label decided = deciding == truth ? target : new Label();
      Deque<Expr> operands = new ArrayDeque<>();
      Expr rest = binary;
      while (rest instanceof Expr.Binary link && link.operator() == binary.operator()) {
        operands.push(link.right());
        rest = link.left();
      }
      for (; !operands.isEmpty(); rest = operands.pop()) {
        jumpOn(rest, deciding, decided);
      }
      jumpOn(rest, truth, target);
      if (decided != target) {
        out.place(decided);
      }
      return;
    }
    int mark = out.mark();
    int operand = value(expression);
    if (!(out.valueOf(operand) instanceof Int constant)) {
      out.branch(truth ? Op.JUMP_IF : Op.JUMP_UNLESS, target, operand);
    } else if ((constant.value != 0) == truth) {
      out.jump(target);
    }
    out.release(mark);
  }

  private int value(Expr expression) {
    Emitter out = lowering.out;
    int mark = out.mark();
    if (expression instanceof Expr.Operand operand) {
      return lowering.words.lower(operand.word());
    }
    if (expression instanceof Expr.Unary unary) {
      int operand = value(unary.operand());
      if (unary.operator() == Operator.NEGATE && out.valueOf(operand) instanceof Numeric number) {
        return out.constant(Arithmetic.negate(number));
      }
      return out.reduce(mark, opOf(unary.operator()), operand);
    }
    if (expression instanceof Expr.Call call) {
      return function(call);
    }
    if (expression instanceof Expr.Binary binary && !isLazy(binary)) {
      return chain(binary);
    }
    int result = out.temporary();
    if (expression instanceof Expr.Conditional choice) {
      choose(choice, result, false);
    } else if (expression instanceof Expr.Binary binary && !isLogical(binary)) {
      firstPresent(binary, result);
    } else {
      Label end = new Label();
      out.deliver(result, out.constant(Int.ZERO));
      jumpOn(expression, false, end);
      out.deliver(result, out.constant(Int.ONE));
      out.place(end);
    }
    return result;
  }

  /** Operators that nest to the left, as in a long sum, are lowered without recursion. */
  private int chain(Expr.Binary last) {
    Emitter out = lowering.out;
    int mark = out.mark();
    Deque<Expr.Binary> links = new ArrayDeque<>(4);
    Expr first = last;
    while (first instanceof Expr.Binary link && !isLazy(link)) {
      links.push(link);
      first = link.left();
    }
    int result = value(first);
    for (Expr.Binary link : links) {
      result = out.reduce(mark, opOf(link.operator()), result, value(link.right()));
    }
    return result;
  }

  private int function(Expr.Call call) {
    Emitter out = lowering.out;
    int mark = out.mark();
    String name = FUNCTIONS + call.function();
    Lookup lookup = lowering.scope.lookUp(name);
    int[] operands = new int[call.arguments().size() + 2];
    operands[1] = out.constant(Text.of(name));
    for (int i = 2; i < operands.length; i++) {
      operands[i] = value(call.arguments().get(i - 2));
    }
    Command command = lookup.command();
    Op op =
        command instanceof BuiltinCommand builtin
            ? inlined(builtin.name(), operands.length - 2)
            : null;
    if (command == null || op == null) {
      operands[0] = out.constant(Callee.named(lowering.scope, lookup));
      return out.reduce(mark, Op.CALL, operands);
    }
    operands[0] = out.constant(new Guard(lookup, command));
    out.release(mark);
    int result = out.temporary();
    Instruction guard = out.emit(Op.GUARD, result, operands);
    out.emit(op, result, Arrays.copyOfRange(operands, 2, operands.length));
    guard.labels = new Label[] {out.here()};
    return result;
  }

  private static @Nullable Op inlined(String builtin, int argumentCount) {
    Op op =
        switch (builtin) {
          case "::clover::isnull" -> Op.IS_NULL;
          case "::tcl::mathfunc::abs" -> Op.ABS;
          case "::tcl::mathfunc::entier" -> Op.ENTIER;
          case "::tcl::mathfunc::int", "::tcl::mathfunc::wide" -> Op.WIDE;
          case "::tcl::mathfunc::double" -> Op.DOUBLE;
          case "::tcl::mathfunc::round" -> Op.ROUND;
          case "::tcl::mathfunc::sqrt" -> Op.SQRT;
          case "::tcl::mathfunc::min" -> Op.MIN;
          case "::tcl::mathfunc::max" -> Op.MAX;
          default -> null;
        };
    return argumentCount == (op == Op.MIN || op == Op.MAX ? 2 : 1) ? op : null;
  }

  private static Op opOf(Operator operator) {
    return switch (operator) {
      case NEGATE -> Op.NEGATE;
      case PLUS -> Op.PLUS;
      case NOT -> Op.NOT;
      case BIT_NOT -> Op.BIT_NOT;
      case POWER -> Op.POWER;
      case MULTIPLY -> Op.MULTIPLY;
      case DIVIDE -> Op.DIVIDE;
      case REMAINDER -> Op.REMAINDER;
      case ADD -> Op.ADD;
      case SUBTRACT -> Op.SUBTRACT;
      case SHIFT_LEFT -> Op.SHIFT_LEFT;
      case SHIFT_RIGHT -> Op.SHIFT_RIGHT;
      case LESS -> Op.LESS;
      case GREATER -> Op.GREATER;
      case LESS_EQUAL -> Op.LESS_EQUAL;
      case GREATER_EQUAL -> Op.GREATER_EQUAL;
      case EQUAL -> Op.EQUAL;
      case NOT_EQUAL -> Op.NOT_EQUAL;
      case STRING_EQUAL -> Op.SAME_TEXT;
      case STRING_NOT_EQUAL -> Op.OTHER_TEXT;
      case STRING_LESS -> Op.TEXT_BEFORE;
      case STRING_GREATER -> Op.TEXT_AFTER;
      case STRING_LESS_EQUAL -> Op.TEXT_NOT_AFTER;
      case STRING_GREATER_EQUAL -> Op.TEXT_NOT_BEFORE;
      case IN -> Op.IN;
      case NOT_IN -> Op.NOT_IN;
      case BIT_AND -> Op.BIT_AND;
      case BIT_XOR -> Op.BIT_XOR;
      case BIT_OR -> Op.BIT_OR;
      case AND, OR, DEFAULT ->
          throw new IllegalArgumentException(operator + " is lowered to jumps");
    };
  }
}
