package org.cloverfield.runtime.interp.call;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A command made by {@code proc}. */
public final class Procedure extends Dispatcher implements CallContext {
  private static final int NAME_IN_TRACE = 60;

  private final Lambda lambda;
  private Namespace namespace;
  private String name = "";
  private @Nullable Body body;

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
  public void placed(CommandEntry entry) {
    namespace = entry.namespace();
    name = entry.name();
    body = null;
  }

  /** Its name in its namespace. */
  public String name() {
    return name;
  }

  /** The body that a call would run. */
  public Body body() {
    Body known = body;
    if (known == null || known.isOutdated()) {
      known = lambda.body(namespace);
      body = known;
    }
    return known;
  }

  @Override
  public @Nullable Value dispatch(
      Interp interp, Value[] words, @Nullable InlineCache cache, @Nullable Generator generator) {
    return body().call(interp, words, 1, this, generator);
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
