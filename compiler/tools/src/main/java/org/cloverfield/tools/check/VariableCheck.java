package org.cloverfield.tools.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.stdlib.text.Spelling;
import org.cloverfield.tools.survey.Activation;
import org.cloverfield.tools.survey.Builtins;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Resolver;
import org.cloverfield.tools.survey.Site;
import org.cloverfield.tools.survey.SourceFile;
import org.cloverfield.tools.survey.Survey;

/** Variables that are read and never set. */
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

  private final Resolver resolver;
  private final Dependencies dependencies;
  private final Reach reach;

  /** The tails of the names of the namespaces' variables. {@link Site#UNKNOWN} stands for any. */
  private final Pool sharedSet = new Pool();

  private final Pool sharedMentioned = new Pool();

  VariableCheck(Resolver resolver, Dependencies dependencies, Reach reach) {
    this.resolver = resolver;
    this.dependencies = dependencies;
    this.reach = reach;
  }

  /** Notes the variables of namespaces that a file may set. */
  void learn(SourceFile file, Writes writes) {
    Set<String> set = new HashSet<>(writes.shared().set);
    if (writes.shared().open) {
      set.add(Site.UNKNOWN);
    }
    sharedSet.put(file, set);
    Set<String> mentioned = new HashSet<>(writes.shared().mentioned);
    mentioned.addAll(writes.shared().enclosed);
    sharedMentioned.put(file, mentioned);
  }

  void forget(SourceFile file) {
    sharedSet.forget(file);
    sharedMentioned.forget(file);
  }

  /** Whether a namespace's variable with this tail may be set by anything that a file can see. */
  boolean maySet(SourceFile file, String tail) {
    return GIVEN.contains(tail)
        || sharedSet.contains(tail)
        || sharedSet.contains(Site.UNKNOWN)
        || resolver.host().variables().contains(tail)
        || resolver.builtins().hasVariable(tail)
        || !dependencies.areKnown(file);
  }

  void check(Survey survey, Writes writes, Findings findings) {
    Set<List<Object>> reported = new HashSet<>();
    List<Survey.Use> reads = new ArrayList<>(survey.uses());
    for (Call call : survey.calls()) {
      if (call.roles().equals(List.of(Role.READ))) {
        reads.add(new Survey.Use(call.site(), call.arguments().getFirst(), false));
      }
    }
    for (Survey.Use read : reads) {
      String name =
          read.word().word() instanceof Word.Variable variable
              ? variable.name()
              : Writes.arrayOf(read.word().sketch(Site.UNKNOWN));
      if (!name.contains(Site.UNKNOWN)
          && !read.optional()
          && reported.add(List.of(read.site().activation(), name))
          && !findings.hasAt(read.word().start())) {
        check(read, name, writes, findings);
      }
    }
  }

  private void check(Survey.Use read, String name, Writes writes, Findings findings) {
    Site site = read.site();
    Activation activation = site.activation();
    Writes.Table table = writes.tableOf(site);
    Builtins builtins = resolver.builtins();
    Set<String> members = reach.members.all();
    String tail = Names.tail(name);
    if (activation.kind() == Activation.Kind.UNKNOWN || reach.injected.contains(tail)) {
      return;
    }
    String message = "variable \"" + name + "\" is read but never set";
    if (table == writes.shared() || Names.isQualified(name) || table.linked.contains(name)) {
      boolean given =
          GIVEN.contains(tail)
              || resolver.host().variables().contains(tail)
              || (name.equals("dir") && findings.file().location().endsWith("pkgIndex.tcl"))
              || builtins.hasVariable(name)
              || builtins.hasVariable(site.qualify(name));
      if (!given
          && !sharedSet.contains(tail)
          && !sharedSet.contains(Site.UNKNOWN)
          && !sharedMentioned.contains(tail)
          && !writes.isOpen(activation)
          && dependencies.areKnown(findings.file())) {
        findings.error(
            site,
            read.word().start(),
            "unset-variable",
            Findings.withGuess(message, Spelling.nearest(tail, sharedSet.all())));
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
          && (sharedSet.contains(name)
              || resolver.host().variables().contains(name)
              || GIVEN.contains(name)
              || builtins.hasVariable(name))) {
        message += " here; one outside needs \"global\" or \"variable\"";
      }
      findings.error(
          site, read.word().start(), "unset-variable", Findings.withGuess(message, guesses));
    }
  }
}
