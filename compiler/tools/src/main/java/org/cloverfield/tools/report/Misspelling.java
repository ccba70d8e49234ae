package org.cloverfield.tools.report;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.cloverfield.stdlib.text.Spelling;
import org.jspecify.annotations.Nullable;

/** The name that an error's message says is wrong, and what it may have been meant to be. */
record Misspelling(Kind kind, String name, String choices) {
  /** What is named, and the messages that say so. The first group is the name. */
  enum Kind {
    COMMAND("invalid command name \"(.*)\""),
    CHOICE("[^\"]*\"([^\"]*)\": must be (.*)"),
    VARIABLE("can't \\w+ \"([^\"(]*).*\": no such variable"),
    ELEMENT("can't \\w+ \"[^(]*\\((.*)\\)\": no such element in array"),
    KEY("key \"(.*)\" not known in dictionary");

    private final String message;

    Kind(String message) {
      this.message = message;
    }
  }

  /** What the message is about, or null if it is about no name. */
  static @Nullable Misspelling in(String message) {
    for (Kind kind : Kind.values()) {
      Matcher match = Pattern.compile(kind.message).matcher(message);
      if (match.matches()) {
        return new Misspelling(kind, match.group(1), match.group(match.groupCount()));
      }
    }
    return null;
  }

  /** Marks the name inside the command that failed. */
  Excerpt within(Excerpt command) {
    if (name.isEmpty()) {
      return command;
    }
    String word = Pattern.quote(name) + "(?![\\w:-])";
    if (kind == Kind.VARIABLE) {
      String quoted = Pattern.quote(name);
      Excerpt read =
          command.narrowedTo(Pattern.compile("\\$(" + quoted + "\\b|\\{" + quoted + "})"));
      if (!read.equals(command)) {
        return read;
      }
    }
    return command.narrowedTo(Pattern.compile("(?<![\\w$:-])" + word));
  }

  /**
   * A line of advice, or the empty string. The frame is gone by now, so variables and keys are also
   * looked for among the words of the source.
   */
  String advice(Interp interp, String source, String command) {
    Var global = interp.global().variables().get(Text.of(name));
    if (kind == Kind.VARIABLE && global != null && global.isDefined()) {
      return "did you mean the global variable, \"::" + name + "\"?";
    }
    return Spelling.didYouMean(
        switch (kind) {
          case COMMAND -> commands(interp);
          case CHOICE -> Spelling.nearest(name, List.of(choices.split(",? or |, ", -1)));
          case VARIABLE -> variables(interp, source);
          case ELEMENT, KEY -> Spelling.nearest(name, keys(interp, source, command));
        });
  }

  private List<String> commands(Interp interp) {
    String tail = Names.tail(name);
    Set<String> visible = new HashSet<>();
    Set<String> qualified = new HashSet<>();
    Map<String, String> elsewhere = new HashMap<>();
    Deque<Namespace> pending = new ArrayDeque<>(List.of(interp.global()));
    while (!pending.isEmpty()) {
      Namespace namespace = pending.pop();
      pending.addAll(namespace.children());
      String holder = namespace.fullName();
      for (CommandEntry entry : namespace.commands()) {
        qualified.add(entry.fullName().substring(name.startsWith("::") ? 0 : 2));
        if (holder.equals("::") || holder.equals("::clover")) {
          visible.add(entry.name());
        } else if (entry.isProcedure()) {
          elsewhere.put(entry.name(), entry.fullName().substring(2));
        }
      }
    }
    if (Names.isQualified(name)) {
      return Spelling.nearest(name, qualified);
    } else if (visible.contains(tail) && interp.global().command(tail) == null) {
      return List.of("clover::" + tail);
    } else if (elsewhere.containsKey(tail)) {
      return List.of(elsewhere.get(tail));
    }
    visible.forEach(each -> elsewhere.put(each, each));
    return Spelling.nearest(tail, elsewhere.keySet()).stream()
        .map(each -> elsewhere.getOrDefault(each, each))
        .toList();
  }

  private List<String> variables(Interp interp, String source) {
    String setters = "set|incr|append|lappend|foreach|lmap|loop|variable|global";
    Set<String> names = words(source, "(?:\\$|\\b(?:" + setters + ") +)(?:\\w*::)*(\\w+)");
    String lists = "(?:proc +\\S+|method +\\S+|constructor|foreach|lassign +\\S+) +(.*)";
    words(source, lists).forEach(list -> names.addAll(words(list, "(\\w+)")));
    interp.global().variables().variables().forEach(each -> names.add(each.name().toString()));
    String tail = Names.tail(name);
    String holder = name.substring(0, name.length() - tail.length());
    return Spelling.nearest(tail, names).stream().map(found -> holder + found).toList();
  }

  private static Set<String> keys(Interp interp, String source, String command) {
    Set<String> keys = words(source, "(?<![\\w$-])([\\w-]+)");
    for (String mentioned : words(command, "(\\w+)")) {
      Var variable = interp.global().variables().get(Text.of(mentioned));
      VarTable elements = variable == null ? null : variable.elements();
      if (elements != null) {
        elements.variables().forEach(element -> keys.add(element.name().toString()));
      } else if (variable != null
          && variable.plainValue() instanceof Value value
          && !(value instanceof Indirect)) {
        addKeys(value, keys);
      }
    }
    return keys;
  }

  private static void addKeys(Value value, Set<String> keys) {
    try {
      ListValue pairs = value.asDict().asList();
      for (int i = 0; i < pairs.size(); i += 2) {
        keys.add(pairs.get(i).toString());
      }
    } catch (ScriptError notADict) {
      // The command's other variables may hold anything.
    }
  }

  private static Set<String> words(String source, String pattern) {
    Set<String> words = new HashSet<>();
    Pattern.compile(pattern, Pattern.UNICODE_CHARACTER_CLASS)
        .matcher(source)
        .results()
        .forEach(found -> words.add(found.group(1)));
    return words;
  }
}
