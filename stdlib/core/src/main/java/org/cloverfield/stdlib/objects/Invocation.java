package org.cloverfield.stdlib.objects;

import java.util.Arrays;
import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.CallContext;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Place;
import org.jspecify.annotations.Nullable;

/**
 * A call at one step of its chain.
 *
 * @param leading how many of the call's words come before its arguments
 */
record Invocation(Instance object, CallChain chain, int index, CallChain.Step step, int leading)
    implements CallContext {
  private static final int NAME_IN_TRACE = 60;

  Invocation(Instance object, CallChain chain, int index, int leading) {
    this(object, chain, index, index == 0 ? chain.first() : chain.steps().get(index), leading);
  }

  /** How many words to pass over. For {@code unknown}, the method's name is an argument. */
  int skip() {
    return index == 0 && chain.kind() == CallChain.Kind.UNKNOWN ? leading - 1 : leading;
  }

  Value run(Interp interp, Value[] words) {
    return interp.pending.settle(dispatch(interp, words, null));
  }

  /** Runs the step, and returns as {@code Command.dispatch} does. */
  @Nullable Value dispatch(Interp interp, Value[] words, @Nullable Generator generator) {
    if (chain.isPlain() && !object.filtering) {
      // The test gives HotSpot a direct call for the usual kind.
      return step.method() instanceof ScriptMethod script
          ? object.lambdaFor(script).dispatch(interp, words, leading, this, generator)
          : step.method().run(interp, this, words, generator);
    }
    // The object must be told when a filter ends.
    Generator.needStack(generator);
    boolean wasFiltering = object.filtering;
    object.filtering = step.filterSource() != null || chain.filtering();
    try {
      return step.method().run(interp, this, words, null);
    } finally {
      object.filtering = wasFiltering;
    }
  }

  @Override
  public Namespace namespace() {
    return object.namespace;
  }

  @Override
  public Place linked(int index) {
    return object.namespace.variables().slot(step.declarer().storedNames.get(index));
  }

  @Override
  public void link(Frame frame, int[] slots) {
    DeclaredVariables declared = object.declaredVariables(step.declarer().storedNames);
    for (int i = 0; i < slots.length; i++) {
      if (slots[i] >= 0) {
        frame.link(slots[i], declared.get(i), Dialect.CLF);
      }
    }
  }

  @Override
  public List<Value> linkedNames() {
    return step().declarer().linkedNames;
  }

  @Override
  public String describe(ListValue words) {
    Definitions declarer = step().declarer();
    String name = chain.noun().equals("method") ? " " + quoted(step().name()) : "";
    return (declarer.ofClass ? "class " : "object ")
        + quoted(declarer.owner.name().toString())
        + " "
        + chain.noun()
        + name;
  }

  private static String quoted(String name) {
    return "\"" + ScriptError.abbreviate(name, NAME_IN_TRACE) + "\"";
  }

  /** The arguments, if there are at least and at most so many. */
  Value[] arguments(Value[] words, int least, int most, String usage) {
    int count = words.length - skip();
    if (count < least || count > most) {
      throw Usage.wrongArguments(words, skip(), usage);
    }
    return Arrays.copyOfRange(words, skip(), words.length);
  }

  @Override
  public DictValue identify(DictValue info, ListValue words) {
    Definitions declarer = step().declarer();
    String name = chain.noun().equals("method") ? step().name() : "<" + chain.noun() + ">";
    return info.put("method", Text.of(name))
        .put(declarer.ofClass ? "class" : "object", declarer.owner.name());
  }
}
