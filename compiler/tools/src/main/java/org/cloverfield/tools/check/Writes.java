package org.cloverfield.tools.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.tools.survey.Activation;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Site;
import org.cloverfield.tools.survey.Survey;

/**
 * The variables that a file may set. The order of commands is not considered, and whatever may set
 * a variable is taken to.
 */
final class Writes {
  /** What is known of the variables of one body, or of those of all namespaces together. */
  static final class Table {
    final Set<String> set = new HashSet<>();
    final Set<String> linked = new HashSet<>();

    /** Names that a command may or may not set. */
    final Set<String> mentioned = new HashSet<>();

    /** Names that a closure shares, and so may set. */
    final List<String> enclosed = new ArrayList<>();

    /** Whether a variable of any name may be set. */
    boolean open;

    boolean has(String name) {
      return open || set.contains(name) || mentioned.contains(name) || enclosed.contains(name);
    }
  }

  private final Map<Activation, Table> tables = new HashMap<>();

  /** By the tails of their names, since a namespace is often computed. */
  private final Table shared = new Table();

  private final Reach reach;

  Writes(Survey survey, Reach reach) {
    this.reach = reach;
    survey.calls().forEach(this::noteWrites);
    for (Survey.Use use : survey.uses()) {
      if (use.word().word() instanceof Word.Reference reference) {
        write(use.site(), reference.name());
      }
    }
    for (Table table : tables.values()) {
      table.linked.stream().filter(table::has).forEach(shared.set::add);
    }
  }

  Table shared() {
    return shared;
  }

  /** Whether a body or a file's top level may set a variable of any name. */
  boolean isOpen(Activation activation) {
    return tables.get(activation) instanceof Table own && own.open;
  }

  Table tableOf(Site site) {
    return site.activation().kind() == Activation.Kind.NAMESPACE
        ? shared
        : tables.computeIfAbsent(site.activation(), _ -> new Table());
  }

  static String arrayOf(String name) {
    int key = Names.keyStart(name);
    return key < 0 ? name : name.substring(0, key);
  }

  /** Whether a command changes a part of the list or dictionary in a variable. */
  static boolean updatesCollection(Call call) {
    return call.is(
        "lappend", "lset", "dict set", "dict unset", "dict incr", "dict append", "dict lappend");
  }

  private void noteWrites(Call call) {
    Site site = call.site();
    Table table = tableOf(site);
    String target = call.target();
    if (call.is("dict with")
        || (call.is("source") && table != shared)
        || (target != null && reach.intruders.contains(target))) {
      open(table, site);
    }
    boolean plainProcedure = target != null && reach.isPlainProcedure(target);
    boolean expanded =
        call.arguments().stream().anyMatch(each -> each.word() instanceof Word.Expand);
    for (int i = 0; i < call.arguments().size(); i++) {
      Argument argument = call.arguments().get(i);
      Role role = call.roles().get(i);
      switch (role) {
        case WRITE -> write(site, argument);
        case WRITES ->
            Objects.requireNonNullElse(argument.elements(), List.of(argument))
                .forEach(
                    each -> {
                      if (call.is("closure")
                          && each.literal() instanceof String name
                          && !Names.isQualified(name)) {
                        table.enclosed.add(name);
                      } else {
                        write(site, each);
                      }
                    });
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
    }
    if (expanded && takesNames(call)) {
      open(table, site);
    }
  }

  /** Whether words that are expanded into a call may be the names of variables that it sets. */
  private static boolean takesNames(Call call) {
    return call.is(
        "lassign",
        "scan",
        "regexp",
        "binary scan",
        "foreach",
        "global",
        "variable",
        "upvar",
        "namespace upvar",
        "set");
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
}
