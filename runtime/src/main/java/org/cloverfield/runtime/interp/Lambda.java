package org.cloverfield.runtime.interp;

import java.util.Arrays;
import java.util.Objects;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Parameters and a body: what procedures, {@code apply} and methods have in common. */
public final class Lambda {
  private final Value[] names;
  private final @Nullable Value[] defaults;
  private final boolean variadic;
  private final Value script;
  private final Dialect dialect;
  private @Nullable Body body;
  private @Nullable Namespace bodyNamespace;

  /** Parses a parameter list. A body that is no literal is read in the caller's dialect. */
  public Lambda(Value parameters, Value script, Dialect callerDialect) {
    ListValue specifiers = parameters.asList();
    names = new Value[specifiers.size()];
    defaults = new Value[names.length];
    for (int i = 0; i < names.length; i++) {
      ListValue fields = specifiers.get(i).asList();
      checkParameter(specifiers.get(i), fields);
      names[i] = fields.get(0).asText();
      defaults[i] = fields.size() == 2 ? canonical(fields.get(1)) : null;
    }
    variadic = names.length > 0 && names[names.length - 1].toString().equals("args");
    this.script = script instanceof Indirect ? script.resolve() : script;
    Origin origin = this.script.origin();
    dialect = origin != null ? origin.dialect() : callerDialect;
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
    Namespace finder = namespace.commandSource();
    if (known == null || bodyNamespace != finder || known.isOutdated()) {
      known = namespace.interp().engine().prepare(this, finder.scopeFor(script, dialect));
      body = known;
      bodyNamespace = finder;
    }
    return known;
  }

  /** Calls it with the words after the first {@code skip} as arguments, and runs any tail call. */
  public Value call(
      Interp interp, Namespace namespace, Value[] words, int skip, CallContext context) {
    Value result = callInTail(interp, namespace, words, skip, context);
    return result != null ? result : interp.finishTailcalls();
  }

  /**
   * As {@link #call}, but returns null if a tail call is pending: see {@link Command#invokeInTail}.
   */
  public @Nullable Value callInTail(
      Interp interp, Namespace namespace, Value[] words, int skip, CallContext context) {
    return callInTail(interp, namespace, body(namespace), words, skip, context);
  }

  @Nullable Value callInTail(
      Interp interp, Namespace namespace, Body code, Value[] words, int skip, CallContext context) {
    return run(
        interp, code, newFrame(interp.frame(), namespace, code, words, skip, context), context);
  }

  Frame newFrame(
      Frame caller, Namespace namespace, Body code, Value[] words, int skip, CallContext context) {
    Layout layout = code.layout();
    @Nullable Value[] slots = new Value[layout.registerCount()];
    bind(words, skip, slots, 0, context);
    return new Frame(caller, namespace, words, layout, slots);
  }

  boolean takesExactly(int count) {
    return count == names.length && !variadic;
  }

  /** Whether a call with this many arguments is right. */
  public boolean accepts(int count) {
    int fixed = variadic ? names.length - 1 : names.length;
    for (int i = count; i < fixed; i++) {
      if (defaults[i] == null) {
        return false;
      }
    }
    return variadic || count <= fixed;
  }

  void bind(Value[] words, int skip, @Nullable Value[] target, int at, CallContext context) {
    int given = words.length - skip;
    if (takesExactly(given)) {
      for (int i = 0; i < given; i++) {
        target[at + i] = words[skip + i];
      }
      return;
    }
    if (!accepts(given)) {
      throw context.wrongArguments(words, skip, usage());
    }
    int fixed = variadic ? names.length - 1 : names.length;
    for (int i = 0; i < fixed; i++) {
      target[at + i] = i < given ? words[skip + i] : defaults[i];
    }
    if (variadic) {
      target[at + fixed] =
          given <= fixed
              ? ListValue.EMPTY
              : ListValue.of(Arrays.copyOfRange(words, skip + fixed, words.length))
                  .builtIn(dialect);
    }
  }

  private String usage() {
    StringBuilder usage = new StringBuilder();
    for (int i = 0; i < names.length; i++) {
      usage.append(i == 0 ? "" : " ");
      if (variadic && i == names.length - 1 && defaults[i] == null) {
        usage.append("?arg ...?");
      } else {
        usage.append(ListValue.of(defaults[i] == null ? names[i] : Text.of("?" + names[i] + "?")));
      }
    }
    return usage.toString();
  }

  /** Runs a body in its frame, from wherever the frame says. Returns null for a tail call. */
  public static @Nullable Value run(Interp interp, Body code, Frame frame, CallContext context) {
    Frame caller = interp.frame;
    int depth = interp.enter();
    frame.context = context;
    frame.occupy();
    interp.frame = frame;
    Value result = null;
    try {
      context.prepare(frame);
      result = code.run(interp, frame);
    } catch (Unwind ending) {
      frame.failure = ending;
    } finally {
      interp.frame = caller;
      interp.depth = depth;
      if (result != Pause.PAUSED) {
        interp.leaveFrame(frame);
      }
    }
    if (result == null) {
      result = end((Unwind) Objects.requireNonNull(frame.failure), frame, context);
    }
    Value[] tailcall = frame.tailcall;
    return tailcall == null || result == Pause.PAUSED
        ? result
        : interp.postTailcall(
            frame.namespace().scope(code.scope().dialect()).withUsingsOf(code.scope()), tailcall);
  }

  private static Value end(Unwind ending, Frame frame, CallContext context) {
    if (ending instanceof ControlFlow flow
        && flow.code() != Unwind.BREAK
        && flow.code() != Unwind.CONTINUE) {
      return flow.leaveLevel();
    }
    ScriptError error =
        ending instanceof ControlFlow flow ? flow.unhandled() : (ScriptError) ending;
    error.leaveLevel("CALL", frame.words());
    throw error.addContext(context.describe(frame.words())).nextCommand();
  }
}
