package org.cloverfield.runtime.interp;

import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.FramesNeeded;
import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.KeyTable;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** A command that hands its subcommands to other commands, as {@code namespace ensemble} makes. */
public final class Ensemble extends TailCallingCommand {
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

  /** A subcommand as one caller spells it. */
  private static final class Route extends Internal {
    final Value ensembleName;
    final Value[] prefix;
    final Lookup target;

    Route(Value ensembleName, Value[] prefix, Lookup target) {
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
  protected void placed(CommandEntry place) {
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
  @Nullable Value directTarget(String ensembleName, String word) {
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
  public @Nullable Value invokeInTail(Interp interp, Value[] words) {
    Route route = knownRoute(words);
    return route != null ? follow(interp, route, words, 0) : dispatch(interp, words, true);
  }

  @Override
  public boolean isTransparent() {
    return true;
  }

  @Override
  public Value invokeFrameless(
      Interp interp, Value[] words, @Nullable CallContext caller, int depth) {
    Route route = knownRoute(words);
    Command target = route == null ? null : route.target.command();
    if (route == null || target == null) {
      throw FramesNeeded.REFUSAL;
    }
    return target.invokeFrameless(
        interp,
        rewrite(route, words, 0),
        caller,
        target instanceof Ensemble ? interp.deeper(depth) : depth);
  }

  /** The route that an earlier call with the same first two words took, if it still holds. */
  private @Nullable Route knownRoute(Value[] words) {
    return words.length > 1
            && table != null
            && table.isCurrent()
            && routes.size() > 0
            && routes.get(words[1]) instanceof Route known
            && (known.ensembleName == words[0] || isAlike(known.ensembleName, words[0]))
        ? known
        : null;
  }

  private static boolean isAlike(Value name, Value other) {
    return name.sameText(other) && name.view(Rewrite.class) == other.view(Rewrite.class);
  }

  private static Value[] rewrite(Route route, Value[] words, int parameters) {
    Value[] prefix = route.prefix;
    Value[] call = Values.copy(prefix, 0, prefix.length, prefix.length + words.length - 2);
    Values.move(words, 1, call, prefix.length, parameters);
    Values.move(
        words, parameters + 2, call, prefix.length + parameters, words.length - parameters - 2);
    return call;
  }

  private @Nullable Value dispatch(Interp interp, Value[] words, boolean mayAsk) {
    int parameters = settings.parameters().size();
    if (words.length < parameters + 2) {
      String before = parameters == 0 ? "" : settings.parameters() + " ";
      throw Usage.wrongArguments(
          words, 1, before + (takesOptions ? optionNoun : "subcommand") + " ?arg ...?");
    }
    Route route = route(interp, words, parameters + 1, mayAsk);
    if (route == null) {
      // The handler may have changed any setting, even where the subcommand stands.
      return dispatch(interp, words, false);
    }
    return follow(interp, route, words, parameters);
  }

  private @Nullable Value follow(Interp interp, Route route, Value[] words, int parameters) {
    Value[] call = rewrite(route, words, parameters);
    Command target = route.target.command();
    if (target == null || parameters > 0 || !target.isTransparent()) {
      interp.frameUses++;
    }
    int depth = target instanceof Ensemble || target == null ? interp.enter() : interp.depth;
    try {
      return target != null
          ? target.invokeInTail(interp, call)
          : MissingCommands.invokeInTail(namespace.scope(Dialect.TCL), call);
    } finally {
      interp.leave(depth);
    }
  }

  /** Null if the unknown handler says to look again. */
  private @Nullable Route route(Interp interp, Value[] words, int at, boolean mayAsk) {
    String word = words[at].toString();
    String subcommand = table().match(word);
    if (subcommand == null && !mayAsk) {
      throw takesOptions ? table().badOption(word, optionOrder) : table().unknown(word);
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
            words[0].resolve(), call, namespace.scope(Dialect.TCL).lookUp(call[0].toString()));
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
