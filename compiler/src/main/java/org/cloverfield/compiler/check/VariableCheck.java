package org.cloverfield.compiler.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cloverfield.compiler.report.Spelling;
import org.cloverfield.compiler.survey.Activation;
import org.cloverfield.compiler.survey.Argument;
import org.cloverfield.compiler.survey.Builtins;
import org.cloverfield.compiler.survey.Call;
import org.cloverfield.compiler.survey.Role;
import org.cloverfield.compiler.survey.Site;
import org.cloverfield.compiler.survey.Survey;
import org.cloverfield.runtime.interp.Names;
import org.cloverfield.runtime.syntax.Word;

/**
 * Variables that are read and never set. The order of commands is not considered, and whatever may
 * set a variable is taken to.
 */
final class VariableCheck {
  private static final Set<String> GIVEN =
      Set.of(
          "argv",
          "argc",
          "argv0",
          "errorInfo",
          "errorCode",
          "auto_index",
          "tcl_precision",
          "tcl_rcFileName");

  /** What is known of the variables of one body, or of those of all namespaces together. */
  private static final class Table {
    final Set<String> set = new HashSet<>();
    final Set<String> linked = new HashSet<>();

    /** Names that a command may or may not set. */
    final Set<String> mentioned = new HashSet<>();

    /** Whether a variable of any name may be set. */
    boolean open;

    boolean has(String name) {
      return open || set.contains(name) || mentioned.contains(name);
    }
  }

  private final Builtins builtins;
  private final Dependencies dependencies;
  private final Map<Activation, Table> tables = new HashMap<>();

  /** By the tails of their names, since a namespace is often computed. */
  private final Table shared = new Table();

  /** The names that some procedure sets in its caller, or some class gives to its methods. */
  private final Set<String> injected = new HashSet<>();

  private final Set<String> members = new HashSet<>();

  /** The procedures that may set any variable of their caller. */
  private final Set<String> intruders = new HashSet<>();

  /** The procedures that use {@code upvar}. */
  private final Set<String> linkers = new HashSet<>();

  private final Set<String> procedures = new HashSet<>();

  VariableCheck(Builtins builtins, Dependencies dependencies, Collection<Survey> surveys) {
    this.builtins = builtins;
    this.dependencies = dependencies;
    surveys.forEach(survey -> survey.calls().forEach(this::noteReach));
    for (Survey survey : surveys) {
      survey.calls().forEach(this::noteWrites);
      for (Survey.Use use : survey.uses()) {
        if (use.word().word() instanceof Word.Reference reference) {
          write(use.site(), reference.name());
        }
      }
    }
    for (Table table : tables.values()) {
      table.linked.stream().filter(table::has).forEach(shared.set::add);
    }
  }

  private Table tableOf(Site site) {
    return site.activation().kind() == Activation.Kind.NAMESPACE
        ? shared
        : tables.computeIfAbsent(site.activation(), _ -> new Table());
  }

  private void noteReach(Call call) {
    Activation activation = call.site().activation();
    String procedure = Objects.requireNonNullElse(activation.procedure(), "");
    if (call.is("proc")
        && call.arguments().size() == 3
        && call.arguments().get(2).content() != null) {
      procedures.add(call.site().qualify(call.sketch(0)));
    } else if (call.is("uplevel", "tailcall")) {
      intruders.add(procedure);
    } else if (call.is(
        "oo::define::variable", "oo::objdefine::variable", "oo::define", "oo::objdefine")) {
      for (int i = 0; i < call.arguments().size(); i++) {
        if (call.roles().get(i) == Role.VALUE) {
          members.addAll(Mentions.in(call.arguments().get(i)));
          members.add(call.sketch(i));
        }
      }
    } else if (call.is("upvar", "namespace upvar")) {
      linkers.add(procedure);
      for (int i = call.arguments().size() - 2; i >= 0; i -= 2) {
        Word other = call.arguments().get(i).word();
        String name = Names.tail(arrayOf(call.sketch(i)));
        injected.add(name);
        if (name.contains(Site.UNKNOWN)
            && !(other instanceof Word.Variable read
                && activation.parameters().contains(read.name()))) {
          intruders.add(procedure);
        }
      }
    }
  }

  private static String arrayOf(String name) {
    int key = Names.keyStart(name);
    return key < 0 ? name : name.substring(0, key);
  }

