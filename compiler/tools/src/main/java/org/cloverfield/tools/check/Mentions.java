package org.cloverfield.tools.check;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.tools.survey.Argument;

/** The names that appear in literal text, of which a command may make anything. */
final class Mentions {
  private static final Pattern NAME = Pattern.compile("\\$?[\\w\\P{ASCII}]++");

  private Mentions() {}

  /** Each run of name characters that no dollar sign reads. */
  static List<String> in(Argument argument) {
    String text =
        argument.word() instanceof Word.Parenthesized ? argument.source() : argument.sketch(" ");
    return NAME.matcher(text)
        .results()
        .map(MatchResult::group)
        .filter(name -> name.charAt(0) != '$')
        .toList();
  }
}
