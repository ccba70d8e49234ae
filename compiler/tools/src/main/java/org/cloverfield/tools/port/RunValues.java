package org.cloverfield.tools.port;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.tools.survey.Activation;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.SourceFile;

/** The arguments that are scripts because a variable hands them to {@code eval} or its kind. */
final class RunValues {
  private record Parameter(String procedure, int index) {}

  private record Name(SourceFile file, String variable) {}

  private final Set<Parameter> parameters = new HashSet<>();
  private final Set<Name> variables = new HashSet<>();

  void note(Call call) {
    for (int i = 0; i < call.arguments().size(); i++) {
      if (call.roles().get(i).isScript()
          && call.arguments().get(i).word() instanceof Word.Variable read
          && read.selectors().isEmpty()) {
        Activation activation = call.site().activation();
        int index = List.copyOf(activation.parameters()).indexOf(read.name());
        if (index >= 0 && activation.procedure() != null) {
          parameters.add(new Parameter(activation.procedure(), index));
        } else {
          variables.add(new Name(call.file(), read.name()));
        }
      }
    }
  }

  /** Whether an argument goes to a parameter that is run. */
  boolean isRunByCallee(Call call, int index) {
    return call.target() != null && parameters.contains(new Parameter(call.target(), index));
  }

  /** Whether an argument goes to a variable, and the file runs one of that name. */
  boolean mayBeRun(Call call, int index) {
    return call.is("set", "variable")
        && variables.contains(new Name(call.file(), call.sketch(index - 1)));
  }
}
