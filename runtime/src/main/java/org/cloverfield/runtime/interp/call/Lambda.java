package org.cloverfield.runtime.interp.call;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Parameters and a body: what procedures, {@code apply} and methods have in common. */
public final class Lambda {

  private final Value[] names;
  private final @Nullable Value[] defaults;
  private final boolean variadic;

  /** How many of the first parameters get their arguments from the callee's own prefix. */
  private final int bound;

  /** The number of parameters but {@code args}, and the bounds on the number of arguments. */
  private final int fixed;

  private final int fewest;
  private final int most;
  private final Value parameters;
  private final Dialect callerDialect;
  private final Value script;
  private final Dialect dialect;
  private @Nullable Body body;
  private @Nullable Namespace bodyNamespace;

  /** Parses a parameter list. A body that is no literal is read in the caller's dialect. */
  public Lambda(Value parameters, Value script, Dialect callerDialect) {
    this(parameters, script, callerDialect, 0);
  }

  /** As the other, with some first parameters that callers neither see nor give. */
  public Lambda(Value parameters, Value script, Dialect callerDialect, int bound) {
    this.bound = bound;
    this.parameters = parameters;
    this.callerDialect = callerDialect;
    ListValue specifiers = parameters.asList();
    names = new Value[specifiers.size()];
    defaults = new Value[names.length];
    for (int i = 0; i < names.length; i++) {
      ListValue fields = specifiers.get(i).asList();
      checkParameter(specifiers.get(i), fields);
      names[i] = fields.get(0).asText();
      defaults[i] = fields.size() == 2 ? canonical(fields.get(1)) : null;
    }
    variadic = names.length > bound && names[names.length - 1].toString().equals("args");
    fixed = variadic ? names.length - 1 : names.length;
    most = variadic ? Integer.MAX_VALUE : fixed;
    int required = fixed;
    while (required > 0 && defaults[required - 1] != null) {
      required--;
    }
    fewest = required;
    this.script = script instanceof Indirect ? script.resolve() : script;
    Origin origin = this.script.origin();
    dialect = origin != null ? origin.dialect() : callerDialect;
  }

  /**
   * As the constructor, but a procedure that is defined again from the same words keeps its code.
   */
  public static Lambda of(Value parameters, Value script, Dialect callerDialect) {
    if (script.view(Lambda.class) instanceof Lambda known
        && known.parameters == parameters
        && known.callerDialect == callerDialect) {
      return known;
    }
    Lambda fresh = new Lambda(parameters, script, callerDialect);
    if (parameters instanceof Text && script instanceof Text) {
      script.remember(fresh);
    }
    return fresh;
  }

  private static Value canonical(Value literal) {
    return literal instanceof Text text
            && text.asNumberOrNull() instanceof Int number
            && number.sameText(text)
        ? number
        : literal;
  }

  private static void checkParameter(Value specifier, ListValue fields) {
    String name = fields.size() == 0 ? "" : fields.get(0).toString();
    String problem = null;
    if (fields.size() > 2) {
      problem = "too many fields in argument specifier \"" + specifier + "\"";
    } else if (name.isEmpty()) {
      problem = "argument with no name";
    } else if (Names.keyStart(name) >= 0) {
      problem = "formal parameter \"" + name + "\" is an array element";
    } else if (Names.isQualified(name)) {
      problem = "formal parameter \"" + name + "\" is not a simple name";
    }
    if (problem != null) {
      throw new ScriptError(problem, "TCL", "OPERATION", "PROC", "FORMALARGUMENTFORMAT");
    }
  }

  public int parameterCount() {
    return names.length;
  }

  public Value parameterName(int index) {
    return names[index];
  }

  public @Nullable Value parameterDefault(int index) {
    return defaults[index];
  }

  /** Whether the last parameter is {@code args}. */
  public boolean isVariadic() {
    return variadic;
  }

  public Value script() {
    return script;
  }

  public Dialect dialect() {
    return dialect;
  }

  /** The body as it runs in a namespace. */
  public Body body(Namespace namespace) {
    Body known = body;
    return known != null && bodyNamespace == namespace.commandSource() && !known.isOutdated()
        ? known
        : prepare(namespace);
  }

  private Body prepare(Namespace namespace) {
    bodyNamespace = namespace.commandSource();
    body = namespace.interp().engine().prepare(this, bodyNamespace.scopeFor(script, dialect));
    return body;
  }

  /**
   * Calls it with the words after the first {@code skip} as arguments, and returns as {@link
   * Command#dispatch} does.
   */
  public @Nullable Value dispatch(
      Interp interp, Value[] words, int skip, CallContext context, @Nullable Generator generator) {
    Body code = body(context.namespace());
    code.expectLinks(context.linkedNames());
    return code.call(interp, words, skip, context, generator);
  }

  /** As {@link #dispatch}, and runs the call to its end. */
  public Value invoke(Interp interp, Value[] words, int skip, CallContext context) {
    return interp.pending.settle(dispatch(interp, words, skip, context, null));
  }

  /** Gives the parameters, which are the first slots, their arguments or defaults. */
  void bind(Value[] words, int skip, @Nullable Value[] slots, CallContext context) {
    int given = words.length - skip;
    if (!accepts(given)) {
      throw context.wrongArguments(words, skip, usage());
    }
    Values.move(words, skip, slots, 0, Math.min(given, fixed));
    for (int i = given; i < fixed; i++) {
      slots[i] = defaults[i];
    }
    if (variadic) {
      slots[fixed] =
          given <= fixed
              ? ListValue.EMPTY
              : ListValue.of(Values.slice(words, skip + fixed, words.length)).builtIn(dialect);
    }
  }

  /** Whether a call with this many arguments is right. */
  public boolean accepts(int count) {
    return count >= fewest && count <= most;
  }

  private String usage() {
    StringBuilder usage = new StringBuilder();
    for (int i = bound; i < names.length; i++) {
      usage.append(i == bound ? "" : " ");
      if (variadic && i == names.length - 1 && defaults[i] == null) {
        usage.append("?arg ...?");
      } else {
        usage.append(ListValue.of(defaults[i] == null ? names[i] : Text.of("?" + names[i] + "?")));
      }
    }
    return usage.toString();
  }
}
