package org.cloverfield.runtime.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExprParserTest {
  private static final String VERDICT =
      """
      proc unknown args {return 1}
      proc answer s {
        if {![catch {expr $s} message options]} {return fine}
        if {![regexp {\\(parsing expression .*?"\\)(?=\\n)} [dict get $options -errorinfo] note]} {
          return fine
        }
        return $message|[dict get $options -errorcode]|$note
      }
      """;

  @Test
  void badTokensFailAsInTclsh() {
    Differential.compare(
        Differential.texts(
            6,
            "1",
            "0",
            "8",
            ".",
            "e",
            "0x",
            "0b",
            "0o",
            "a",
            "t",
            "eq",
            "in",
            "ni",
            "f",
            "nan",
            "_",
            " ",
            "\\\n",
            "+",
            "*",
            "<",
            "=",
            "!",
            "&",
            "(",
            ")",
            "$",
            "$a",
            "\"",
            "{",
            "}",
            "[",
            "]",
            "#",
            "é",
            "1+2+3+4+5+6+7+8+9+10+11+",
            "abcdefghijklmnopqrstuvw"),
        VERDICT,
        ExprParserTest::verdict);
  }

  @Test
  void badStructureFailsAsInTclsh() {
    Differential.compare(
        Differential.texts(8, "1", "1?", "1:", "1,", "1)", "f(", "(", ")", ",", "?", ":", "-", "~"),
        VERDICT,
        ExprParserTest::verdict);
  }

  /** Ours is right if its grouping, written out, computes what tclsh makes of the bare text. */
  @Test
  void operatorsGroupAsInTclsh() {
    List<String> pairs = new ArrayList<>();
    for (String tail :
        Differential.texts(
            4, "**2", "*3", "/2", "%3", "+1", "- -2", "<<1", ">>1", "<2", ">0", "<=1", ">=!1",
            "==0", "!=2", " eq 1", " ne 2", " in 0", " ni 3", "&~1", "^3", "|4", "&&2", "||0",
            "?0:2")) {
      String text = "-2" + tail;
      pairs.add(text + "\n" + grouped(ExprParser.parse(text, Dialect.TCL)));
    }
    Differential.compare(
        pairs,
        """
        proc answer s {
          lassign [lmap text [split $s \\n] {catch {expr $text} value; set value}] bare grouped
          expr {$bare eq $grouped ? "same" : "$bare, but grouped $grouped"}
        }
        """,
        _ -> "same");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          $n{0}+$d(k){1}          → (var(n {<0>}) + var(d (<k>) {<1>}))
          $$p * $&q               → (deref(var(p)) * ref(q))
          max(0x1F, (2), yes)     → max(0x1F, 2, yes)
          '1 + # one\n#two\n 2'   → (1 + 2)
          "$r" eq {a}             → (concat(var(r)) eq a)
          """)
  void readsCloverfieldOperands(String text, String expected) {
    assertEquals(expected, grouped(ExprParser.parse(text, Dialect.CLF)));
  }

  @Test
  void hashJoinedToTextIsNoComment() {
    SyntaxError error =
        assertThrows(SyntaxError.class, () -> ExprParser.parse("1 #a", Dialect.CLF));
    assertEquals("invalid character \"#\"\nin expression \"1 #a\"", error.getMessage());
  }

  private static String verdict(String text) {
    try {
      ExprParser.parse(text, Dialect.TCL);
      return "fine";
    } catch (SyntaxError e) {
      return Differential.messageAndCode(e) + "|" + e.traceNote();
    }
  }

  private static String grouped(Expr expr) {
    return switch (expr) {
      case Expr.Operand(Word.Literal literal, _) -> literal.text();
      case Expr.Operand(Word word, _) -> Sketch.of(word);
      case Expr.Unary(Operator operator, Expr operand) ->
          "(" + operator.symbol() + grouped(operand) + ")";
      case Expr.Binary(Operator operator, Expr left, Expr right) ->
          "(" + grouped(left) + " " + operator.symbol() + " " + grouped(right) + ")";
      case Expr.Conditional(Expr test, Expr ifTrue, Expr ifFalse, _) ->
          "(" + grouped(test) + " ? " + grouped(ifTrue) + " : " + grouped(ifFalse) + ")";
      case Expr.Call(String function, List<Expr> arguments) ->
          arguments.stream()
              .map(ExprParserTest::grouped)
              .collect(Collectors.joining(", ", function + "(", ")"));
    };
  }
}
