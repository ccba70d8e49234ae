package org.cloverfield.tools.aot;

import org.cloverfield.runtime.syntax.Command;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.syntax.Script;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.syntax.Word;
import static org.cloverfield.tools.aot.Guesser.nameAt;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Walks one script, and the scripts written inside it, for the commands that load other code. */
final class LoadFinder {
  /**
   * A command that loads something.
   *
   * @param certain whether it runs whenever its file does, with nothing to catch its failure
   */
  record Site(String file, int line, String command, boolean certain) {
    @Override
    public String toString() {
      return file + ":" + line + ": " + command;
    }
  }

  /** Hears what is found. The sets are a {@link Guesser}'s. */
  interface Listener {
    void sourced(Site site, Set<Known> names, @Nullable String encoding);

    void required(Site site, Set<Known> names, List<String> requirements);

    void provided(String name, boolean withScript);

    void searched(Set<Known> folders, boolean forModules);

    void loadedNatively(Site site);
  }

  /** Any of their braced words may be code. Of another command, only the last may be. */
  private static final Set<String> CONTROL =
      Set.of("if", "while", "for", "try", "catch", "eval", "uplevel", "time");

  /** These never run a word. */
  private static final Set<String> DATA =
      Set.of(
          "append",
          "array",
          "error",
          "format",
          "lappend",
          "list",
          "puts",
          "regexp",
          "regsub",
          "return",
          "set",
          "string",
          "subst",
          "throw",
          "variable");

  private static final int LONGEST_QUOTE = 100;

  /** Some text that is being walked, and where it starts in the file. */
  private record Piece(String text, int offset, Guesser variables, boolean certain) {}

  private final String file;
  private final Dialect dialect;
  private final Guesser shared;
  private final Listener listener;
  private boolean reporting;
  private String source = "";

  /** The variables that other files may see are bound in {@code shared} too. */
  LoadFinder(String file, Dialect dialect, Guesser shared, Listener listener) {
    this.file = file;
    this.dialect = dialect;
    this.shared = shared;
    this.listener = listener;
  }

  /** The first walk learns the variables, since a procedure may use one that is set below it. */
  void walkFile(String text, Guesser variables) {
    source = text;
    Piece whole = new Piece(text, 0, variables, true);
    reporting = false;
    walk(whole);
    reporting = true;
    walk(whole);
  }

  private void walk(Piece piece) {
    Script script = ScriptParser.parse(piece.text(), dialect);
    // A condition is read as a script too, and only Tcl's rules let its parentheses pass.
    walk(
        piece,
        script.error() == null || piece.certain()
            ? script
            : ScriptParser.parse(piece.text(), Dialect.TCL));
  }

  private void walk(Piece piece, Script script) {
    for (Command command : script.commands()) {
      command.words().forEach(word -> walkSubstitutions(piece, word));
      bindVariables(piece.variables(), command.words());
      if (reporting) {
        report(piece, command, command.words());
      }
      walkBodies(piece, command.words());
    }
  }

