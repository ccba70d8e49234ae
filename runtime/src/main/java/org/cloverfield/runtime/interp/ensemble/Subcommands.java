package org.cloverfield.runtime.interp.ensemble;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The subcommands of an ensemble, as its settings and its namespace's exports now give them. */
final class Subcommands {
  private final Namespace namespace;
  private final boolean abbreviates;
  private final Ensemble.Settings settings;

  /** Made on first use, since a word that is spelled out needs none. */
  private @Nullable TreeMap<String, ListValue> sorted;

  /** Those that no abbreviation or error message knows of. */
  private final Map<String, ListValue> unlisted;

  /** The namespace's count of changes, or -1 if its exports do not matter. */
  private final long exportChanges;

  Subcommands(Namespace namespace, Ensemble.Settings settings, Map<String, ListValue> unlisted) {
    this.namespace = namespace;
    this.abbreviates = settings.prefixes();
    this.unlisted = unlisted;
    this.settings = settings;
    this.exportChanges =
        settings.subcommands().isEmpty() && settings.map().isEmpty()
            ? namespace.exportChanges()
            : -1;
  }

  private TreeMap<String, ListValue> listed() {
    if (sorted != null) {
      return sorted;
    }
    TreeMap<String, ListValue> listed = new TreeMap<>();
    ListValue pairs = settings.map().asList();
    if (!settings.subcommands().isEmpty()) {
      for (Value name : settings.subcommands()) {
        Value mapped = settings.map().get(name);
        listed.put(name.toString(), mapped != null ? mapped.asList() : ListValue.of(name));
      }
    } else if (!pairs.isEmpty()) {
      for (int i = 0; i < pairs.size(); i += 2) {
        listed.put(pairs.get(i).toString(), pairs.get(i + 1).asList());
      }
    } else {
      for (CommandEntry command : namespace.commands()) {
        if (namespace.isExported(command.name())) {
          listed.put(command.name(), ListValue.ofStrings(command.fullName()));
        }
      }
    }
    sorted = listed;
    return listed;
  }

  /** Whether the namespace's commands and exports are as they were. */
  boolean isCurrent() {
    return exportChanges < 0 || exportChanges == namespace.exportChanges();
  }

  /** The subcommand that a word spells or uniquely abbreviates. */
  @Nullable String match(String word) {
    if (exact(word) != null) {
      return word;
    }
    String first = abbreviates ? listed().ceilingKey(word) : null;
    if (first == null || !first.startsWith(word)) {
      return null;
    }
    String second = listed().higherKey(first);
    return second != null && second.startsWith(word) ? null : first;
  }

  List<String> names() {
    TreeSet<String> names = new TreeSet<>(listed().keySet());
    names.addAll(unlisted.keySet());
    return List.copyOf(names);
  }

  ListValue prefixOf(String subcommand) {
    return Objects.requireNonNull(exact(subcommand));
  }

  private @Nullable ListValue exact(String word) {
    Value prefix;
    if (!settings.subcommands().isEmpty()) {
      prefix = listed().get(word);
    } else if (!settings.map().isEmpty()) {
      prefix = settings.map().get(word);
    } else {
      prefix =
          namespace.command(word) instanceof CommandEntry command && namespace.isExported(word)
              ? ListValue.ofStrings(command.fullName())
              : null;
    }
    return prefix != null ? prefix.asList() : unlisted.get(word);
  }

  /** The error for a word that matches none, as a command with options gives it. */
  ScriptError badOption(String word, @Nullable List<String> order) {
    String first = listed().ceilingKey(word);
    return Usage.badOption(
        first != null && first.startsWith(word) ? "ambiguous" : "bad",
        word,
        "option",
        order == null ? List.copyOf(listed().keySet()) : order);
  }

  ScriptError unknown(String word) {
    List<String> names = List.copyOf(listed().keySet());
    String quoted = "subcommand \"" + word + "\": ";
    String message;
    if (names.isEmpty()) {
      message = quoted + "namespace " + namespace.fullName() + " does not export any commands";
    } else {
      String choices =
          names.size() == 2 ? names.get(0) + ", or " + names.get(1) : Usage.choices(names);
      message = (abbreviates ? "or ambiguous " : "") + quoted + "must be " + choices;
    }
    return new ScriptError("unknown " + message, "TCL", "LOOKUP", "SUBCOMMAND", word);
  }
}
