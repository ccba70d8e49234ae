package org.cloverfield.tools.survey;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Stands for the variables of one procedure body, or of a file's top level or a namespace. */
public final class Activation {
  /** Where its variables live. */
  public enum Kind {
    NAMESPACE,
    PROCEDURE,
    METHOD,
    /** Not known, as for the script of an {@code uplevel}. */
    UNKNOWN
  }

  private final Kind kind;
  private final @Nullable String procedure;
  private final Set<String> parameters = new LinkedHashSet<>();

  Activation(Kind kind, @Nullable String procedure) {
    this.kind = kind;
    this.procedure = procedure;
  }

  /** One whose variables begin as some lists of parameters. */
  static Activation withParameters(Kind kind, @Nullable String procedure, List<Argument> lists) {
    Set<String> names = new LinkedHashSet<>();
    for (Argument list : lists) {
      List<Argument> parameters = list.elements();
      if (parameters == null) {
        return new Activation(Kind.UNKNOWN, procedure);
      }
      for (Argument parameter : parameters) {
        List<Argument> fields = parameter.elements();
        String name = fields == null || fields.isEmpty() ? null : fields.getFirst().literal();
        if (name == null) {
          return new Activation(Kind.UNKNOWN, procedure);
        }
        names.add(name);
      }
    }
    Activation activation = new Activation(kind, procedure);
    activation.parameters.addAll(names);
    return activation;
  }

  public Kind kind() {
    return kind;
  }

  /** The full name of the procedure whose body it is, if it is one's. */
  public @Nullable String procedure() {
    return procedure;
  }

  /** The names, in order. */
  public Set<String> parameters() {
    return Collections.unmodifiableSet(parameters);
  }
}
