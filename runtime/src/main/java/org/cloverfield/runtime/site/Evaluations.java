package org.cloverfield.runtime.site;

import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.value.Delayed;
import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.Value;

/** The instructions that run a script or a call, now or later. */
public final class Evaluations {
  private Evaluations() {}

  /** A scope as an operand. */
  public static final class Home extends Internal {
    private final Scope scope;

    public Home(Scope scope) {
      this.scope = scope;
    }
  }

  public static Value delay(Home home, Value words, Namespace namespace) {
    Scope scope =
        home.scope.namespace() == namespace ? home.scope : namespace.scope(home.scope.dialect());
    return new Delayed(scope, words.asList().toArray());
  }

  public static Value evaluate(Value script, Interp interp) {
    return interp.evaluate(script);
  }

  public static Value expression(Value text, Interp interp) {
    return interp.expression(text);
  }

  public static void step(Interp interp) {
    Objects.requireNonNull(interp.root().debugger).beforeCommand(interp);
  }

  public static void tailcall(Value command, Interp interp) {
    interp.scheduleTailcall(command.asList().toArray());
  }
}
