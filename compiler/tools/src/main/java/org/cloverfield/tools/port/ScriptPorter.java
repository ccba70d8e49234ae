package org.cloverfield.tools.port;

import java.util.List;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.Script;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Passage;
import org.cloverfield.tools.survey.Site;

/**
 * Ports scripts and the words in them.
 *
 * @param modern whether {@code [list ...]} may become parentheses, as only Cloverfield will read it
 * @param thorough whether to escape whatever might mislead the search for a closing brace
 */
record ScriptPorter(ScriptGuess guess, Doubts doubts, boolean modern, boolean thorough) {
  /** For text that a Tcl library may splice into a script of its own. */
  ScriptPorter forBothDialects() {
    return new ScriptPorter(guess, doubts, false, false);
  }

  ScriptPorter withThorough(boolean wanted) {
    return new ScriptPorter(guess, doubts, modern, wanted);
  }

  /** The ported text, as far as it parses. */
  String script(Site site, Passage passage) {
    Edits edits = new Edits(passage);
    commands(edits, site, passage, passage.script());
    return edits.result();
  }

  private void commands(Edits edits, Site site, Passage passage, Script script) {
    for (var command : script.commands()) {
      Call call = guess.resolver().call(site, passage.arguments(command.words()));
      call.name().forEach(word -> word(edits, site, word, Role.TEXT));
      arguments(edits, call);
    }
  }

  private void arguments(Edits edits, Call call) {
    doubts.inspect(call);
    for (int i = 0; i < call.arguments().size(); i++) {
      Argument word = call.arguments().get(i);
      String ported = word.literal() == null ? null : literals().argument(call, i);
      if (ported != null) {
        edits.replace(word, ported);
      } else if (!replacedList(edits, call.site(), word)) {
        word(edits, call.site(), word, Role.TEXT);
      }
    }
  }

  private LiteralPorter literals() {
    return new LiteralPorter(withThorough(false));
  }

  /** Ports a word that is no script. */
  void word(Edits edits, Site site, Argument word, Role role) {
    if (word.word() instanceof Word.Expand) {
      Argument list = word.parts().getFirst();
      if (!replacedList(edits, site, list)) {
        word(edits, site, list, Role.LIST);
      }
      return;
    }
    String ported = word.literal() == null ? null : literals().data(site, word, role);
    if (ported != null) {
      edits.replace(word, ported);
      return;
    }
    if (Escapes.startsSomething(word) && !(thorough && word.source().startsWith("#"))) {
      edits.insert(word.start(), "\\");
    }
    parts(edits, site, word);
  }

  void parts(Edits edits, Site site, Argument word) {
    Escapes.inside(
        edits,
        word,
        thorough,
        brackets ->
            commands(edits, site, brackets.in(), ((Word.Substitution) brackets.word()).script()));
  }

  /** Writes a word in parentheses if it is a call of {@code list} that reads the same so. */
  private boolean replacedList(Edits edits, Site site, Argument word) {
    if (!modern
        || !(word.word() instanceof Word.Substitution brackets)
        || brackets.script().commands().size() != 1
        || word.in().file().text().startsWith("\"", word.start() - 1)) {
      return false;
    }
    List<Argument> words = word.in().arguments(brackets.script().commands().getFirst().words());
    Call call = guess.resolver().call(site, words);
    String text = word.in().file().text();
    String around =
        text.substring(word.start() + 1, words.getFirst().start())
            + text.substring(words.getLast().end(), word.end() - 1);
    if (!call.is("list")
        || !(site.isKnown() || call.head().is("::list"))
        || !around.replace("\\\n", "").isBlank()) {
      return false;
    }
    int from = call.head().end();
    while (text.charAt(from) == ' ' || text.charAt(from) == '\t') {
      from++;
    }
    Edits inner = new Edits(new Passage(word.in().file(), from, word.end() - 1));
    arguments(inner, call);
    String elements = inner.result();
    if (!readsAsList("(" + elements + ")", call.arguments().size())) {
      edits.replace(word, text.substring(word.start(), from) + elements + "]");
    } else {
      edits.replace(word, "(" + elements + ")");
    }
    return true;
  }

  private static boolean readsAsList(String text, int size) {
    Script script = ScriptParser.parse(text, Dialect.CLF);
    return script.error() == null
        && script.commands().getFirst().words().getFirst() instanceof Word.Parenthesized list
        && list.end() == text.length()
        && list.elements().size() == size;
  }
}
