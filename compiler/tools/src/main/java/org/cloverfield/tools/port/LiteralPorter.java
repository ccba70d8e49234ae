package org.cloverfield.tools.port;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Passage;
import org.cloverfield.tools.survey.Site;
import org.cloverfield.tools.survey.SourceFile;
import org.jspecify.annotations.Nullable;

/**
 * Ports a literal word by what is done with it. A method returns the new word, or null for one that
 * is not braced and needs no more than any such word.
 */
record LiteralPorter(ScriptPorter scripts) {
  @Nullable String argument(Call call, int index) {
    Argument word = call.arguments().get(index);
    Role role = call.roles().get(index);
    Site site = call.site();
    if (role == Role.ELSEWHERE || role == Role.CALLBACK || role == Role.SCRIPT_PART) {
      return portable().script(role == Role.SCRIPT_PART ? site : call.siteOf(index), word);
    } else if (role.isScript()) {
      return script(call.siteOf(index), word);
    } else if (guess().isAnnounced(call, index)) {
      return portable().script(site.elsewhere(), word);
    }
    if (guess().runValues().mayBeRun(call, index)
        && !guess().commands(site, contentOf(word)).isEmpty()) {
      return guessedScript(site, word);
    }
    return switch (role) {
      case EXPRESSION, EXPRESSION_PART -> rewritten(word, content -> expression(site, content));
      case TEMPLATE -> rewritten(word, content -> template(call, word, content));
      case ARMS, LAMBDA -> rewritten(word, content -> scriptsInList(site, content, role));
      case VALUE ->
          call.builtin().isEmpty() && ScriptGuess.isExpectedText(call, index)
              ? asList(site, word, contentOf(word).text(), false)
              : data(site, word, role);
      default -> data(site, word, role);
    };
  }

  private LiteralPorter portable() {
    return new LiteralPorter(scripts.forBothDialects());
  }

  /** The word's span of the file, or its value if backslashes make that differ. */
  private static Passage contentOf(Argument word) {
    Passage content = word.content();
    return content != null ? content : detached(word.sketch(""));
  }

  private static Passage detached(String text) {
    return new SourceFile("", text, Dialect.TCL).whole();
  }

  /** The word with other content, which is what it was if it cannot be parsed. */
  private static @Nullable String rewritten(Argument word, Function<Passage, String> port) {
    Passage content = contentOf(word);
    String text;
    try {
      text = port.apply(content);
    } catch (SyntaxError broken) {
      text = content.text();
    }
    return respelt(word, text);
  }

  private static @Nullable String respelt(Argument word, String text) {
    if (word.isBraced()) {
      return Literals.enclosed(text);
    }
    return text.equals(word.literal()) ? null : Literals.quotedValue(text);
  }

  private @Nullable String script(Site site, Argument word) {
    Passage content = contentOf(word);
    String text = scripts.script(site, content);
    if (!word.isBraced()
        || Literals.fitsBraces(text, Dialect.CLF)
        || content.script().error() != null) {
      return respelt(word, text);
    }
    // White space mends "{# remark}", and a closing brace at the end of a comment.
    String file = content.file().text();
    String line = file.substring(file.lastIndexOf('\n', word.start()) + 1, word.start());
    String newline = "\n" + line.substring(0, line.length() - line.stripLeading().length());
    String escaped = scripts.withThorough(true).script(site, content);
    for (String candidate : List.of(" " + text, text + newline, escaped, escaped + newline)) {
      if (Literals.fitsBraces(candidate, Dialect.CLF)
          && Literals.fitsBraces(candidate, Dialect.TCL)) {
        return "{" + candidate + "}";
      }
    }
    return Literals.quoted(text);
  }

  private String expression(Site site, Passage content) {
    Edits edits = new Edits(content);
    content
        .operands()
        .forEach(
            operand ->
                scripts.word(edits, site, operand, operand.isBraced() ? Role.VALUE : Role.TEXT));
    return edits.result();
  }

  private String template(Call call, Argument word, Passage content) {
    boolean backslashes = !Doubts.hasOption(call, "-nob");
    boolean commands = !Doubts.hasOption(call, "-noc");
    boolean variables = !Doubts.hasOption(call, "-nov");
    String text = content.text();
    Edits edits = new Edits(content);
    for (Argument part :
        content.arguments(
            ScriptParser.parseSubst(text, Dialect.TCL, backslashes, commands, variables).parts())) {
      if (variables || part.literal() == null) {
        scripts.parts(edits, call.site(), part);
      }
    }
    String ported = edits.result();
    if ((!backslashes && count(ported, '\\') > count(text, '\\'))
        || (!commands && count(ported, '[') > count(text, '['))) {
      scripts
          .doubts()
          .add(
              word,
              "template",
              "this template needs an escape that its options turn off, and is left as it was");
      return text;
    }
    return ported;
  }

  private static long count(String text, char wanted) {
    return text.chars().filter(c -> c == wanted).count();
  }

