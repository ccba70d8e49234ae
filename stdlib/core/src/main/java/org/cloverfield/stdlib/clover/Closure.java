package org.cloverfield.stdlib.clover;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.CallContext;
import org.cloverfield.runtime.interp.call.Lambda;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.PlaceReference;
import org.jspecify.annotations.Nullable;

/**
 * A closure is the list {@code ::clover::enclosed term reference ...}, where the term is {@code
 * names params body namespace dialect} and there is one reference for each name. So it is an
 * ordinary command prefix, which any library can extend and run.
 *
 * <p>An object of this class is a parsed term. The term remembers it, and so does the body, so that
 * all the closures made by one line of code share one term and one compiled body.
 */
final class Closure {
  private static final String CALLER = "::clover::enclosed";
  private static final int FIRST_REFERENCE = 2;
  private static final int BODY_IN_TRACE = 60;

  private final Value caller = Text.of(CALLER);
  private final ListValue term;
  private final Value[] names;
  private final List<Value> localNames;
  private final Lambda lambda;
  private final Namespace namespace;

  private Closure(Value names, Value parameters, Lambda lambda, Namespace namespace) {
    this.names = names.asList().toArray();
    this.localNames = new ArrayList<>();
    this.lambda = lambda;
    this.namespace = namespace;
    for (Value name : this.names) {
      localNames.add(localName(name.toString()));
    }
    term =
        ListValue.of(
                names,
                parameters,
                lambda.script(),
                Text.of(namespace.fullName()),
                Text.of(lambda.dialect() == Dialect.TCL ? "tcl" : "clf"))
            .builtIn(lambda.dialect());
    term.remember(this);
  }

  private Value localName(String name) {
    if (Names.keyStart(name) >= 0) {
      throw unshareable(name, "it is an element; name the whole variable");
    }
    Value local = Text.of(Names.tail(name));
    for (int i = 0; i < lambda.parameterCount(); i++) {
      if (lambda.parameterName(i).sameText(local)) {
        throw unshareable(name, "a parameter has the same name");
      }
    }
    for (Value earlier : localNames) {
      if (earlier.sameText(local)) {
        throw unshareable(name, "the name is given twice");
      }
    }
    return local;
  }

  private static ScriptError unshareable(String name, String reason) {
    return new ScriptError(
        "closure can't share \"" + name + "\": " + reason, "CLOVER", "CLOSURE", "NAME");
  }

  @Safe
  @Builtin(
      name = "::clover::closure",
      usage = "names params body",
      summary = "Makes a command prefix that shares the named variables.",
      roles = "WRITES PARAMETERS BODY")
  static ListValue closure(Interp interp, Value names, Value parameters, Value body) {
    Closure closure = parse(interp, names.resolve(), parameters.resolve(), body.resolve());
    Value[] prefix = new Value[FIRST_REFERENCE + closure.names.length];
    prefix[0] = closure.caller;
    prefix[1] = closure.term;
    for (int i = 0; i < closure.names.length; i++) {
      prefix[FIRST_REFERENCE + i] = new PlaceReference(interp.frame().variable(closure.names[i]));
    }
    return ListValue.of(prefix);
  }

  private static Closure parse(Interp interp, Value names, Value parameters, Value body) {
    Namespace namespace = interp.frame().namespace();
    Closure known = body.view(Closure.class);
    Lambda lambda;
    // A compiled body assumes which of its variables are links, so the names must match too.
    if (known != null
        && known.namespace.interp() == interp
        && isSame(known.term.get(0), names)
        && known.term.get(1) == parameters
        && (body.origin() != null || known.lambda.dialect() == interp.dialect())) {
      if (known.namespace == namespace) {
        return known;
      }
      lambda = known.lambda;
    } else {
      lambda = new Lambda(parameters, body, interp.dialect());
    }
    Closure fresh = new Closure(names, parameters, lambda, namespace);
    body.remember(fresh);
    return fresh;
  }

  private static boolean isSame(Value known, Value names) {
    return known == names || known.sameText(names);
  }

  @Safe
  @Builtin(
      name = CALLER,
      usage = "term ?reference ...? ?arg ...?",
      summary = "Is the first word of every closure, and calls it.")
  static @Nullable Value enclosed(Interp interp, Call call, @Nullable Generator generator) {
    Value[] words = call.words();
    Closure closure = calledBy(interp, words);
    if (closure == null) {
      throw call.wrongArguments();
    }
    return closure.lambda.dispatch(
        interp, words, closure.skip(), closure.new Invocation(words), generator);
  }

  private int skip() {
    return FIRST_REFERENCE + names.length;
  }

  /** The closure of a call, or null if that has too few words to be one. */
  private static @Nullable Closure calledBy(Interp interp, Value[] words) {
    if (words.length < FIRST_REFERENCE) {
      return null;
    }
    Closure closure = words[1].view(Closure.class);
    if (closure == null || closure.namespace.interp() != interp || closure.namespace.isDying()) {
      closure = ofTerm(interp, words[1]);
      words[1].remember(closure);
    }
    if (words.length < closure.skip()) {
      return null;
    }
    for (int i = 0; i < closure.names.length; i++) {
      if (!(words[FIRST_REFERENCE + i] instanceof PlaceReference)) {
        throw unshareable(
            closure.names[i].toString(), "it was given a value in place of a reference");
      }
    }
    return closure;
  }

  /** For a closure that has been printed and read back, or whose namespace is gone. */
  private static Closure ofTerm(Interp interp, Value term) {
    ListValue parts = term.asList();
    if (parts.size() != 5) {
      throw new ScriptError(
          "can't interpret \""
              + term
              + "\" as a closure: expected names, params, body, namespace and dialect",
          "CLOVER",
          "CLOSURE",
          "TERM");
    }
    String name = parts.get(3).toString();
    Namespace namespace = interp.global().find(name);
    if (namespace == null) {
      throw new ScriptError(
          "namespace \"" + name + "\" not found", "TCL", "LOOKUP", "NAMESPACE", name);
    }
    boolean tcl = Usage.exactOption(parts.get(4), "dialect", "clf", "tcl").equals("tcl");
    Dialect dialect = tcl ? Dialect.TCL : Dialect.CLF;
    Value body = parts.get(2);
    Origin origin = body.origin();
    // Spliced into a script, the body has become a literal of that script's dialect.
    if (origin != null && origin.dialect() != dialect) {
      body = Text.of(body.toString());
    }
    Lambda lambda = new Lambda(parts.get(1), body, dialect);
    return new Closure(parts.get(0), parts.get(1), lambda, namespace);
  }

  private final class Invocation implements CallContext {
    private final Value[] call;

    Invocation(Value[] call) {
      this.call = call;
    }

    @Override
    public Namespace namespace() {
      return namespace;
    }

    @Override
    public List<Value> linkedNames() {
      return localNames;
    }

    @Override
    public Place linked(int index) {
      return ((PlaceReference) call[FIRST_REFERENCE + index]).place();
    }

    @Override
    public String describe(ListValue words) {
      String body = lambda.script().toString().strip();
      return "closure \"" + ScriptError.abbreviate(body, BODY_IN_TRACE) + "\"";
    }

    @Override
    public ScriptError wrongArguments(Value[] words, int skip, String usage) {
      return Usage.wrongArguments(new Value[] {Text.of("closure")}, 1, usage);
    }
  }
}
