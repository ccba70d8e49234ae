package org.cloverfield.tools.aot;

import static org.cloverfield.tools.aot.Guesser.nameAt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.tools.survey.Activation;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Resolver;
import org.cloverfield.tools.survey.SourceFile;
import org.cloverfield.tools.survey.Survey;
import org.jspecify.annotations.Nullable;

/** Looks through the commands of one file's {@link Survey} for those that load other code. */
final class LoadFinder {
  /**
   * A command that loads something.
   *
   * @param certain whether it runs whenever its file does, with nothing to catch its failure
   * @param listed whether it is only built as a list, which may be data
   */
  record Site(String file, int line, String command, boolean certain, boolean listed) {
    @Override
    public String toString() {
      return file + ":" + line + ": " + command;
    }
  }

  /** Hears what is found. The sets are a {@link Guesser}'s. */
  interface Listener {
    void sourced(Site site, Set<Known> names, @Nullable String encoding);

    void required(Site site, Set<Known> names, List<String> requirements);

    void requiredLibrary(Site site, Set<Known> coordinates);

    void provided(String name, boolean withScript);

    void searched(Set<Known> folders, boolean forModules);

    void loadedNatively(Site site);

    /** The words of a {@code java proc} or {@code java source}, or null if one is computed. */
    void inlined(Site site, @Nullable List<String> words);
  }

  private static final int LONGEST_QUOTE = 100;

  /** A command as it is written, and the variables that it sees. */
  private record Written(List<Argument> words, Guesser variables, boolean listed) {}

  private final String file;
  private final Dialect dialect;
  private final Resolver resolver;
  private final Map<Activation, Guesser> locals = new HashMap<>();
  private final Guesser shared;
  private final Listener listener;
  private boolean reporting;

  /** The variables that other files may see are bound in {@code shared} too. */
  LoadFinder(String file, Dialect dialect, Resolver resolver, Guesser shared, Listener listener) {
    this.resolver = resolver;
    this.file = file;
    this.dialect = dialect;
    this.shared = shared;
    this.listener = listener;
  }

  /** The first walk learns the variables, since a procedure may use one that is set below it. */
  void walkFile(String text, Guesser variables) {
    List<Call> calls =
        new Survey(resolver, new SourceFile(file, text, dialect), "", Survey.Guess.LAST_WORD)
            .calls();
    reporting = false;
    calls.forEach(call -> visit(call, variables));
    reporting = true;
    locals.clear();
    calls.forEach(call -> visit(call, variables));
  }

  private void visit(Call call, Guesser ofFile) {
    // An index holds the scripts of many packages that are never loaded.
    if (isIndex() && !call.site().isKnown()) {
      return;
    }
    Guesser variables = variablesOf(call.site().activation(), ofFile);
    List<Argument> all = Stream.concat(call.name().stream(), call.arguments().stream()).toList();
    bindVariables(variables, wordsOf(all));
    if (reporting) {
      all.forEach(word -> reportListedSources(word, variables));
      report(new Written(all, variables, call.is("list")), wordsOf(all));
    }
  }

  private boolean isIndex() {
    return file.endsWith("pkgIndex.tcl");
  }

  private static List<Word> wordsOf(List<Argument> arguments) {
    return arguments.stream().map(Argument::word).toList();
  }

  private Guesser variablesOf(Activation activation, Guesser ofFile) {
    if (activation.kind() != Activation.Kind.PROCEDURE
        && activation.kind() != Activation.Kind.METHOD) {
      return ofFile;
    }
    return locals.computeIfAbsent(
        activation,
        _ -> {
          Guesser own = ofFile.forProcedure();
          activation.parameters().forEach(name -> own.bind(name, Set.of(Guesser.UNKNOWN)));
          return own;
        });
  }

  /** Cloverfield builds a command to run elsewhere as {@code (source $name)}. */
  private void reportListedSources(Argument word, Guesser variables) {
    List<Argument> parts = word.parts();
    if (word.word() instanceof Word.Parenthesized
        && parts.size() == 2
        && parts.getFirst().is("source", "::source")) {
      report(new Written(parts, variables, true), wordsOf(parts));
    }
    parts.forEach(part -> reportListedSources(part, variables));
  }

