package org.cloverfield.tools.check;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.tools.survey.Builtins;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Finding;
import org.cloverfield.tools.survey.Resolver;
import org.cloverfield.tools.survey.SourceFile;
import org.cloverfield.tools.survey.Survey;
import org.jspecify.annotations.Nullable;

/**
 * Checks some files as one program. It keeps only a few names from each, and only the latest's
 * parse tree, so a large program takes little memory and one file can be replaced quickly.
 */
public final class Checker {
  private final Resolver resolver;
  private final Reach reach = new Reach();
  private final Dependencies dependencies;
  private final CommandCheck commands;
  private final VariableCheck variables;
  private final OptionCheck options;

  /** The file that was learnt last. After an edit it is the one that is checked next. */
  private @Nullable Reading latest;

  private record Reading(SourceFile file, Survey survey, Writes writes) {}

  public Checker(Builtins builtins) {
    resolver = new Resolver(builtins);
    dependencies = new Dependencies(resolver, reach);
    commands = new CommandCheck(resolver, dependencies);
    variables = new VariableCheck(resolver, dependencies, reach);
    options = new OptionCheck(resolver);
  }

  /** The findings, in the order of the files and of their lines. */
  public static List<Finding> check(List<SourceFile> files, Builtins builtins) {
    Checker checker = new Checker(builtins);
    checker.put(files);
    List<Finding> all = new ArrayList<>(checker.resolver.host().faults());
    files.forEach(file -> all.addAll(checker.check(file, checker.survey(file))));
    return all;
  }

  public Resolver resolver() {
    return resolver;
  }

  /** The files that were put in, and those that they load. */
  public Collection<SourceFile> files() {
    return dependencies.all();
  }

  /** The file at an absolute path, or null. */
  public @Nullable SourceFile file(Path location) {
    return dependencies.at(location);
  }

  /** Whether two files are neighbours, or one loads the other, or a third loads both. */
  public boolean areRelated(SourceFile one, SourceFile other) {
    return dependencies.areRelated(one, other);
  }

  /** The names of the packages that the program provides, or that are installed. */
  public Set<String> packages() {
    return dependencies.packages();
  }

  /** Adds files to the program, each in place of any that has its path. */
  public void put(List<SourceFile> files) {
    files.forEach(file -> forget(file.location()));
    learn(dependencies.put(files));
  }

  public void remove(Path location) {
    forget(location);
    learn(dependencies.remove(location));
  }

  private void forget(Path location) {
    if (dependencies.at(location) instanceof SourceFile old) {
      commands.forget(old);
      variables.forget(old);
    }
  }

  private void learn(Collection<SourceFile> files) {
    latest = null;
    for (SourceFile file : files) {
      Survey survey = survey(file, Survey.Guess.NONE);
      Writes writes = new Writes(survey, reach);
      latest = new Reading(file, survey, writes);
      commands.learn(file, survey);
      variables.learn(file, writes);
    }
    commands.refresh();
  }

  /** Reads one of the program's files, with all that the others define. */
  public Survey survey(SourceFile file) {
    return latest != null && latest.file() == file
        ? latest.survey()
        : survey(file, Survey.Guess.NONE);
  }

  public Survey survey(SourceFile file, Survey.Guess guess) {
    return new Survey(resolver, file, dependencies.namespaceOf(file), guess);
  }

  /** The findings in one of the program's files, given its survey. */
  public List<Finding> check(SourceFile file, Survey survey) {
    Findings findings = new Findings(file, new Silences(file, survey));

    for (Call call : survey.calls()) {
      if (!survey.isUnfinished(call)) {
        commands.check(call, findings);
        options.check(call, findings);
      }
    }
    Writes writes =
        latest != null && latest.survey() == survey ? latest.writes() : new Writes(survey, reach);
    if (file.dialect() == Dialect.CLF) {
      TrapCheck.findMisreadings(survey, writes, findings);
      ClosureCheck.run(survey, writes, name -> variables.maySet(file, name), findings);
      ContainerCheck.run(survey, findings);
    }
    variables.check(survey, writes, findings);
    SyntaxCheck.run(survey, findings);
    return findings.sorted();
  }
}
