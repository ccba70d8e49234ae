package org.cloverfield.tools.check;

import java.util.List;
import org.cloverfield.runtime.syntax.ExprParser;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.tools.report.UnclosedBrace;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Passage;
import org.cloverfield.tools.survey.Survey;

/** Text that does not parse, and expressions that are substituted twice. */
final class SyntaxCheck {
  private SyntaxCheck() {}

  static void run(Survey survey, Findings findings) {
    survey.flaws().forEach(flaw -> report(flaw, findings));
    for (Call call : survey.calls()) {
      for (int i = 0; i < call.arguments().size(); i++) {
        switch (call.roles().get(i)) {
          case EXPRESSION -> checkBraced(call.arguments().subList(i, i + 1), findings);
          case EXPRESSION_PART -> {
            if (i == 0) {
              checkBraced(call.arguments(), findings);
            }
          }
          case ARMS -> checkPaired(call, call.arguments().get(i), findings);
          default -> {}
        }
      }
    }
  }

  private static void report(Survey.Flaw flaw, Findings findings) {
    Passage passage = flaw.passage();
    String text = passage.file().text();
    int offset = flaw.offset();
    String message = flaw.message();
    UnclosedBrace brace = UnclosedBrace.find(message, text, offset, passage.end());
    findings.error(
        flaw.site(),
        offset,
        "syntax",
        brace == null ? message : message + "; " + brace.advice(text));
  }

  private static void checkPaired(Call call, Argument arms, Findings findings) {
    List<Argument> words = arms.elements();
    if (words != null && words.size() % 2 == 1 && !(arms.word() instanceof Word.Parenthesized)) {
      boolean commented = words.stream().anyMatch(word -> word.source().startsWith("#"));
      String reason = commented ? "; in Tcl, a comment cannot stand between arms" : "";
      findings.error(
          call.site(), arms.start(), "syntax", "extra switch pattern with no body" + reason);
    }
  }

  private static void checkBraced(List<Argument> words, Findings findings) {
    if (words.stream().allMatch(word -> word.literal() != null)) {
      return;
    }
    Argument first = words.getFirst();
    int quotes = words.size() == 1 && first.source().startsWith("\"") ? 1 : 0;
    String text =
        findings.file().text().substring(first.start() + quotes, words.getLast().end() - quotes);
    try {
      ExprParser.parse(text, findings.file().dialect());
    } catch (SyntaxError computed) {
      // As in "expr $a $operator $b", braces would not do.
      return;
    }
    findings.warning(
        first.start(),
        "unbraced-expression",
        "unbraced expression: its values are substituted twice, and may run as code");
  }
}
