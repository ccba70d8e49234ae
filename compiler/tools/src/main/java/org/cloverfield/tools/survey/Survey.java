package org.cloverfield.tools.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.Script;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.cloverfield.runtime.syntax.Word;
import org.jspecify.annotations.Nullable;

/**
 * Every command, read of a variable and syntax error in a file, as far as its scripts can be told.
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

  private static final Pattern DEFAULT_FOLLOWS = Pattern.compile("[\\s)]*\\?\\?");

  private final Resolver resolver;
  private final boolean guessesBodies;
  private final List<Call> calls = new ArrayList<>();
  private final List<Use> uses = new ArrayList<>();
  private final List<Flaw> flaws = new ArrayList<>();

  /** Reads a file that is run in a namespace. */
  public Survey(Resolver resolver, SourceFile file, String namespace) {
    this(resolver, file, namespace, false);
  }

  /**
   * With {@code guessesBodies}, a braced last word of any command but a built-in is read as a
   * script, as it is for most that define things.
   */
  public Survey(Resolver resolver, SourceFile file, boolean guessesBodies) {
    this(resolver, file, "", guessesBodies);
  }

  private Survey(Resolver resolver, SourceFile file, String namespace, boolean guessesBodies) {
    this.resolver = resolver;
    this.guessesBodies = guessesBodies;
    script(Site.topOf(namespace), file.whole());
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
    Script script = passage.script();
    for (var command : script.commands()) {
      command(site, passage.arguments(command.words()));
    }
    if (script.error() != null) {
      flaws.add(new Flaw(site, passage, script.error()));
    }
  }

  private void command(Site site, List<Argument> words) {
    words.forEach(word -> substitutions(site, word));
    Call call = resolver.call(site, words);
    calls.add(call);
    for (int i = 0; i < call.arguments().size(); i++) {
      if (!call.isCommentedOut(i)) {
        argument(call, i);
      }
    }
    if (guessesBodies
        && call.builtin().isEmpty()
        && words.size() > 1
        && words.getLast().isBraced()) {
      script(siteOfGuessedBody(site, words), words.getLast().content());
    }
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
      case Word.Substitution brackets ->
          brackets
              .script()
              .commands()
              .forEach(each -> command(site, argument.in().arguments(each.words())));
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
        flaws.add(new Flaw(site, Objects.requireNonNull(content), error));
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