  private void noteWrites(Call call) {
    Site site = call.site();
    Table table = tableOf(site);
    String target = call.target();
    if (call.is("dict with")
        || (call.is("source") && table != shared)
        || (target != null && intruders.contains(target))) {
      open(table, site);
    }
    boolean plainProcedure =
        target != null
            && procedures.contains(target)
            && !linkers.contains(target)
            && !intruders.contains(target);
    boolean expanded =
        call.arguments().stream().anyMatch(each -> each.word() instanceof Word.Expand);
    for (int i = 0; i < call.arguments().size(); i++) {
      Argument argument = call.arguments().get(i);
      Role role = call.roles().get(i);
      switch (role) {
        case WRITE -> write(site, argument);
        case WRITES ->
            Objects.requireNonNullElse(argument.elements(), List.of(argument))
                .forEach(each -> write(site, each));
        case LINK -> link(call, i);
        case SCRIPT, SCRIPT_PART, NAMESPACE, ARMS, TEMPLATE -> {
          if (argument.content() == null
              && role != Role.TEMPLATE
              && (call.is("eval") || role != Role.SCRIPT_PART)) {
            open(role == Role.NAMESPACE ? shared : table, site);
          } else if (role == Role.SCRIPT_PART || role == Role.TEMPLATE) {
            table.mentioned.addAll(Mentions.in(argument));
          }
        }
        case VALUE, LIST, FRAGMENT -> {
          if (call.builtin().isEmpty()
              ? !plainProcedure
              : expanded
                  || call.is("trace add", "trace variable", "oo::Helpers::next", "coroutine")) {
            table.mentioned.addAll(Mentions.in(argument));
          }
          // Text may be a callback, or the full name of a variable.
          if (argument.isBraced() || Names.isQualified(call.sketch(i)) || call.is("list")) {
            shared.mentioned.addAll(Mentions.in(argument));
          }
        }
        default -> {}
      }
      if (argument.word() instanceof Word.Expand
          && call.is(
              "lassign",
              "scan",
              "regexp",
              "binary scan",
              "foreach",
              "global",
              "variable",
              "upvar",
              "namespace upvar",
              "set")) {
        open(table, site);
      }
    }
  }

  /** One file's top level must not blind the check of every other's. */
  private void open(Table table, Site site) {
    if (table == shared) {
      tables.computeIfAbsent(site.activation(), _ -> new Table()).open = true;
    } else {
      table.open = true;
    }
  }

  private void write(Site site, Argument name) {
    if (!(name.word() instanceof Word.Reference)) {
      write(site, arrayOf(name.sketch(Site.UNKNOWN)));
    }
  }

  private void write(Site site, String name) {
    boolean anywhere =
        Names.isQualified(name) || site.activation().kind() == Activation.Kind.UNKNOWN;
    Table table = Names.isQualified(name) ? shared : tableOf(site);
    String tail = Names.tail(name);
    if (tail.contains(Site.UNKNOWN) && table == shared) {
      shared.open = true;
    }
    table.open |= tail.contains(Site.UNKNOWN);
    table.set.add(tail);
    if (anywhere) {
      shared.set.add(tail);
    }
  }

  private void link(Call call, int index) {
    String name = Names.tail(call.sketch(index));
    Table table = tableOf(call.site());
    table.linked.add(name);
    if (name.contains(Site.UNKNOWN)) {
      table.open = true;
      shared.open = true;
    } else if (call.is("variable") && index + 1 < call.arguments().size()) {
      shared.set.add(name);
    }
  }

  void check(Survey survey, Findings findings) {
    Set<List<Object>> reported = new HashSet<>();
    List<Survey.Use> reads = new ArrayList<>(survey.uses());
    for (Call call : survey.calls()) {
      if (call.roles().equals(List.of(Role.READ))) {
        reads.add(new Survey.Use(call.site(), call.arguments().getFirst()));
      }
    }
    for (Survey.Use read : reads) {
      String name =
          read.word().word() instanceof Word.Variable variable
              ? variable.name()
              : arrayOf(read.word().sketch(Site.UNKNOWN));
      if (!name.contains(Site.UNKNOWN) && reported.add(List.of(read.site().activation(), name))) {
        check(read, name, findings);
      }
    }
  }

  private void check(Survey.Use read, String name, Findings findings) {
    Site site = read.site();
    Activation activation = site.activation();
    Table table = tableOf(site);
    String tail = Names.tail(name);
    if (activation.kind() == Activation.Kind.UNKNOWN || injected.contains(tail)) {
      return;
    }
    String message = "variable \"" + name + "\" is read but never set";
    if (table == shared || Names.isQualified(name) || table.linked.contains(name)) {
      Table own = tables.get(activation);
      boolean given =
          GIVEN.contains(tail)
              || builtins.hasVariable(name)
              || builtins.hasVariable(site.qualify(name));
      if (!given
          && !shared.has(tail)
          && !(own != null && own.open)
          && dependencies.areKnown(findings.file())) {
        findings.error(
            site,
            read.word().start(),
            "unset-variable",
            Findings.withGuess(message, Spelling.nearest(tail, shared.set)));
      }
      return;
    }
    boolean member =
        activation.kind() == Activation.Kind.METHOD
            && (members.contains(name) || members.contains(Site.UNKNOWN));
    if (!table.has(name) && !activation.parameters().contains(name) && !member) {
      Set<String> locals = new HashSet<>(table.set);
      locals.addAll(activation.parameters());
      locals.addAll(table.linked);
      locals.addAll(activation.kind() == Activation.Kind.METHOD ? members : Set.of());
      List<String> guesses = Spelling.nearest(name, locals);
      if (guesses.isEmpty()
          && (shared.set.contains(name) || GIVEN.contains(name) || builtins.hasVariable(name))) {
        message += " here; one outside needs \"global\" or \"variable\"";
      }
      findings.error(
          site, read.word().start(), "unset-variable", Findings.withGuess(message, guesses));
    }
  }
}
