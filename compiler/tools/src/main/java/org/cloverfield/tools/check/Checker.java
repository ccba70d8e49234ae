package org.cloverfield.tools.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cloverfield.tools.survey.Builtins;
import org.cloverfield.tools.survey.Finding;
import org.cloverfield.tools.survey.Resolver;
import org.cloverfield.tools.survey.SourceFile;
import org.cloverfield.tools.survey.Survey;

/** Checks some files as one program. */
public final class Checker {
  private Checker() {}

  /** The findings, in the order of the files and of their lines. */
  public static List<Finding> check(List<SourceFile> files, Builtins builtins) {
    Resolver resolver = new Resolver(builtins);
    Dependencies dependencies = new Dependencies(resolver, files);
    Map<SourceFile, Survey> surveys = new LinkedHashMap<>();
    dependencies.all().forEach(file -> surveys.put(file, new Survey(resolver, file)));
    CommandCheck commands = new CommandCheck(resolver, dependencies, surveys.values());
    VariableCheck variables = new VariableCheck(builtins, dependencies, surveys.values());
    List<Finding> all = new ArrayList<>();
    for (SourceFile file : files) {
      Survey survey = Objects.requireNonNull(surveys.get(file));
      Findings findings = new Findings(file);
      SyntaxCheck.run(survey, findings);
      survey.calls().forEach(call -> commands.check(call, findings));
      variables.check(survey, findings);
      all.addAll(findings.sorted());
    }
    return all;
  }
}
