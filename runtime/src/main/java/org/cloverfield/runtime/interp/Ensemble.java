package org.cloverfield.runtime.interp;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.FramesNeeded;
import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.KeyTable;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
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
  private @Nullable TreeMap<String, ListValue> table;
  private long tableChanges;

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

  private TreeMap<String, ListValue> table() {
    if (table == null || tableChanges != namespace.commandChanges()) {
      routes = new KeyTable(0);
      table = buildTable();
      tableChanges = namespace.commandChanges();
    }
    return table;
  }

  private TreeMap<String, ListValue> buildTable() {
    TreeMap<String, ListValue> built = new TreeMap<>();
    ListValue pairs = settings.map().asList();
    if (!settings.subcommands().isEmpty()) {
      for (Value name : settings.subcommands()) {
        Value mapped = settings.map().get(name);
        built.put(name.toString(), mapped != null ? mapped.asList() : ListValue.of(name));
      }
    } else if (!pairs.isEmpty()) {
      for (int i = 0; i < pairs.size(); i += 2) {
        built.put(pairs.get(i).toString(), pairs.get(i + 1).asList());
      }
    } else {
      for (CommandEntry command : namespace.commands()) {
        if (namespace.isExported(command.name())) {
          built.put(command.name(), ListValue.ofStrings(command.fullName()));
        }
      }
    }
    return built;
  }

  /** The subcommand that a word spells or uniquely abbreviates. */
  private @Nullable String match(String word) {
    TreeMap<String, ListValue> names = table();
    if (names.containsKey(word) || unlisted.containsKey(word)) {
      return word;
    }
    String first = settings.prefixes() ? names.ceilingKey(word) : null;
    if (first == null || !first.startsWith(word)) {
      return null;
    }
    String second = names.higherKey(first);
    return second != null && second.startsWith(word) ? null : first;
  }

  /** The full names of the subcommands, in order. */
  public List<String> subcommands() {
    TreeSet<String> names = new TreeSet<>(table().keySet());
    names.addAll(unlisted.keySet());
    return List.copyOf(names);
  }

  /** The command prefix that a word leads to, or null if it is no subcommand. */
  public @Nullable ListValue target(String word) {
    String subcommand = match(word);
    return subcommand == null ? null : prefixOf(subcommand);
  }

  private ListValue prefixOf(String subcommand) {
    ListValue prefix = table().get(subcommand);
    return prefix != null ? prefix : Objects.requireNonNull(unlisted.get(subcommand));
  }

  /** The first word for a direct call to a subcommand, if the map alone decides it; else null. */
  @Nullable Value directTarget(String ensembleName, String word) {
    boolean fixed = !settings.map().isEmpty() && settings.parameters().isEmpty();
    String subcommand = fixed ? match(word) : null;
    if (subcommand == null) {
      return null;
    }
    ListValue prefix = prefixOf(subcommand);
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
            && tableChanges == namespace.commandChanges()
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
    String subcommand = match(word);
    if (subcommand == null && !mayAsk) {
      throw unknownSubcommand(word);
    }
    ListValue prefix = subcommand == null ? askHandler(interp, words) : prefixOf(subcommand);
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

  /** The prefix that the unknown handler gives, or an empty list to look again. */
  private ListValue askHandler(Interp interp, Value[] words) {
    CommandEntry own = entry;
    if (settings.unknown().isEmpty() || own == null) {
      return ListValue.EMPTY;
    }
    Value[] call = MissingCommands.splice(settings.unknown(), words, 0);
    call[settings.unknown().size()] = Text.of(own.fullName());
    Value answer;
    try {
      answer = interp.invoke(call);
    } catch (ControlFlow flow) {
      int code = flow.code();
      String name =
          code == Unwind.RETURN
              ? "return"
              : code == Unwind.BREAK
                  ? "break"
                  : code == Unwind.CONTINUE ? "continue" : Integer.toString(code);
      throw new ScriptError(
              "unknown subcommand handler returned bad code: " + name,
              "TCL",
              "ENSEMBLE",
              "UNKNOWN_RESULT")
          .addTrace("\n    result of ensemble unknown subcommand handler: " + ListValue.of(call));
    } catch (ScriptError error) {
      error.logCommand(ListValue.of(call).toString(), 1, interp.dialect());
      throw error.addTrace("\n    (ensemble unknown subcommand handler)");
    }
    if (own.isDeleted()) {
      throw new ScriptError(
              "unknown subcommand handler deleted its ensemble",
              "TCL",
              "ENSEMBLE",
              "UNKNOWN_DELETED")
          .addTrace("\n    (ensemble unknown subcommand handler)");
    }
    try {
      return answer.asList();
    } catch (ScriptError error) {
      throw error.addTrace("\n    while parsing result of ensemble unknown subcommand handler");
    }
  }

  private ScriptError unknownSubcommand(String word) {
    List<String> names = List.copyOf(table().keySet());
    if (takesOptions) {
      String first = table().ceilingKey(word);
      return Usage.badOption(
          first != null && first.startsWith(word) ? "ambiguous" : "bad",
          word,
          "option",
          optionOrder == null ? names : optionOrder);
    }
    String message;
    if (names.isEmpty()) {
      message =
          "unknown subcommand \""
              + word
              + "\": namespace "
              + namespace.fullName()
              + " does not export any commands";
    } else {
      String choices =
          names.size() == 2 ? names.get(0) + ", or " + names.get(1) : Usage.choices(names);
      message =
          "unknown "
              + (settings.prefixes() ? "or ambiguous " : "")
              + "subcommand \""
              + word
              + "\": must be "
              + choices;
    }
    return new ScriptError(message, "TCL", "LOOKUP", "SUBCOMMAND", word);
  }
}
