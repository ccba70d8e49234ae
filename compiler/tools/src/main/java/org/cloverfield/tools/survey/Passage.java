package org.cloverfield.tools.survey;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.Expr;
import org.cloverfield.runtime.syntax.ExprParser;
import org.cloverfield.runtime.syntax.ListParser;
import org.cloverfield.runtime.syntax.Script;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.syntax.Word;

/** A span of a file that is parsed by itself. The parser's offsets count from its start. */
public record Passage(SourceFile file, int start, int end) {
  public String text() {
    return file.text().substring(start, end);
  }

  public Script script() {
    return ScriptParser.parse(text(), file.dialect());
  }

  /** The operands of the passage as an expression, in order. It may throw a syntax error. */
  public List<Argument> operands() {
    List<Argument> operands = new ArrayList<>();
    Deque<Expr> pending = new ArrayDeque<>(List.of(ExprParser.parse(text(), file.dialect())));
    while (!pending.isEmpty()) {
      List<Expr> parts = List.of();
      switch (pending.pop()) {
        case Expr.Operand operand -> operands.add(new Argument(this, operand.word()));
        case Expr.Unary unary -> parts = List.of(unary.operand());
        case Expr.Binary binary -> parts = List.of(binary.left(), binary.right());
        case Expr.Conditional choice ->
            parts = List.of(choice.test(), choice.ifTrue(), choice.ifFalse());
        case Expr.Call call -> parts = call.arguments();
      }
      parts.reversed().forEach(pending::push);
    }
    return operands;
  }

  /** The parts of the passage, as a call of {@code subst} reads it. */
  List<Argument> substitutionsFor(Call subst) {
    Predicate<String> active =
        option -> subst.arguments().stream().noneMatch(word -> word.sketch("").startsWith(option));
    return arguments(
        ScriptParser.parseSubst(
                text(),
                file.dialect(),
                active.test("-nob"),
                active.test("-noc"),
                active.test("-nov"))
            .parts());
  }

  public List<Argument> arguments(List<Word> words) {
    return words.stream().map(word -> new Argument(this, word)).toList();
  }

  /** The words of the passage as a list. It may throw a syntax error. */
  public List<Argument> elements() {
    // Braces make a space of a backslash and a newline. Two spaces keep the offsets.
    String text =
        Pattern.compile("(?s)\\\\.")
            .matcher(text())
            .replaceAll(escape -> escape.group().equals("\\\n") ? "  " : "$0");
    if (file.dialect() == Dialect.CLF) {
      return arguments(ListParser.parse(text, ListParser.Reading.BRACED_LITERAL));
    }
    List<Word> words = new ArrayList<>();
    ListParser.split(text, (element, at, braced) -> words.add(element(text, element, at, braced)));
    return arguments(words);
  }

  private static Word element(String list, String element, int at, boolean braced) {
    if (braced) {
      return new Word.Literal(element, Word.Quoting.BRACED, at, at - 1, at + element.length() + 1);
    }
    boolean quoted = at > 0 && list.charAt(at - 1) == '"';
    int end = at;
    while (end < list.length() && (quoted ? "\"" : " \t\n\r\f\013").indexOf(list.charAt(end)) < 0) {
      end = Math.min(list.length(), end + (list.charAt(end) == '\\' ? 2 : 1));
    }
    return quoted
        ? new Word.Literal(element, Word.Quoting.QUOTED, at, at - 1, end + 1)
        : new Word.Literal(element, Word.Quoting.BARE, at, at, end);
  }
}
