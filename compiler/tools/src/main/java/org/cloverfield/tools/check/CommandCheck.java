package org.cloverfield.tools.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.interp.ensemble.Ensemble;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.stdlib.text.Spelling;
import org.cloverfield.tools.survey.Activation;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Arity;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Resolver;
import org.cloverfield.tools.survey.Site;
import org.cloverfield.tools.survey.SourceFile;
import org.cloverfield.tools.survey.Survey;
import org.cloverfield.tools.survey.SymbolTable;

/** Unknown commands and subcommands, and wrong numbers of arguments. */
final class CommandCheck {
  /** Arguments that never name a new command. */
  private static final Set<Role> INERT =
      Set.of(
          Role.READ,
          Role.WRITE,
          Role.WRITES,
          Role.LINK,
          Role.PARAMETERS,
          Role.EXPRESSION,
          Role.ARMS,
          Role.LAMBDA);

  private static final Pattern SEPARATOR = Pattern.compile("[\\s{}\\[\\]\";]+");

  private final Resolver resolver;
  private final SymbolTable definitions;
  private final Dependencies dependencies;

  /** Words that some command may make a command of, as "struct::stack todo" does. */
  private final Pool mentioned = new Pool();

  private final Set<String> definedTails = new HashSet<>();
  private final List<Pattern> computedNames = new ArrayList<>();

  CommandCheck(Resolver resolver, Dependencies dependencies) {
    this.resolver = resolver;
    this.dependencies = dependencies;
    definitions = resolver.definitions();
  }

  /** Notes the commands that a file may make without defining them. */
  void learn(SourceFile file, Survey survey) {
    Set<String> words = new HashSet<>(Set.of("my"));
    survey.calls().forEach(call -> noteMentions(call, words));
    mentioned.put(file, words);
  }

  void forget(SourceFile file) {
    mentioned.forget(file);
  }

  /** Catches up with the definitions. */
  void refresh() {
    definedTails.clear();
    computedNames.clear();
    for (String name : definitions.names()) {
      String tail = Names.tail(name);
      if (name.contains(Site.UNKNOWN) && !tail.replace(Site.UNKNOWN, "").isEmpty()) {
        computedNames.add(Pattern.compile(Pattern.quote(tail).replace(Site.UNKNOWN, "\\E.*\\Q")));
      }
      definedTails.add(tail);
    }
  }

  private static void noteMentions(Call call, Set<String> words) {
    for (int i = 0;
        i < call.arguments().size() && !call.is("puts", "proc", "namespace export", "error");
        i++) {
      Role role = call.roles().get(i);
      Argument argument = call.arguments().get(i);
      if (!INERT.contains(role) && !(role.isScript() && argument.content() != null)) {
        for (String word : SEPARATOR.split(argument.sketch(" "), -1)) {
          words.add(Names.tail(word));
          // "java import" names a command after a class.
          words.add(word.substring(word.lastIndexOf('.') + 1));
        }
      }
    }
  }

  void check(Call call, Findings findings) {
    String target = call.target();
    if (target == null) {
      checkName(call, findings);
    } else if (!call.subcommands().isEmpty()) {
      checkSubcommand(call, findings);
    } else if (!definitions.isAltered(target)
        && (call.site().isKnown() || !call.builtin().isEmpty())) {
      checkArguments(call, target, findings);
    }
  }

  private void checkName(Call call, Findings findings) {
    String name = call.written("::");
    String tail = Names.tail(name);
    Site site = call.site();
    boolean leadingList = call.file().dialect() == Dialect.CLF && name.matches("(?s).*[\\s{].*");
    if (name.contains(Site.UNKNOWN) || leadingList || !site.isKnown() || mayBeMade(tail, site)) {
      return;
    }
    int offset = call.name().getLast().start();
    if (Set.of("else", "elseif").contains(name)) {
      findings.error(
          site,
          offset,
          "unknown-command",
          "unknown command \"" + name + "\"; it must be on the line of the closing brace");
      return;
    } else if (mentioned.contains(tail)) {
      return;
    }
    List<String> guesses = guesses(name, call);
    String message = Findings.withGuess("unknown command \"" + name + "\"", guesses);
    boolean certain = dependencies.areKnown(call.file()) && seesAll(name, call);
    if (certain && !definedTails.contains(tail)) {
      findings.error(site, offset, "unknown-command", message);
    } else if (certain || isLikelyTypo(tail, guesses)) {
      findings.warning(offset, "unknown-command", message);
    }
  }

