package org.cloverfield.stdlib.objects;

import java.util.Arrays;
import java.util.List;
import org.cloverfield.runtime.interp.CallContext;
import org.cloverfield.runtime.interp.Frame;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Usage;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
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
    Value result = runInTail(interp, words);
    return result != null ? result : interp.finishTailcalls();
  }

  @Nullable Value runInTail(Interp interp, Value[] words) {

    boolean wasFiltering = object.filtering;
    object.filtering = step.filterSource() != null || chain.filtering();
    try {
      // The test gives HotSpot a direct call for the usual kind.
      return step.method() instanceof ScriptMethod script
          ? script.run(interp, this, words)
          : step.method().run(interp, this, words);
    } finally {
      object.filtering = wasFiltering;
    }
  }

  @Override
  public void prepare(Frame frame) {

    if (!step.declarer().variables.isEmpty()) {
      ((ScriptMethod) step.method()).linkVariables(object, frame);
    }
  }

  @Override
  public List<Value> linkedNames() {
    return step().declarer().variables;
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
