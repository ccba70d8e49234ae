package org.cloverfield.stdlib.clover;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
import org.cloverfield.runtime.operation.Lists;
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
 * ordinary command prefix, which any library can extend and run. One that copies has those names as
 * a sixth part of its term, and their values after the references, as its first arguments.
 *
 * <p>An object of this class is a parsed term. The term remembers it, and so does the body, so that
 * all the closures made by one line of code share one term and one compiled body.
 */
public final class Closure {
  /** A call to a closure, as a person would know it. */
  public record Written(String place, ListValue arguments) {}

  private static final String CALLER = "::clover::enclosed";
  private static final int FIRST_REFERENCE = 2;
  private static final int BODY_IN_TRACE = 60;

  private final Value caller = Text.of(CALLER);
  private final ListValue term;
  private final Value[] names;
  private final ListValue copied;
  private final List<Value> localNames;
  private final Lambda lambda;
  private final Namespace namespace;

  private Closure(
      ListValue copied, Value names, Value parameters, Lambda lambda, Namespace namespace) {
    this.copied = copied;
    this.names = names.asList().toArray();
    this.localNames = new ArrayList<>();
    this.lambda = lambda;
    this.namespace = namespace;
    for (Value name : this.names) {
      localNames.add(localName(name.toString()));
    }
    ListValue.Builder parts =
        new ListValue.Builder()
            .add(names)
            .add(parameters)
            .add(lambda.script())
            .add(namespace.fullName())
            .add(lambda.dialect() == Dialect.TCL ? "tcl" : "clf");
    term = (copied.isEmpty() ? parts : parts.add(copied)).build().builtIn(lambda.dialect());
    term.remember(this);
  }

  private static Lambda lambdaOf(ListValue copied, Value parameters, Value body, Dialect dialect) {
    Set<String> taken = new HashSet<>();
    for (Value parameter : parameters.asList()) {
      taken.add(Lists.element(parameter, 0).toString());
    }
    ListValue.Builder all = new ListValue.Builder();
    for (Value name : copied) {
      String local = Names.tail(name.toString());
      if (Names.keyStart(name.toString()) >= 0 || !taken.add(local)) {
        throw new ScriptError(
            "closure can't copy \""
                + name
                + "\": it must be a whole variable, whose name is not given again",
            "CLOVER",
            "CLOSURE",
            "NAME");
      }
      all.add(ListValue.ofStrings(local));
    }
    return new Lambda(all.addAll(parameters.asList()).build(), body, dialect, copied.size());
  }

  private Value localName(String name) {
    if (Names.keyStart(name) >= 0) {
      throw unshareable(name, "it is an element; name the whole variable");
    }
    Value local = Text.of(Names.tail(name));
    for (int i = 0; i < lambda.parameterCount(); i++) {
      if (lambda.parameterName(i).sameText(local)) {
        throw unshareable(
            name, i < copied.size() ? "it is copied too" : "a parameter has the same name");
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
      usage = "?-copy copied? names params body",
      summary = "Makes a command prefix that shares or copies the named variables.",
      example = "set n 0; set next [closure n {} {incr n}]; $next; $next => 2",
      roles = "('-copy' LIST)? WRITES PARAMETERS BODY",
      options =
          """
          -copy names: Also takes the present values of these variables. Each call starts from them.
          """)
  static ListValue closure(Interp interp, Call call, Value... words) {
    int first = words.length - 3;
    if (first != 0 && (first != 2 || !words[0].toString().equals("-copy"))) {
      throw call.wrongArguments();
    }
    ListValue copied = first == 0 ? ListValue.EMPTY : words[1].asList();
    Closure closure =
        parse(
            interp,
            copied,
            words[first].resolve(),
            words[first + 1].resolve(),
            words[first + 2].resolve());
    Value[] prefix = new Value[closure.skip() + copied.size()];
    for (int i = 0; i < copied.size(); i++) {
      prefix[closure.skip() + i] = interp.frame().variable(copied.get(i)).get(Dialect.CLF);
    }
    prefix[0] = closure.caller;
    prefix[1] = closure.term;
    for (int i = 0; i < closure.names.length; i++) {
      prefix[FIRST_REFERENCE + i] = new PlaceReference(interp.frame().variable(closure.names[i]));
    }
    return ListValue.of(prefix);
  }

  private static Closure parse(
      Interp interp, ListValue copied, Value names, Value parameters, Value body) {
    Namespace namespace = interp.frame().namespace();
    Closure known = body.view(Closure.class);
    Lambda lambda;
    // A compiled body assumes which of its variables are links, so the names must match too.
    if (known != null
        && known.namespace.interp() == interp
        && isSame(known.term.get(0), names)
        && isSame(known.copied, copied)
        && known.term.get(1) == parameters
        && (body.origin() != null || known.lambda.dialect() == interp.dialect())) {
      if (known.namespace == namespace) {
        return known;
      }
      lambda = known.lambda;
    } else {
      lambda = lambdaOf(copied, parameters, body, interp.dialect());
    }
    Closure fresh = new Closure(copied, names, parameters, lambda, namespace);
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
      summary = "Is the first word of every closure, and calls it.",
      example = "set n 0; lindex [closure n {} {incr n}] 0 => ::clover::enclosed")
  static @Nullable Value enclosed(Interp interp, Call call, @Nullable Generator generator) {
    Value[] words = call.words();
    Closure closure = calledBy(interp, words);
    if (closure == null) {
      throw call.wrongArguments();
    }
    return closure.lambda.dispatch(
        interp, words, closure.skip(), closure.new Invocation(words), generator);
  }

  /** Null unless these are the words of a call to a closure from a file. */
  public static @Nullable Written writtenAt(ListValue call) {
    Closure closure =
        call.size() < FIRST_REFERENCE
                || !(call.get(0) instanceof Text first && first.toString().equals(CALLER))
            ? null
            : call.get(1).view(Closure.class);
    String place = closure == null ? null : closure.place();
    return closure == null || place == null
        ? null
        : new Written(place, call.range(closure.skip() + closure.copied.size(), call.size()));
  }

  private @Nullable String place() {
    Origin origin = lambda.script().origin();
    return origin == null || origin.file() == null ? null : origin.file() + ":" + origin.line();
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
    if (parts.size() != 5 && parts.size() != 6) {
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
    ListValue copied = Lists.element(parts, 5).asList();
    Lambda lambda = lambdaOf(copied, parts.get(1), body, dialect);
    return new Closure(copied, parts.get(0), parts.get(1), lambda, namespace);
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
      return place() != null
          ? "closure of " + place()
          : "closure \""
              + ScriptError.abbreviate(lambda.script().toString().strip(), BODY_IN_TRACE)
              + "\"";
    }

    @Override
    public ScriptError wrongArguments(Value[] words, int skip, String usage) {
      return Usage.wrongArguments(new Value[] {Text.of("closure")}, 1, usage);
    }
  }
}
