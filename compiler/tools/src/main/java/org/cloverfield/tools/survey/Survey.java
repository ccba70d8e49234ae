package org.cloverfield.tools.survey;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.Script;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.syntax.Word;
import org.jspecify.annotations.Nullable;

/**
 * Every command, read of a variable and syntax error in a file, as far as its scripts can be told.
 * It goes on after an error.
 */
public final class Survey {
  /**
   * A variable substitution or a reference.
   *
   * @param optional whether {@code ??} follows, so that the variable need not exist
   */
  public record Use(Site site, Argument word, boolean optional) {}

  /** Text that cannot be parsed as what it must be. */
  public record Flaw(Site site, Passage passage, SyntaxError error) {
    /** The place to show, in the file. */
    public int offset() {
      return Math.min(passage.start() + error.offset(), passage.end());
    }

    /** Tcl goes on to quote an expression, which the place makes needless. */
    public String message() {
      return error
          .getMessage()
          .replaceFirst("(?s)( at _@_)?\nin expression .*", " in expression")
          .replace("expression in expression", "expression");
    }
  }

  /** The span of a script: a file, a body, or the inside of brackets. */
  public record Block(Site site, int start, int end) {}

  /** Which braced arguments of a command that is no built-in are taken for scripts. */
  public enum Guess {
    NONE,
    /** The last, as it is for most commands that define things. */
    LAST_WORD,
    /** Those of several lines, and those after an option such as {@code -body}. */
    BLOCKS
  }

  /** Each may cost a reading of the rest of the file. */
  private static final int MOST_RECOVERIES = 20;

  private static final Pattern DEFAULT_FOLLOWS = Pattern.compile("[\\s)]*\\?\\?");

  private final Resolver resolver;
  private final Guess guess;
  private final List<Call> calls = new ArrayList<>();
  private final List<Use> uses = new ArrayList<>();
  private final List<Flaw> flaws = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();
  private final Set<Call> unfinished = Collections.newSetFromMap(new IdentityHashMap<>());
  private int recoveries;
  private boolean inGuess;
  private boolean inBrokenCommand;

  /** Reads a file that is run in a namespace. */
  public Survey(Resolver resolver, SourceFile file, String namespace) {
    this(resolver, file, namespace, Guess.NONE);
  }

  public Survey(Resolver resolver, SourceFile file, String namespace, Guess guess) {
    this.resolver = resolver;
    this.guess = guess;
    script(Site.topOf(namespace), file.whole());
  }

  /** Each comes before those inside it. */
  public List<Block> blocks() {
    return blocks;
  }

  /** Whether a call is part of a command that does not parse, and so may lack words. */
  public boolean isUnfinished(Call call) {
    return unfinished.contains(call);
  }

  public List<Call> calls() {
    return calls;
  }

  public List<Use> uses() {
    return uses;
  }

  public List<Flaw> flaws() {
    return flaws;
  }

  private void script(Site site, @Nullable Passage passage) {
    if (passage == null) {
      return;
    }
    blocks.add(new Block(site, passage.start(), passage.end()));
    for (Passage rest = passage; rest != null; ) {
      Script script = rest.script();
      for (var command : script.commands()) {
        command(site, rest.arguments(command.words()));
      }
      rest = script.error() == null ? null : recover(site, rest, script.error());
    }
  }

  /** Reads what it can of a broken command, and returns what follows it. */
  private @Nullable Passage recover(Site site, Passage passage, SyntaxError error) {
    if (!inBrokenCommand && !inGuess) {
      flaws.add(new Flaw(site, passage, error));
    }
    if (inGuess || ++recoveries > MOST_RECOVERIES) {
      return null;
    }
    BrokenCommand broken = new BrokenCommand(passage, error);
    boolean outer = inBrokenCommand;
    inBrokenCommand = true;
    command(site, broken.words());
    script(site, broken.brackets());
    inBrokenCommand = outer;
    return broken.rest();
  }

