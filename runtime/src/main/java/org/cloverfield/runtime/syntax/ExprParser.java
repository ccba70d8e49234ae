package org.cloverfield.runtime.syntax;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.syntax.ExprLexer.Token;
import org.cloverfield.runtime.syntax.Word.Quoting;

/** Parses expressions, by precedence climbing. */
public final class ExprParser {
  /** What encloses a subexpression, and so which tokens may end it. */
  private enum Enclosure {
    NONE,
    GROUP,
    FIRST_ARGUMENT,
    LATER_ARGUMENT
  }

  private final ScriptReader in;
  private final ExprLexer lexer;

  private ExprParser(String text, Dialect dialect) {
    in = new ScriptReader(text, dialect);
    lexer = new ExprLexer(in);
  }

  /** Parses the whole text, or throws a {@link SyntaxError}. */
  public static Expr parse(String text, Dialect dialect) {
    ExprParser parser = new ExprParser(text, dialect);
    try {
      parser.lexer.advance();
      return parser.enclosed(Enclosure.NONE);
    } catch (StackOverflowError e) {
      throw Scanner.tooDeep(0);
    }
  }

  /** Parses up to the token that ends the enclosure, and leaves that token current. */
  private Expr enclosed(Enclosure enclosure) {
    Expr expr = conditional();
    // Tcl reports a stray colon only after its right operand, and after any unbalanced parenthesis.
    boolean strayColon = lexer.token == Token.COLON;
    if (strayColon) {
      lexer.advance();
      conditional();
    }
    Token token = lexer.token;
    if (token == Token.END && enclosure != Enclosure.NONE) {
      if (!strayColon || enclosure != Enclosure.LATER_ARGUMENT) {
        throw lexer.error("unbalanced open paren", "UNBALANCED");
      }
    } else if (token == Token.CLOSE && enclosure == Enclosure.NONE) {
      throw lexer.error("unbalanced close paren", "UNBALANCED");
    } else if (token == Token.COMMA
        && (enclosure == Enclosure.NONE || enclosure == Enclosure.GROUP)) {
      throw lexer.error("unexpected \",\" outside function argument list", "SURPRISE");
    }
    if (strayColon) {
      throw lexer.error("unexpected operator \":\" without preceding \"?\"", "SURPRISE");
    }
    return expr;
  }

  private Expr conditional() {
    Expr test = binary(Operator.DEFAULT.precedence());
    if (lexer.token != Token.QUESTION) {
      return test;
    }
    descend();
    Expr ifTrue = conditional();
    if (lexer.token != Token.COLON) {
      throw lexer.errorAtMark("missing operator \":\"", "MISSING");
    }
    lexer.advance();
    Expr ifFalse = conditional();
    in.leave();
    return new Expr.Conditional(test, ifTrue, ifFalse, false);
  }

  private Expr binary(int weakest) {
    Expr left = operand();
    while (lexer.token == Token.OPERATOR && lexer.operator.precedence() >= weakest) {
      Operator operator = lexer.operator;
      Expr right;
      if (operator == Operator.POWER) {
        descend();
        right = binary(operator.precedence());
        in.leave();
      } else {
        lexer.advance();
        right = binary(operator.precedence() + 1);
      }
      left = new Expr.Binary(operator, left, right);
    }
    return left;
  }

  private Expr operand() {
    Token token = lexer.token;
    Expr expr;
    if (token == Token.WORD) {
      expr = new Expr.Operand(lexer.word(), false);
    } else if (token == Token.LITERAL && lexer.isNull()) {
      expr = new Expr.Operand(new Word.Null(lexer.start, in.pos), false);
    } else if (token == Token.LITERAL) {
      int start = lexer.start;
      expr =
          new Expr.Operand(
              new Word.Literal(lexer.spelling(), Quoting.BARE, start, start, in.pos), false);
    } else if (token == Token.FUNCTION) {
      expr = call();
    } else if (token == Token.OPEN) {
      descend();
      if (lexer.token == Token.CLOSE) {
        throw lexer.errorAtMark("empty subexpression", "EMPTY");
      }
      expr = parenthesized(enclosed(Enclosure.GROUP));
      in.leave();
    } else {
      return unary();
    }
    lexer.advance();
    if (startsOnlyOperands()) {
      throw lexer.errorAtMark("missing operator", "MISSING");
    }
    return expr;
  }

  /** Only around these two can parentheses change more than the grouping: a result's spelling. */
  private static Expr parenthesized(Expr inner) {
    if (inner instanceof Expr.Conditional choice) {
      return new Expr.Conditional(choice.test(), choice.ifTrue(), choice.ifFalse(), true);
    }
    return inner instanceof Expr.Operand operand ? new Expr.Operand(operand.word(), true) : inner;
  }

  private boolean startsOnlyOperands() {
    Token token = lexer.token;
    return token == Token.OPERATOR
        ? lexer.operator.precedence() == 0
        : token == Token.WORD
            || token == Token.LITERAL
            || token == Token.FUNCTION
            || token == Token.OPEN;
  }

  private Expr unary() {
    Operator operator = lexer.operator;
    if (operator == Operator.ADD) {
      operator = Operator.PLUS;
    } else if (operator == Operator.SUBTRACT) {
      operator = Operator.NEGATE;
    }
    if (lexer.token != Token.OPERATOR || operator.precedence() != 0) {
      throw missingOperand();
    }
    descend();
    Expr operand = operand();
    in.leave();
    return new Expr.Unary(operator, operand);
  }

  private Expr call() {
    String function = lexer.spelling();
    lexer.advance();
    descend();
    if (lexer.token == Token.COMMA) {
      throw lexer.errorAtMark("missing function argument", "UNBALANCED");
    }
    List<Expr> arguments = new ArrayList<>(2);
    if (lexer.token != Token.CLOSE) {
      arguments.add(enclosed(Enclosure.FIRST_ARGUMENT));
      while (lexer.token == Token.COMMA) {
        lexer.advance();
        arguments.add(enclosed(Enclosure.LATER_ARGUMENT));
      }
    }
    in.leave();
    return new Expr.Call(function, List.copyOf(arguments));
  }

  /** Passes a token that opens a level of nesting. */
  private void descend() {
    in.enter(lexer.start);
    lexer.advance();
  }

  private SyntaxError missingOperand() {
    boolean atEnd = lexer.token == Token.END;
    boolean atClose = lexer.token == Token.CLOSE;
    if (lexer.previous == Token.START && atEnd) {
      return lexer.error("empty expression", "EMPTY");
    } else if (lexer.previous == Token.START && atClose) {
      return lexer.error("unbalanced close paren", "UNBALANCED");
    } else if (lexer.previous == Token.OPEN && atEnd) {
      return lexer.error("unbalanced open paren", "UNBALANCED");
    } else if (lexer.previous == Token.COMMA && (atEnd || atClose)) {
      return lexer.errorAtMark("missing function argument", "MISSING");
    }
    return lexer.errorAtMark("missing operand", "MISSING");
  }
}