  private void bindVariables(Guesser variables, List<Word> words) {
    String command = nameAt(words, 0);
    if (command.equals("set") || command.equals("variable")) {
      for (int i = 1; i + 1 < words.size(); i += 2) {
        Set<Known> values = new LinkedHashSet<>(variables.guess(words.get(i + 1)));
        // What the first walk cannot work out, the second may.
        if (reporting || !values.contains(Guesser.UNKNOWN)) {
          variables.bind(nameAt(words, i), values);
          boolean qualified =
              words.get(i) instanceof Word.Literal it && Names.isQualified(it.text());
          if (qualified || command.equals("variable") || variables.isFileLevel()) {
            shared.bind(nameAt(words, i), values);
          }
        }
      }
    } else if (reporting
        && (command.equals("foreach") || command.equals("lmap") || command.equals("loop"))) {
      for (int i = 1; i + 2 < words.size(); i += 2) {
        for (Known variable : variables.elements(words.get(i))) {
          variables.rebind(variable.text(), variables.elements(words.get(i + 1)));
        }
      }
    }
  }

  private void report(Written written, List<Word> words) {
    Guesser variables = written.variables();
    String second = nameAt(words, 1);
    int count = words.size();
    switch (nameAt(words, 0)) {
      case "source" -> {
        if (count == 2 || (count == 4 && second.equals("-encoding"))) {
          String encoding = count == 4 ? nameAt(words, 2) : "";
          listener.sourced(
              site(written),
              variables.guess(words.getLast()),
              encoding.isEmpty() ? null : encoding);
        }
      }
      case "list" -> {
        // A command that is built to be run elsewhere. An index lists many that never are.
        if ((second.equals("source") || second.equals("package")) && !isIndex()) {
          report(written, words.subList(1, count));
        }
      }
      case "package" -> reportPackage(written, words);
      case "load" -> listener.loadedNatively(site(written));
      case "java" -> {
        if (second.equals("require") && count == 3) {
          listener.requiredLibrary(site(written), variables.guess(words.getLast()));
        }
        if (second.equals(count == 3 ? "source" : "proc") && (count == 3 || count == 6)) {
          listener.inlined(site(written), inlineWords(variables, words));
        }
      }
      case "lappend" -> {
        for (int i = 2; i < count && second.equals("auto_path"); i++) {
          listener.searched(variables.element(words.get(i)), false);
        }
      }
      case "set" -> {
        if (count == 3 && second.equals("auto_path")) {
          listener.searched(variables.elements(words.get(2)), false);
        }
      }
      case "tcl::tm::path" -> {
        for (int i = second.equals("add") ? 2 : count; i < count; i++) {
          listener.searched(variables.element(words.get(i)), true);
        }
      }
      default -> {}
    }
  }

  private static @Nullable List<String> inlineWords(Guesser variables, List<Word> words) {
    List<String> texts = new ArrayList<>();
    for (int i = 1; i < words.size(); i++) {
      Set<Known> guesses = variables.guess(words.get(i));
      boolean isName = i == 2 && words.size() > 3;
      if (!isName && (guesses.size() != 1 || guesses.contains(Guesser.UNKNOWN))) {
        return null;
      }
      texts.add(isName ? "" : guesses.iterator().next().text());
    }
    return texts;
  }

  private void reportPackage(Written written, List<Word> words) {
    String subcommand = nameAt(words, 1);
    if (subcommand.length() >= 3 && "require".startsWith(subcommand) && words.size() > 2) {
      boolean exact = nameAt(words, 2).equals("-exact") && words.size() == 5;
      List<String> requirements = new ArrayList<>();
      for (Word word : words.subList(exact ? 4 : 3, words.size())) {
        for (Known each : written.variables().element(word)) {
          if (!each.equals(Guesser.UNKNOWN)) {
            requirements.add(exact ? each.text() + "-" + each.text() : each.text());
          }
        }
      }
      listener.required(
          site(written), written.variables().guess(words.get(exact ? 3 : 2)), requirements);
    } else if (subcommand.equals("provide") && words.size() == 4) {
      listener.provided(nameAt(words, 2), false);
    } else if (subcommand.equals("ifneeded") && words.size() == 5 && !isIndex()) {
      listener.provided(nameAt(words, 2), true);
    }
  }

  private Site site(Written written) {
    Argument first = written.words().getFirst();
    SourceFile source = first.in().file();
    String text = source.text().substring(first.start(), written.words().getLast().end());
    return new Site(
        file,
        source.lineOf(first.start()),
        ScriptError.abbreviate(text.replaceAll("\\s*\\\\?\\n\\s*", " "), LONGEST_QUOTE),
        first.in().equals(source.whole()),
        written.listed());
  }
}