  /** Short names are all close to each other, and unread code may define one. */
  private boolean isLikelyTypo(String tail, List<String> guesses) {
    return !definedTails.contains(tail)
        && tail.length() > 4
        && guesses.stream().anyMatch(guess -> Spelling.distance(tail, Names.tail(guess)) == 1);
  }

  private boolean mayBeMade(String tail, Site site) {
    // A class may give its objects a path of their own.
    boolean inMethod = site.activation().kind() == Activation.Kind.METHOD;
    return (inMethod && definedTails.contains(tail))
        || computedNames.stream().anyMatch(pattern -> pattern.matcher(tail).matches());
  }

  /** Whether no namespace on the way has commands whose names are computed or imported unseen. */
  private boolean seesAll(String name, Call call) {
    for (String start : resolver.searchPath(call.site(), call.file().dialect())) {
      String namespace = holderOf(name, start);
      if (start.contains(Site.UNKNOWN)
          || definitions.importsOf(namespace).stream()
              .anyMatch(each -> each.contains(Site.UNKNOWN))) {
        return false;
      }
    }
    return true;
  }

  /** The namespace that would hold a command, if its name is looked for from another. */
  private static String holderOf(String name, String start) {
    return Names.qualifiers(
        Site.topLevel().qualify(name.startsWith("::") ? name : start + "::" + name));
  }

  private List<String> guesses(String name, Call call) {
    String tail = Names.tail(name);
    String prefix = name.substring(0, name.length() - tail.length());
    Set<String> visible = new HashSet<>();
    for (String start : resolver.searchPath(call.site(), call.file().dialect())) {
      String namespace = holderOf(name, start);
      visible.addAll(definitions.commandsIn(namespace));
      visible.addAll(resolver.host().commandsIn(namespace));
      visible.addAll(resolver.builtins().commandsIn(namespace));
    }
    List<String> near =
        Spelling.nearest(tail, visible).stream().map(each -> prefix + each).toList();
    String ending = "::" + tail;
    List<String> elsewhere =
        definitions.names().stream()
            .filter(full -> full.endsWith(ending) && !full.contains(Site.UNKNOWN))
            .map(full -> full.substring(2))
            .toList();
    return elsewhere.size() == 1 ? elsewhere : near;
  }

  private void checkSubcommand(Call call, Findings findings) {
    Argument word = call.arguments().getFirst();
    String name = word.sketch("");
    List<String> longer =
        call.subcommands().stream().filter(each -> each.startsWith(name)).toList();
    String message =
        (longer.size() > 1 ? "ambiguous" : "unknown")
            + " subcommand \""
            + name
            + "\" of \""
            + call.written(" ")
            + "\"";
    // Whoever adds to a built-in ensemble usually puts a procedure beside its others.
    if (!definedTails.contains(name) || dependencies.areKnown(call.file())) {
      findings.error(
          call.site(),
          word.start(),
          "unknown-subcommand",
          Findings.withGuess(
              message, longer.size() > 1 ? longer : Spelling.nearest(name, call.subcommands())));
    }
  }

  private void checkArguments(Call call, String target, Findings findings) {
    List<Arity> forms =
        new ArrayList<>(
            definitions.arities(
                target, call.file(), file -> dependencies.areRelated(call.file(), file)));
    // A call may come before the file replaces a built-in.
    Command command =
        resolver.host().find(target) == null ? resolver.builtins().find(target) : null;
    if (command instanceof BuiltinCommand builtin) {
      if (!call.builtin().isEmpty()) {
        forms.removeIf(form -> form == Arity.ANY);
      }
      forms.addFirst(Arity.of(builtin));
    } else if (command instanceof Ensemble) {
      forms.addFirst(new Arity(1, Integer.MAX_VALUE, "subcommand ?arg ...?"));
    } else if (command != null) {
      return;
    }
    String message = call.fault();
    if (!forms.isEmpty() && forms.stream().noneMatch(form -> form.admits(call.arguments()))) {
      message =
          "wrong # args: should be \""
              + (call.written(" ") + " " + forms.getLast().usage()).strip()
              + "\"";
    }
    if (message != null) {
      findings.error(call.site(), call.head().start(), "argument-count", message);
    }
  }
}