  /** The arms of a {@code switch}, or a lambda. */
  private String scriptsInList(Site site, Passage content, Role role) {
    List<Argument> elements = content.elements();
    Edits edits = new Edits(content);
    for (int i = 0; i < elements.size(); i++) {
      Argument element = elements.get(i);
      String ported;
      if (i % 2 == 1 && !startsComment(element)) {
        ported = script(role == Role.LAMBDA ? site.ofLambda(elements) : site, element);
      } else {
        ported = element.isBraced() ? Literals.enclosed(contentOf(element).text()) : null;
      }
      if (ported == null && hasOpenBracket(element)) {
        ported = Literals.quotedValue(element.sketch(""));
      }
      edits.replace(element, ported != null ? ported : withoutComment(element));
    }
    return edits.result();
  }

  /** The search for a closing brace would take the bracket in the pattern "[" for a command. */
  private static boolean hasOpenBracket(Argument element) {
    return element.source().startsWith("\"")
        && !ScriptParser.isComplete(element.source(), Dialect.CLF);
  }

  private static boolean startsComment(Argument element) {
    if (!element.source().startsWith("#")) {
      return false;
    }
    String before = element.in().file().text().substring(element.in().start(), element.start());
    int newline = before.lastIndexOf('\n');
    return Escapes.startsRemark(element) || (newline >= 0 && before.substring(newline).isBlank());
  }

  private static String withoutComment(Argument element) {
    return (startsComment(element) ? "\\" : "") + element.source();
  }

  /** A word that no command is known to run. */
  @Nullable String data(Site site, Argument word, Role role) {
    Passage content = contentOf(word);
    boolean kept = role == Role.VALUE || role == Role.FRAGMENT;
    boolean listed = role == Role.LIST || role == Role.PARAMETERS || role == Role.WRITES;
    if (!kept && !listed) {
      return respelt(word, word.isBraced() ? content.text() : word.sketch(""));
    } else if (!word.isBraced()) {
      return role == Role.FRAGMENT ? null : asList(site, word, word.sketch(""), false);
    } else if (kept && guess().isLikely(site, content)) {
      return guessedScript(site, word);
    }
    String text = withGuessedScripts(site, word, kept);
    return role == Role.FRAGMENT ? Literals.enclosed(text) : asList(site, word, text, listed);
  }

  private ScriptGuess guess() {
    return scripts.guess();
  }

  private @Nullable String guessedScript(Site site, Argument word) {
    String ported = portable().script(site.elsewhere(), word);
    if (ported != null && !ported.equals(word.source())) {
      scripts
          .doubts()
          .add(
              word,
              "guess",
              "this looks like a script, and is ported as one; undo that if it is text");
    }
    return ported;
  }

  /** The content of a braced word, with those of its elements ported that look like scripts. */
  private String withGuessedScripts(Site site, Argument word, boolean mayRun) {
    Passage content = contentOf(word);
    if (mayRun && guess().commands(site, content).stream().anyMatch(LiteralPorter::needsEscape)) {
      scripts
          .doubts()
          .add(word, "guess", "this is left as text; if it is run as a script, it needs escapes");
    }
    Edits edits = new Edits(content);
    for (Argument element : Objects.requireNonNullElse(word.elements(), List.<Argument>of())) {
      if (element.isBraced()) {
        boolean script = guess().isLikely(site, contentOf(element));
        edits.replace(
            element,
            script
                ? Objects.requireNonNull(guessedScript(site, element))
                : "{" + withGuessedScripts(site, element, false) + "}");
      }
    }
    return edits.result();
  }

  /**
   * Whether a command would be misread. An unknown one with only plain words is taken for prose.
   */
  private static boolean needsEscape(Call call) {
    if (call.arguments().stream().allMatch(word -> word.literal() != null)
        && call.head().literal() != null
        && call.target() == null) {
      return false;
    }
    for (Argument word : call.arguments()) {
      Edits edits = new Edits(new Passage(call.file(), word.start(), word.end()));
      if (!word.isBraced()) {
        Escapes.inside(edits, word, false, _ -> {});
      }
      if (Escapes.startsSomething(word) || !edits.result().equals(word.source())) {
        return true;
      }
    }
    return false;
  }

  /**
   * Spells text so that it is the same list as in Tcl.
   *
   * @param onlyList whether nothing but its elements will be looked at
   */
  private @Nullable String asList(Site site, Argument word, String text, boolean onlyList) {
    Predicate<String> isScript = element -> guess().isLikely(site, detached(element));
    boolean formatIsHidden =
        !"::format".equals(guess().resolver().find("format", site, Dialect.TCL));
    if (!word.isBraced()) {
      return Literals.readsOtherwise(word.sketch(""), false, isScript)
          ? Literals.madeAtRunTime(Literals.quotedValue(word.sketch("")), formatIsHidden)
          : null;
    }
    String enclosed = Literals.enclosed(text);
    String value = Literals.valueOf(text);
    if (!Literals.readsOtherwise(value, enclosed.startsWith("{"), isScript)) {
      return enclosed;
    }
    if (onlyList) {
      Passage content = detached(text);
      Edits edits = new Edits(content);
      content.elements().forEach(element -> edits.replace(element, withoutComment(element)));
      String escaped = edits.result();
      if (Literals.fitsBraces(escaped, Dialect.CLF)
          && !Literals.readsOtherwise(Literals.valueOf(escaped), true, isScript)) {
        return "{" + escaped + "}";
      }
    }
    return !text.contains("\n") && !Literals.readsOtherwise(value, false, isScript)
        ? Literals.quoted(text)
        : Literals.madeAtRunTime(enclosed, formatIsHidden);
  }
}
