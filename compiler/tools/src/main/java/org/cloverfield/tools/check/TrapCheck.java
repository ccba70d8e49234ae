package org.cloverfield.tools.check;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.tools.survey.Activation;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Builtins;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Finding;
import org.cloverfield.tools.survey.Resolver;
import org.cloverfield.tools.survey.Site;
import org.cloverfield.tools.survey.SourceFile;
import org.cloverfield.tools.survey.Survey;

/** Cloverfield that runs with no error, and means something else than it seems to. */
public final class TrapCheck {
  /** A name with a position, or with a key and then any selector. */
  private static final Pattern SELECTED_NAME =
      Pattern.compile("(?s)[\\w:]+(\\{.*|\\([^()]*\\)[({].*)[)}]");

  private TrapCheck() {}

  /** The traps that show in one file alone, as warnings. */
  public static List<Finding> warningsFor(SourceFile file, Builtins builtins) {
    Resolver resolver = new Resolver(builtins);
    resolver.learn(file);
    Survey survey = new Survey(resolver, file, "");
    Findings findings = new Findings(file, new Silences(file, survey));
    findMisreadings(survey, new Writes(survey, new Reach()), findings);
    return findings.sorted().stream()
        .map(
            each ->
                new Finding(
                    each.file(),
                    each.line(),
                    each.column(),
                    Finding.Severity.WARNING,
                    each.kind(),
                    each.message()))
        .toList();
  }

  static void findMisreadings(Survey survey, Writes writes, Findings findings) {
    for (Call call : survey.calls()) {
      for (int i = 0; i < call.arguments().size(); i++) {
        Argument argument = call.arguments().get(i);
        Role role = call.roles().get(i);
        if (role == Role.EXPRESSION && call.is("while", "for")) {
          checkCondition(call, argument, findings);
        } else if (role.isVariable()) {
          checkName(call, argument, findings);
        }
        checkDelays(call.site(), argument, survey, writes, findings);
      }
    }
  }

  private static void checkCondition(Call call, Argument test, Findings findings) {
    String source = test.source();
    if (test.word() instanceof Word.Parenthesized
        && (source.contains("$") || source.contains("["))) {
      findings.error(
          call.site(),
          test.start(),
          "fixed-condition",
          "parentheses substitute once, so this condition never changes; write {"
              + source.substring(1, source.length() - 1)
              + "}");
    }
  }

  private static void checkName(Call call, Argument name, Findings findings) {
    String source = name.source();
    if (SELECTED_NAME.matcher(source).matches()) {
      findings.error(
          call.site(),
          name.start(),
          "selector-in-name",
          "this names another variable than $"
              + source
              + " reads; write "
              + call.written(" ")
              + " $&"
              + source);
    }
  }

  private static void checkDelays(
      Site site, Argument word, Survey survey, Writes writes, Findings findings) {
    word.parts().forEach(part -> checkDelays(site, part, survey, writes, findings));
    Activation activation = site.activation();
    if (!(word.word() instanceof Word.Delay delay)
        || activation.kind() == Activation.Kind.NAMESPACE) {
      return;
    }
    Writes.Table table = writes.tableOf(site);
    Set<String> locals = new LinkedHashSet<>();
    for (Argument code : word.in().arguments(delay.command().words())) {
      for (Survey.Use use : code.isBraced() ? survey.uses() : List.<Survey.Use>of()) {
        if (use.site().activation() == activation
            && code.contains(use.word())
            && use.word().word() instanceof Word.Variable read
            && (activation.parameters().contains(read.name())
                || (table.set.contains(read.name()) && !table.linked.contains(read.name())))) {
          locals.add(read.name());
        }
      }
    }
    if (!locals.isEmpty()) {
      String command = word.in().text().substring(delay.command().start(), delay.command().end());
      findings.error(
          site,
          word.start(),
          "delayed-variable",
          "a delayed call runs at the top level, where \""
              + locals.iterator().next()
              + "\" is another variable; write {delay}[[closure -copy ("
              + String.join(" ", locals)
              + ") () () {"
              + command
              + "}]]");
    }
  }
}
