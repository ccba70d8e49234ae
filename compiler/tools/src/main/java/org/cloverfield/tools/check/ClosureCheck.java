package org.cloverfield.tools.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.stdlib.text.Spelling;
import org.cloverfield.tools.survey.Activation;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Site;
import org.cloverfield.tools.survey.Survey;

/** Closures whose lists of names do not fit the variables of their makers. */
final class ClosureCheck {
  private static final String KIND = "closure-variable";

  private final Writes writes;
  private final Predicate<String> setInNamespace;
  private final Findings findings;
  private final NavigableMap<Integer, Call> callsByOffset = new TreeMap<>();

  /** The first word of each body that reads or updates a variable, by that variable's name. */
  private final Map<Activation, Map<String, Argument>> reads = new HashMap<>();

  /** The same for words that give a variable a value. */
  private final Map<Activation, Map<String, Argument>> stores = new HashMap<>();

  private ClosureCheck(Writes writes, Predicate<String> setInNamespace, Findings findings) {
    this.writes = writes;
    this.setInNamespace = setInNamespace;
    this.findings = findings;
  }

  static void run(
      Survey survey, Writes writes, Predicate<String> setInNamespace, Findings findings) {
    ClosureCheck check = new ClosureCheck(writes, setInNamespace, findings);
    for (Survey.Use use : survey.uses()) {
      String name =
          use.word().word() instanceof Word.Variable read
              ? read.name()
              : ((Word.Reference) use.word().word()).name();
      namesIn(check.reads, use.site()).putIfAbsent(name, use.word());
    }
    survey.calls().forEach(check::note);
    for (Call call : survey.calls()) {
      if (call.is("closure") && call.roles().contains(Role.BODY)) {
        check.checkNames(call);
        check.checkBody(call);
      }
    }
  }

  private static Map<String, Argument> namesIn(
      Map<Activation, Map<String, Argument>> all, Site site) {
    return all.computeIfAbsent(site.activation(), _ -> new LinkedHashMap<>());
  }

  private void note(Call call) {
    callsByOffset.put(call.head().start(), call);
    for (int i = 0; i < call.arguments().size(); i++) {
      Argument argument = call.arguments().get(i);
      Role role = call.roles().get(i);
      if (role.isVariable()) {
        boolean stored = role == Role.WRITE && !buildsOnValue(call);
        namesIn(stored ? stores : reads, call.site())
            .putIfAbsent(Writes.arrayOf(call.sketch(i)), argument);
      } else if (role == Role.WRITES && !call.is("closure")) {
        wordsOf(argument)
            .forEach(
                name -> namesIn(stores, call.site()).putIfAbsent(name.sketch(Site.UNKNOWN), name));
      }
    }
  }

  /** Whether a command builds on a variable's value, and so reads it as well. */
  private static boolean buildsOnValue(Call call) {
    return call.is("incr", "append") || Writes.updatesCollection(call);
  }

  private static List<Argument> wordsOf(Argument list) {
    return Objects.requireNonNullElse(list.elements(), List.of());
  }

  private boolean isSetBy(Site maker, String name) {
    Writes.Table table = writes.tableOf(maker);
    return maker.activation().parameters().contains(name)
        || table.set.contains(name)
        || table.linked.contains(name);
  }

  private void checkNames(Call closure) {
    Site maker = closure.site();
    Activation.Kind kind = maker.activation().kind();
    Writes.Table table = writes.tableOf(maker);
    if (kind == Activation.Kind.METHOD
        || kind == Activation.Kind.UNKNOWN
        || table.open
        || writes.isOpen(maker.activation())) {
      return;
    }
    int shared = closure.arguments().size() - 3;
    for (int i = shared == 0 ? 0 : 1; i <= shared; i++) {
      for (Argument word : wordsOf(closure.arguments().get(i))) {
        String name = word.literal();
        if (name == null
            || Names.isQualified(name)
            || isSetBy(maker, name)
            || (kind == Activation.Kind.NAMESPACE
                ? setInNamespace.test(name)
                : table.mentioned.contains(name))) {
          continue;
        }
        // A shared variable may get its first value from the closure, if anything else then reads
        // it.
        int others = Collections.frequency(table.enclosed, name) - (i == shared ? 1 : 0);
        if (others == 0 && (i != shared || !namesIn(reads, maker).containsKey(name))) {
          Set<String> known = new HashSet<>(table.set);
          known.addAll(maker.activation().parameters());
          List<String> guesses = Spelling.nearest(name, known);
          String message = "the closure names \"" + name + "\", which is no variable here";
          findings.error(
              maker,
              word.start(),
              KIND,
              guesses.isEmpty()
                  ? message + "; write set " + name + " VALUE before it"
                  : Findings.withGuess(message, guesses));
        }
      }
    }
  }

  private void checkBody(Call closure) {
    Argument body = closure.arguments().getLast();
    Map.Entry<Integer, Call> first = callsByOffset.ceilingEntry(body.start());
    if (first == null || !body.isBraced() || !body.contains(first.getValue().head())) {
      return;
    }
    Site inside = first.getValue().site();
    Map<String, Argument> read = namesIn(reads, inside);
    Map<String, Argument> stored = namesIn(stores, inside);
    Writes.Table table = writes.tableOf(inside);
    // A variable that is both set and read there is the closure's own.
    Map<String, Argument> suspects = new LinkedHashMap<>(read);
    stored.forEach(
        (name, word) -> {
          if (suspects.remove(name) == null && isPlainlySet(word)) {
            suspects.put(name, word);
          }
        });
    suspects.forEach(
        (name, word) -> {
          if (inside.activation().kind() == Activation.Kind.PROCEDURE
              && !table.open
              && !inside.activation().parameters().contains(name)
              && !table.linked.contains(name)
              && !table.mentioned.contains(name)
              && !Names.isQualified(name)
              && isSetBy(closure.site(), name)) {
            findings.error(
                inside,
                word.start(),
                KIND,
                "the closure does not name \""
                    + name
                    + "\", so this is not the variable outside it; write "
                    + withName(closure, name));
          }
        });
  }

  /** Whether a word is the name in a {@code set}. Other commands may store what nobody wants. */
  private boolean isPlainlySet(Argument name) {
    Call call = Objects.requireNonNull(callsByOffset.floorEntry(name.start())).getValue();
    return call.is("set");
  }

  /** The start of the command, with one more shared name. */
  private static String withName(Call closure, String name) {
    int shared = closure.arguments().size() - 3;
    List<String> names =
        new ArrayList<>(
            wordsOf(closure.arguments().get(shared)).stream().map(Argument::source).toList());
    names.add(name);
    return "closure "
        + (shared == 0 ? "" : "-copy " + closure.arguments().get(1).source() + " ")
        + "("
        + String.join(" ", names)
        + ") "
        + closure.arguments().get(shared + 1).source()
        + " ...";
  }
}
