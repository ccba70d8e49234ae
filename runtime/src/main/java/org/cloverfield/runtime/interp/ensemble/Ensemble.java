package org.cloverfield.runtime.interp.ensemble;

import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Dispatcher;
import org.cloverfield.runtime.interp.call.InlineCache;
import org.cloverfield.runtime.interp.call.Rewrite;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Lookup;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.KeyTable;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** A command that hands its subcommands to other commands, as {@code namespace ensemble} makes. */
public final class Ensemble extends Dispatcher {
  /**
   * How an ensemble finds its subcommands. An empty value means that the option is not set.
   *
   * @param map from subcommands to command prefixes whose first words are fully qualified
   */
  public record Settings(
      DictValue map,
      ListValue subcommands,
      ListValue parameters,
      ListValue unknown,
      boolean prefixes) {
    public static final Settings DEFAULT =
        new Settings(DictValue.EMPTY, ListValue.EMPTY, ListValue.EMPTY, ListValue.EMPTY, true);
  }

  /** A subcommand as one caller spells it. It is also the cache for the call that it makes. */
  private static final class Route extends InlineCache {
    final Subcommands table;
    final Value ensembleName;
    final Value[] prefix;
    final Lookup target;

    Route(Subcommands table, Value ensembleName, Value[] prefix, Lookup target) {
      this.table = table;
      this.ensembleName = ensembleName;
      this.prefix = prefix;
      this.target = target;
    }
  }

  private final Namespace namespace;
  private KeyTable routes = new KeyTable(0);
  private Settings settings;
  private Map<String, ListValue> unlisted = Map.of();
  private boolean takesOptions;
  private boolean asBuiltIn;
  private String optionNoun = "option";
  private @Nullable List<String> optionOrder;
  private @Nullable CommandEntry entry;
  private @Nullable Subcommands table;

  public Ensemble(Namespace namespace, Settings settings) {
    this.namespace = namespace;
    this.settings = settings;
  }

  /**
   * Adds what only built-in ensembles have.
   *
   * @param exactOnly subcommands that no abbreviation or error message knows of
   * @param options whether Tcl words its errors as for a command with options, as for {@code
   *     package}
   */
  public Ensemble builtIn(Map<String, ListValue> exactOnly, boolean options) {
    unlisted = exactOnly;
    table = null;
    takesOptions = options;
    asBuiltIn = true;
    return this;
  }

  /** Sets what the usage calls an option, and the order in which errors list them. */
  public void wordErrors(String noun, List<String> order) {
    optionNoun = noun;
    optionOrder = order;
  }

  /** Whether scripts see it as an ensemble. */
  public boolean isConfigurable() {
    return !takesOptions;
  }

  /** Whether it is a built-in one that no script has configured. */
  public boolean isAsBuiltIn() {
    return asBuiltIn;
  }

  public Namespace namespace() {
    return namespace;
  }

  public Settings settings() {
    return settings;
  }

  public void configure(Settings replacement) {
    settings = replacement;
    asBuiltIn = false;
    table = null;
    if (entry != null) {
      entry.changed();
    }
  }

  @Override
  public void placed(CommandEntry place) {
    entry = place;
  }

  private Subcommands table() {
    if (table == null || !table.isCurrent()) {
      routes = new KeyTable(0);
      table = new Subcommands(namespace, settings, unlisted);
    }
    return table;
  }

  /** The full names of the subcommands, in order. */
  public List<String> subcommands() {
    return table().names();
  }

  /** The command prefix that a word leads to, or null if it is no subcommand. */
  public @Nullable ListValue target(String word) {
    String subcommand = table().match(word);
    return subcommand == null ? null : table().prefixOf(subcommand);
  }

  /** The first word for a direct call to a subcommand, if the map alone decides it; else null. */
  public @Nullable Value directTarget(String ensembleName, String word) {
    boolean fixed = !settings.map().isEmpty() && settings.parameters().isEmpty();
    String subcommand = fixed ? table().match(word) : null;
    if (subcommand == null) {
      return null;
    }
    ListValue prefix = table().prefixOf(subcommand);
    return prefix.size() == 1 && prefix.get(0).toString().startsWith("::")
        ? Rewrite.mark(prefix.get(0), List.of(ensembleName, subcommand), 1)
        : null;
  }

