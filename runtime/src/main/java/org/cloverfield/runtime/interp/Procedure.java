package org.cloverfield.runtime.interp;

import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A command made by {@code proc}. */
public final class Procedure extends TailCallingCommand implements CallContext {
  private static final int NAME_IN_TRACE = 60;

  private final Lambda lambda;
  private Namespace namespace;
  private String name = "";

  public Procedure(Lambda lambda, Namespace namespace) {
    this.lambda = lambda;
    this.namespace = namespace;
  }

  public Lambda lambda() {
    return lambda;
  }

  @Override
  public Namespace namespace() {
    return namespace;
  }

  @Override
  protected void placed(CommandEntry entry) {
    namespace = entry.namespace();
    name = entry.name();
  }

  /** Its name in its namespace. */
  public String name() {
    return name;
  }

  @Override
  public @Nullable Value invokeInTail(Interp interp, Value[] words) {
    return lambda.callInTail(interp, lambda.body(namespace), words, 1, this);
  }

  @Override
  public boolean isTransparent() {
    return true;
  }

  @Override
  public Value invokeFrameless(
      Interp interp, Value[] words, @Nullable CallContext caller, int depth) {
    return lambda.callFrameless(interp, lambda.body(namespace), words, 1, this, depth);
  }

  @Override
  public String describe(ListValue words) {
    return "procedure \"" + ScriptError.abbreviate(words.get(0).toString(), NAME_IN_TRACE) + "\"";
  }

  @Override
  public DictValue identify(DictValue info, ListValue words) {
    return info.put("proc", Text.of(namespace.qualify(name)));
  }
}
