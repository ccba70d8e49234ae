package org.cloverfield.runtime.interp;

import java.util.Objects;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.FramesNeeded;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** Parameters and a body: what procedures, {@code apply} and methods have in common. */
public final class Lambda {
  /** The frame of a call that has yet to start, whose body can pause. */
  static final class Opened extends Internal {
    final Frame frame;

    Opened(Frame frame) {
      this.frame = frame;
    }
  }

  /** As the depth of a frameless call, it asks for an {@link Opened}. Commands may add to it. */
  static final int OPENING = Integer.MIN_VALUE;

  private final Value[] names;
  private final @Nullable Value[] defaults;
  private final boolean variadic;

  /** The number of parameters but {@code args}, and the bounds on the number of arguments. */
  private final int fixed;

  private final int fewest;
  private final int most;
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

  private Body bodyFor(CallContext context) {
    Body code = body(context.namespace());
    code.expect(context);
    return code;
  }

  /** Calls it with the words after the first {@code skip} as arguments, and runs any tail call. */
  public Value call(Interp interp, Value[] words, int skip, CallContext context) {
    Value result = callInTail(interp, words, skip, context);
    return result != null ? result : interp.finishTailcalls();
  }

  /**
   * As {@link #call}, but returns null if a tail call is pending: see {@link Command#invokeInTail}.
   */
  public @Nullable Value callInTail(Interp interp, Value[] words, int skip, CallContext context) {
    return callInTail(interp, bodyFor(context), words, skip, context);
  }

  @Nullable Value callInTail(
      Interp interp, Body code, Value[] words, int skip, CallContext context) {
    checkCount(words, skip, context);
    Body.Frameless frameless = code.frameless;
    return frameless != null
        ? frameless.callFromFrame(interp, words, skip, context)
        : run(interp, code, newFrame(interp.frame, code, words, skip, context));
  }

  /** Calls it as {@link Command#invokeFrameless} does. */
  public Value callFrameless(
      Interp interp, Value[] words, int skip, CallContext context, int depth) {
    return callFrameless(interp, bodyFor(context), words, skip, context, depth);
  }

  Value callFrameless(
      Interp interp, Body code, Value[] words, int skip, CallContext context, int depth) {
    checkCount(words, skip, context);
    Body.Frameless blind = code.blind;
    if (blind == null || dialect != interp.dialect() || depth < 0) {
      return callFramelessSlowly(interp, code, words, skip, context, depth);
    }
    return blind.call(interp, words, skip, context, depth);
  }

  private Value callFramelessSlowly(
      Interp interp, Body code, Value[] words, int skip, CallContext context, int depth) {
    if (depth < 0) {
      return open(interp, code, words, skip, context);
    }
    if (code.frameless == null) {
      code.compileFrameless(context);
    }
    Body.Frameless blind = code.blind;
    if (blind == null) {
      throw FramesNeeded.REFUSAL;
    }
    Dialect caller = interp.switchDialect(dialect);
    try {
      return blind.call(interp, words, skip, context, depth);
    } finally {
      interp.switchDialect(caller);
    }
  }

  private Value open(Interp interp, Body code, Value[] words, int skip, CallContext context) {
    if (context.replacesCaller()) {
      throw FramesNeeded.REFUSAL;
    }
    code.allowPausing();
    Frame frame = newFrame(interp.frame, code, words, skip, context);
    frame.body = code;
    return new Opened(frame);
  }

  private void checkCount(Value[] words, int skip, CallContext context) {
    int given = words.length - skip;
    if (given < fewest || given > most) {
      throw context.wrongArguments(words, skip, usage());
    }
  }

  /** The frame for a call with the right number of words. */
  private Frame newFrame(Frame caller, Body code, Value[] words, int skip, CallContext context) {
    @Nullable Value[] slots = new Value[code.layout().registerCount()];
    int plain = Math.min(words.length - skip, fixed);
    Values.move(words, skip, slots, 0, plain);
    for (int i = plain; i < names.length; i++) {
      slots[i] = argument(words, skip, i);
    }
    Frame frame = new Frame(caller, context, words, code.layout(), slots);
    frame.cells = code.startingCells(context);
    return frame;
  }

  /** The value of a parameter in a call with the right number of words. */
  public Value argument(Value[] words, int skip, int index) {
    int at = skip + index;
    if (index < fixed) {
      return at < words.length ? words[at] : Objects.requireNonNull(defaults[index]);
    }
    return at >= words.length
        ? ListValue.EMPTY
        : ListValue.of(Values.slice(words, at, words.length)).builtIn(dialect);
  }

  /** Whether every call gives this parameter one word. */
  public boolean isRequired(int index) {
    return index < fewest;
  }

  /** Whether a call with this many arguments is right. */
  public boolean accepts(int count) {
    return count >= fewest && count <= most;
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
  public static @Nullable Value run(Interp interp, Body code, Frame frame) {
    Frame caller = interp.frame;
    int depth = interp.enter();
    frame.occupy();
    interp.frame = frame;
    Value result = null;
    try {
      result = code.run(interp, frame);
    } finally {
      interp.frame = caller;
      interp.depth = depth;
      if (result != Pause.PAUSED) {
        frame.leave();
      }
    }
    return result != null && frame.tailcall == null ? result : finish(interp, code, frame, result);
  }

  /** The result of a call whose frame has been left, given what its body returned. */
  static @Nullable Value finish(Interp interp, Body code, Frame frame, @Nullable Value returned) {
    Value result = returned;
    if (result == null) {
      Unwind ending = (Unwind) Objects.requireNonNull(frame.failure);
      Unwind passed = frame.pass(ending);
      if (passed != null) {
        throw passed;
      }
      result = ending.result();
    }
    Value[] tailcall = frame.tailcall;
    return tailcall == null || result == Pause.PAUSED
        ? result
        : interp.tailcalls.post(
            frame.namespace().scope(code.scope().dialect()).withUsingsOf(code.scope()), tailcall);
  }
}