  @Override
  public @Nullable Value dispatch(
      Interp interp, Value[] words, @Nullable InlineCache cache, @Nullable Generator generator) {
    if (cache != null
        && words.length > 1
        && cache.routeFor(words[1]) instanceof Route known
        && serves(known, words)) {
      return follow(interp, known, words, 0, generator);
    }
    if (words.length > 1 && routes.get(words[1]) instanceof Route known && serves(known, words)) {
      if (cache != null) {
        cache.remember(words[1], known);
      }
      return follow(interp, known, words, 0, generator);
    }
    return search(interp, words, true, generator);
  }

  /** Whether a route that an earlier call took with the same subcommand still holds. */
  private boolean serves(Route route, Value[] words) {
    return route.table == table
        && route.table.isCurrent()
        && (route.ensembleName == words[0] || Rewrite.isAlike(route.ensembleName, words[0]));
  }

  private static Value[] rewrite(Route route, Value[] words, int parameters) {
    Value[] prefix = route.prefix;
    Value[] call = Values.copy(prefix, 0, prefix.length, prefix.length + words.length - 2);
    Values.move(words, 1, call, prefix.length, parameters);
    Values.move(
        words, parameters + 2, call, prefix.length + parameters, words.length - parameters - 2);
    return call;
  }

  private @Nullable Value search(
      Interp interp, Value[] words, boolean mayAsk, @Nullable Generator generator) {
    int parameters = settings.parameters().size();
    if (words.length < parameters + 2) {
      String before = parameters == 0 ? "" : settings.parameters() + " ";
      throw Usage.wrongArguments(
          words, 1, before + (takesOptions ? optionNoun : "subcommand") + " ?arg ...?");
    }
    Route route = route(interp, words, parameters + 1, mayAsk, generator);
    if (route == null) {
      // The handler may have changed any setting, even where the subcommand stands.
      return search(interp, words, false, generator);
    }
    return follow(
        interp, route, words, Math.min(settings.parameters().size(), words.length - 2), generator);
  }

  private @Nullable Value follow(
      Interp interp, Route route, Value[] words, int parameters, @Nullable Generator generator) {
    Value[] call = rewrite(route, words, parameters);
    Command target = route.target.command();
    if (target != null && !(target instanceof Ensemble)) {
      return target.dispatch(interp, call, route, generator);
    }
    int depth = interp.enter();
    try {
      return target != null
          ? target.dispatch(interp, call, route, generator)
          : MissingCommands.dispatch(namespace.scope(Dialect.TCL), call, generator);
    } finally {
      interp.leave(depth);
    }
  }

  /** Null if the unknown handler says to look again. */
  private @Nullable Route route(
      Interp interp, Value[] words, int at, boolean mayAsk, @Nullable Generator generator) {
    String word = words[at].toString();
    String subcommand = table().match(word);
    if (subcommand == null && !mayAsk) {
      throw takesOptions ? table().badOption(word, optionOrder) : table().unknown(word);
    }
    if (subcommand == null) {
      Generator.needStack(generator);
    }
    ListValue prefix =
        subcommand == null ? askHandler(interp, words) : table().prefixOf(subcommand);
    if (prefix.isEmpty()) {
      return null;
    }
    List<String> written = Usage.written(words, at + 1);
    Rewrite outer = words[0].view(Rewrite.class);
    int inserted = prefix.size() + at - 1;
    if (outer != null && outer.inserted() > at) {
      written = outer.written();
      inserted += outer.inserted() - at - 1;
    } else if (subcommand != null) {
      written.set(written.size() - 1, subcommand);
    }
    Value[] call = prefix.toArray();
    call[0] = Rewrite.mark(call[0], written, inserted);
    Route route =
        new Route(
            table(),
            words[0].resolve(),
            call,
            namespace.scope(Dialect.TCL).lookUp(call[0].toString()));
    if (at == 1 && subcommand != null) {
      routes.put(words[1], route);
    }
    return route;
  }

  private ListValue askHandler(Interp interp, Value[] words) {
    return settings.unknown().isEmpty() || entry == null
        ? ListValue.EMPTY
        : UnknownSubcommands.ask(interp, settings.unknown(), entry, words);
  }
}