  private void walkSubstitutions(Piece piece, Word word) {
    switch (word) {
      case Word.Substitution inner -> walk(piece, inner.script());
      case Word.Concat concat -> concat.parts().forEach(part -> walkSubstitutions(piece, part));
      case Word.Parenthesized list -> {
        list.elements().forEach(part -> walkSubstitutions(piece, part));
        if (reporting
            && nameAt(list.elements(), 0).equals("source")
            && list.elements().size() == 2) {
          report(piece, new Command(list.elements(), list.start(), list.end()), list.elements());
        }
      }
      case Word.Expand expand -> walkSubstitutions(piece, expand.word());
      case Word.Delay delay -> walk(piece, new Script(List.of(delay.command()), null));
      default -> {}
    }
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

  private void report(Piece piece, Command command, List<Word> words) {
    Guesser variables = piece.variables();
    String second = nameAt(words, 1);
    int count = words.size();
    switch (nameAt(words, 0)) {
      case "source" -> {
        if (count == 2 || (count == 4 && second.equals("-encoding"))) {
          String encoding = count == 4 ? nameAt(words, 2) : "";
          listener.sourced(
              site(piece, command),
              variables.guess(words.getLast()),
              encoding.isEmpty() ? null : encoding);
        }
      }
      case "list" -> {
        // A command that is built to be run elsewhere. An index lists many that never are.
        if ((second.equals("source") || second.equals("package"))
            && !file.endsWith("pkgIndex.tcl")) {
          report(piece, command, words.subList(1, count));
        }
      }
      case "package" -> reportPackage(piece, command, words);
      case "load" -> listener.loadedNatively(site(piece, command));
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

  private void reportPackage(Piece piece, Command command, List<Word> words) {
    String subcommand = nameAt(words, 1);
    if (subcommand.length() >= 3 && "require".startsWith(subcommand) && words.size() > 2) {
      boolean exact = nameAt(words, 2).equals("-exact") && words.size() == 5;
      List<String> requirements = new ArrayList<>();
      for (Word word : words.subList(exact ? 4 : 3, words.size())) {
        for (Known each : piece.variables().element(word)) {
          if (!each.equals(Guesser.UNKNOWN)) {
            requirements.add(exact ? each.text() + "-" + each.text() : each.text());
          }
        }
      }
      listener.required(
          site(piece, command), piece.variables().guess(words.get(exact ? 3 : 2)), requirements);
    } else if (subcommand.equals("provide") && words.size() == 4) {
      listener.provided(nameAt(words, 2), false);
    } else if (subcommand.equals("ifneeded")
        && words.size() == 5
        && !file.endsWith("pkgIndex.tcl")) {
      listener.provided(nameAt(words, 2), true);
    }
  }

  private Site site(Piece piece, Command command) {
    String text = piece.text().substring(command.start(), command.end()).strip();
    long newlines =
        source.chars().limit(piece.offset() + command.start()).filter(c -> c == '\n').count();
    return new Site(
        file,
        (int) newlines + 1,
        ScriptError.abbreviate(text.replaceAll("\\s*\\\\?\\n\\s*", " "), LONGEST_QUOTE),
        piece.certain());
  }

  private void walkBodies(Piece piece, List<Word> words) {
    String command = nameAt(words, 0);
    Word last = words.getLast();
    if (CONTROL.contains(command)) {
      words.stream().skip(1).forEach(word -> walkBody(piece, word, piece.variables()));
    } else if (command.equals("proc")
        || command.equals("method")
        || command.equals("constructor")) {
      walkBody(piece, last, withParameters(piece, words.get(Math.max(0, words.size() - 2))));
    } else if (command.equals("switch") || command.equals("apply")) {
      walkElements(
          piece, command.equals("switch") ? last : words.get(Math.min(1, words.size() - 1)));
    } else if (!DATA.contains(command) && words.size() > 1 && !file.endsWith("pkgIndex.tcl")) {
      walkBody(piece, last, piece.variables());
    }
  }

  private Guesser withParameters(Piece piece, Word parameters) {
    Guesser locals = piece.variables().forProcedure();
    for (Known parameter : piece.variables().elements(parameters)) {
      locals.bind(parameter.text().strip().split("\\s", 2)[0], Set.of(Guesser.UNKNOWN));
    }
    return locals;
  }

  /** Walks every second element of a list: the arms of a {@code switch}, or a lambda's body. */
  private void walkElements(Piece piece, Word list) {
    if (inside(piece, list, piece.variables()) instanceof Piece inner) {
      List<Word> elements = new ArrayList<>();
      ScriptParser.parse(inner.text(), dialect)
          .commands()
          .forEach(line -> elements.addAll(line.words()));
      for (int i = 1; i < elements.size(); i += 2) {
        walkBody(inner, elements.get(i), inner.variables());
      }
    }
  }

  private void walkBody(Piece piece, Word word, Guesser variables) {
    if (inside(piece, word, variables) instanceof Piece body) {
      walk(body);
    }
  }

  /** The text between a word's braces as it was written, so that its lines count as the file's. */
  private static @Nullable Piece inside(Piece piece, Word word, Guesser variables) {
    return word instanceof Word.Literal literal && literal.quoting() == Word.Quoting.BRACED
        ? new Piece(
            piece.text().substring(literal.textStart(), literal.end() - 1),
            piece.offset() + literal.textStart(),
            variables,
            false)
        : null;
  }
}
