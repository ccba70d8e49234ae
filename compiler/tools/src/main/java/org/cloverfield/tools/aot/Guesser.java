package org.cloverfield.tools.aot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Works out what the words of one script may be without running it. It follows variables, whatever
 * the order in which they are set, and the commands that build file names.
 *
 * <p>An answer is a set of candidates, which holds {@link #UNKNOWN} if there may be others.
 */
final class Guesser {
  static final Known UNKNOWN = Known.plain("\0");

  private static final int MOST_CANDIDATES = 4096;
  private static final Set<String> ON_TEXT =
      Set.of("list", "concat", "lsort", "lindex", "lreverse");
  private static final Set<String> ON_NAMES =
      Set.of("join", "dirname", "tail", "rootname", "nativename");

  private final Interp tools;
  private final JarPaths places;
  private final Known script;
  private final @Nullable Guesser outer;
  private final Map<String, Set<Known>> variables = new HashMap<>();

  /** The variables that it has not seen set are those of {@code outer}. */
  Guesser(Interp tools, JarPaths places, Known script, @Nullable Guesser outer) {
    this.tools = tools;
    this.places = places;
    this.script = script;
    this.outer = outer;
  }

  Guesser forFile(Known itsName) {
    return new Guesser(tools, places, itsName, this);
  }

  Guesser forProcedure() {
    return forFile(script);
  }

  /** Whether it is for a file's top level, given that each file's comes straight from the first. */
  boolean isFileLevel() {
    return outer != null && outer.outer == null;
  }

  /** As {@link #bind}, for a loop's variable, whose earlier values do not matter. */
  void rebind(String name, Set<Known> values) {
    variables.remove(Names.tail(name));
    bind(name, values);
  }

  void bind(String name, Set<Known> values) {
    Set<Known> known = variables.computeIfAbsent(Names.tail(name), _ -> new LinkedHashSet<>());
    known.addAll(known.size() + values.size() <= MOST_CANDIDATES ? values : Set.of(UNKNOWN));
  }

  Set<Known> guess(Word word) {
    return switch (word) {
      case Word.Literal literal -> Set.of(Known.plain(literal.text()));
      case Word.Variable variable when variable.selectors().isEmpty() -> lookUp(variable.name());
      case Word.Concat concat -> combine(concat.parts(), parts -> String.join("", parts));
      case Word.Parenthesized list ->
          combine(list.elements(), parts -> ListValue.ofStrings(parts).toString());
      case Word.Substitution call when call.script().commands().size() == 1 ->
          result(call.script().commands().getFirst().words());
      default -> Set.of(UNKNOWN);
    };
  }

  /** The candidates for any element of a list. */
  Set<Known> elements(Word list) {
    Set<Known> all = new LinkedHashSet<>();
    List<Word> written = writtenElements(list);
    if (written != null) {
      written.forEach(element -> all.addAll(element(element)));
      return all;
    }
    for (Known each : guess(list)) {
      try {
        Text.of(each.text()).asList().forEach(element -> all.add(each.with(element.toString())));
      } catch (ScriptError notAList) {
        all.add(UNKNOWN);
      }
    }
    return all;
  }

  /** The candidates for a word, or for each that it expands to. */
  Set<Known> element(Word word) {
    return word instanceof Word.Expand expand ? elements(expand.word()) : guess(word);
  }

  /** Taking these one by one keeps the known ones when others are not, as in a new search path. */
  private static @Nullable List<Word> writtenElements(Word list) {
    if (list instanceof Word.Substitution call && call.script().commands().size() == 1) {
      List<Word> words = call.script().commands().getFirst().words();
      return switch (nameAt(words, 0)) {
        case "list" -> words.subList(1, words.size());
        case "concat" ->
            words.stream().skip(1).<Word>map(part -> new Word.Expand(part, 0, 0)).toList();
        case "linsert" -> words.subList(Math.min(3, words.size()), words.size());
        default -> null;
      };
    }
    return list instanceof Word.Parenthesized parenthesized ? parenthesized.elements() : null;
  }

  /** A word's text without any leading colons, or the empty string if it is no literal. */
  static String nameAt(List<Word> words, int index) {
    String text =
        index < words.size() && words.get(index) instanceof Word.Literal it ? it.text() : "";
    return text.startsWith("::") ? text.substring(2) : text;
  }

  private Set<Known> lookUp(String name) {
    Set<Known> own = variables.get(Names.tail(name));
    return own != null
        ? new LinkedHashSet<>(own)
        : outer != null ? outer.lookUp(name) : Set.of(UNKNOWN);
  }

  private Set<Known> result(List<Word> words) {
    String command = nameAt(words, 0);
    String subcommand = nameAt(words, 1);
    if (command.equals("info") && subcommand.equals("script") && words.size() == 2) {
      return Set.of(script);
    }
    if (command.equals("pwd")) {
      return Set.of(places.absolute(Known.plain(".")));
    }
    if (command.equals("set") && words.size() == 2) {
      return lookUp(subcommand);
    }
    if (command.equals("file") && subcommand.equals("normalize") && words.size() == 3) {
      Set<Known> all = new LinkedHashSet<>();
      guess(words.get(2))
          .forEach(name -> all.add(name.equals(UNKNOWN) ? name : places.absolute(name)));
      return all;
    }
    boolean harmless =
        ON_TEXT.contains(command)
            || command.equals("glob")
            || (command.equals("file") && ON_NAMES.contains(subcommand));
    return harmless ? combine(words, this::run) : Set.of(UNKNOWN);
  }

  private String run(List<String> words) {
    ListValue command = ListValue.ofStrings(words);
    Value result = tools.invoke(command.toArray());
    // The disk's order must not reach the jar.
    return words.getFirst().endsWith("glob")
        ? tools.invoke(Text.of("lsort"), result).toString()
        : result.toString();
  }

  /** Applies a function to each choice of one candidate for every word. */
  private Set<Known> combine(List<Word> words, Function<List<String>, String> function) {
    List<List<Known>> choices = List.of(List.of());
    for (Word word : words) {
      Set<Known> candidates = guess(word);
      if ((long) choices.size() * candidates.size() > MOST_CANDIDATES) {
        return Set.of(UNKNOWN);
      }
      List<List<Known>> longer = new ArrayList<>();
      for (List<Known> choice : choices) {
        for (Known candidate : candidates) {
          longer.add(new ArrayList<>(choice));
          longer.getLast().add(candidate);
        }
      }
      choices = longer;
    }
    Set<Known> all = new LinkedHashSet<>();
    for (List<Known> choice : choices) {
      all.add(choice.contains(UNKNOWN) ? UNKNOWN : apply(function, choice));
    }
    return all;
  }

  private static Known apply(Function<List<String>, String> function, List<Known> choice) {
    try {
      return new Known(
          function.apply(choice.stream().map(Known::text).toList()),
          choice.stream()
              .map(Known::anchor)
              .max(Comparator.naturalOrder())
              .orElse(Known.Anchor.NONE));
    } catch (ScriptError failsWhenRun) {
      return UNKNOWN;
    }
  }
}
