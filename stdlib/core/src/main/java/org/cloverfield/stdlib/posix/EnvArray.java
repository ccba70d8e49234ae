package org.cloverfield.stdlib.posix;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.cloverfield.runtime.variable.VarTrace;
import org.cloverfield.stdlib.encoding.SystemEncoding;
import org.jspecify.annotations.Nullable;

/** The {@code env} array of one interpreter, kept in step with its family's {@link Environment}. */
public final class EnvArray implements VarTrace, Supplier<@Nullable Value> {
  private final Interp interp;
  private final Var array;
  private final Environment environment;
  private boolean refreshing;

  private EnvArray(Interp interp, Var array) {
    this.interp = interp;
    this.array = array;
    environment = Environment.of(interp);
  }

  public static void install(Interp interp) {
    Var array = interp.global().variables().obtain(Text.of("env"));
    array.fillLazily(new EnvArray(interp, array));
  }

  /** Fills the array, at its first use. */
  @Override
  public @Nullable Value get() {
    array.ensureArray("set");
    copyAll();
    interp.variableWatch().addTrace(array, this);
    return null;
  }

  private void copyAll() {
    for (Map.Entry<String, String> entry : environment.all().entrySet()) {
      copy(Text.of(SystemEncoding.fromSystem(interp, entry.getKey())), entry.getValue());
    }
  }

  private @Nullable String systemValue(Value key) {
    return environment.get(SystemEncoding.toSystem(interp, key.toString()));
  }

  private void copy(Value key, @Nullable String systemValue) {
    String value = systemValue == null ? null : SystemEncoding.fromSystem(interp, systemValue);
    Place element = array.element(key);
    Value known = element.peekQuietly(Dialect.TCL);
    if (value == null && known != null) {
      element.unset(Dialect.TCL, false);
    } else if (value != null && (known == null || !known.toString().equals(value))) {
      element.store(Dialect.TCL, Text.of(value));
    }
  }

  @Override
  public int operations() {
    return READ | WRITE | UNSET | ARRAY;
  }

  @Override
  public void fire(Value name, @Nullable Value key, int operation) {
    if (refreshing) {
      return;
    }
    if (operation == READ || operation == ARRAY) {
      refresh(key);
      if (operation == READ && key != null && systemValue(key) == null) {
        throw new ScriptError("no such variable");
      }
    } else if (key != null) {
      Value value = operation == WRITE ? array.element(key).peekQuietly(Dialect.TCL) : null;
      environment.set(
          SystemEncoding.toSystem(interp, key.toString()),
          value == null ? null : SystemEncoding.toSystem(interp, value.toString()));
    }
  }

  /** Takes in what other interpreters have changed: one variable, or all if the key is null. */
  private void refresh(@Nullable Value key) {
    VarTable elements = array.elements();
    refreshing = true;
    try {
      if (key != null) {
        copy(key, systemValue(key));
      } else if (elements != null) {
        for (Var element : List.copyOf(elements.variables())) {
          // After a change of the system encoding, a variable may go by another name.
          String name = element.name().toString();
          boolean current =
              name.equals(SystemEncoding.fromSystem(interp, SystemEncoding.toSystem(interp, name)));
          copy(element.name(), current ? systemValue(element.name()) : null);
        }
        copyAll();
      }
    } finally {
      refreshing = false;
    }
  }
}