  private void command(Site site, List<Argument> words) {
    words.forEach(word -> substitutions(site, word));
    Call call = resolver.call(site, words);
    calls.add(call);
    if (inBrokenCommand) {
      unfinished.add(call);
    }
    for (int i = 0; i < call.arguments().size(); i++) {
      if (!call.isCommentedOut(i)) {
        argument(call, i);
      }
    }
    for (int i = call.name().size();
        guess != Guess.NONE && call.builtin().isEmpty() && i < words.size();
        i++) {
      if (!call.roles().get(i - call.name().size()).isScript() && looksLikeBody(words, i)) {
        boolean outer = inGuess;
        inGuess = true;
        script(siteOfGuessedBody(site, words), words.get(i).content());
        inGuess = outer;
      }
    }
  }

  private boolean looksLikeBody(List<Argument> words, int index) {
    Argument word = words.get(index);
    Argument before = words.get(index - 1);
    return word.isBraced()
        && (guess == Guess.LAST_WORD
            ? index == words.size() - 1
            : before.isOption()
                ? before.is("-body", "-setup", "-cleanup", "-command")
                : word.sketch("").contains("\n"));
  }

  private static Site siteOfGuessedBody(Site site, List<Argument> words) {
    return words.getFirst().is("method", "constructor")
        ? site.in(
            site.namespace(),
            Activation.withParameters(
                Activation.Kind.METHOD, null, List.of(words.get(words.size() - 2))))
        : site;
  }

  private void substitutions(Site site, Argument argument) {
    switch (argument.word()) {
      case Word.Variable _, Word.Reference _ ->
          uses.add(new Use(site, argument, hasDefault(argument)));
      case Word.Substitution brackets -> {
        blocks.add(new Block(site, argument.start() + 1, argument.end() - 1));
        brackets
            .script()
            .commands()
            .forEach(each -> command(site, argument.in().arguments(each.words())));
      }
      case Word.Delay delay -> command(site, argument.in().arguments(delay.command().words()));
      default -> {}
    }
    argument.parts().forEach(part -> substitutions(site, part));
  }

  private static boolean hasDefault(Argument read) {
    return read.in().file().dialect() == Dialect.CLF
        && DEFAULT_FOLLOWS
            .matcher(read.in().file().text())
            .region(read.end(), read.in().end())
            .lookingAt();
  }

  private void argument(Call call, int index) {
    Argument argument = call.arguments().get(index);
    Role role = call.roles().get(index);
    Passage content = argument.content();
    Site site = call.site();
    if (role.isScript()) {
      script(call.siteOf(index), content);
    } else if (content != null || argument.word() instanceof Word.Parenthesized) {
      try {
        switch (role) {
          case EXPRESSION -> {
            if (content != null) {
              content.operands().forEach(operand -> substitutions(site, operand));
            }
          }
          case TEMPLATE -> {
            if (content != null && guess == Guess.BLOCKS && argument.isBraced()) {
              content.substitutionsFor(call).forEach(part -> substitutions(site, part));
            }
          }
          case ARMS -> arms(site, elements(argument));
          case LAMBDA -> {
            List<Argument> lambda = elements(argument);
            if (lambda.size() == 2 || lambda.size() == 3) {
              script(site.ofLambda(lambda), lambda.get(1).content());
            }
          }
          case PARAMETERS, WRITES -> elements(argument);
          default -> {}
        }
      } catch (SyntaxError error) {
        if (!inBrokenCommand && !inGuess) {
          flaws.add(new Flaw(site, Objects.requireNonNull(content), error));
        }
      }
    }
  }

  /** The elements of a word that must be a list. It may throw a syntax error. */
  private static List<Argument> elements(Argument argument) {
    Passage content = argument.content();
    return content == null ? argument.parts() : content.elements();
  }

  private void arms(Site site, List<Argument> arms) {
    for (int i = 1; i < arms.size() && arms.size() % 2 == 0; i += 2) {
      // In Tcl, the words of a comment between arms are patterns and bodies that never run.
      if (!arms.get(i).is("-") && (arms.get(i).isBraced() || !isInComment(arms.get(i)))) {
        script(site, arms.get(i).content());
      }
    }
  }

  private static boolean isInComment(Argument word) {
    String text = word.in().file().text();
    return text.substring(text.lastIndexOf('\n', word.start()) + 1, word.start()).contains("#");
  }
}
