package org.cloverfield.compiler.scripting;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.script.Bindings;
import javax.script.ScriptContext;
import org.cloverfield.compiler.api.Clover;
import org.cloverfield.compiler.api.ScriptValue;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an interpreter's global variables in step with a context's bindings. Only what has changed
 * crosses, in either direction, so a value that neither side touches keeps its type on both. What a
 * script left under one set of bindings is gone under the next.
 */
final class Globals {
  private static final List<String> LAST_ERROR = List.of("errorInfo", "errorCode");

  private final Clover clover;
  private final Set<String> builtIn;
  private final Map<String, Agreed> agreed = new HashMap<>();

  /** For each built-in variable that a binding hides, how to bring it back. */
  private final Map<String, Runnable> hidden = new HashMap<>();

  private @Nullable Bindings loaded;

  /** What the two sides held when they were last in step. An array has no one value. */
  private record Agreed(@Nullable Object binding, @Nullable ScriptValue variable) {}

  Globals(Clover clover) {
    this.clover = clover;
    builtIn = names();
    builtIn.addAll(LAST_ERROR);
  }

  private Set<String> names() {
    Set<String> names = new LinkedHashSet<>();
    clover.call("::tcl::info::globals").asList().forEach(name -> names.add(name.asString()));
    return names;
  }

  private boolean isArray(String name) {
    return clover.call("::tcl::array::exists", name).asBoolean();
  }

  private boolean exists(String name) {
    return clover.call("::tcl::info::exists", name).asBoolean();
  }

  private void unset(String name) {
    clover.call("::unset", "-nocomplain", "--", name);
  }

  @SuppressWarnings("ReferenceEquality") // Two requests may have equal bindings.
  void load(ScriptContext context) {
    Map<String, @Nullable Object> visible = new HashMap<>();
    for (int scope : List.of(ScriptContext.GLOBAL_SCOPE, ScriptContext.ENGINE_SCOPE)) {
      Bindings bindings = context.getBindings(scope);
      if (bindings != null) {
        visible.putAll(bindings);
      }
    }
    Bindings own = context.getBindings(ScriptContext.ENGINE_SCOPE);
    if (own != loaded) {
      loaded = own;
      unset(""); // No binding can have this name.
      LAST_ERROR.forEach(this::unset);
    }
    for (Map.Entry<String, Agreed> entry : Map.copyOf(agreed).entrySet()) {
      String name = entry.getKey();
      if (!visible.containsKey(name) || visible.get(name) != entry.getValue().binding()) {
        withdraw(name, visible.containsKey(name) && !(visible.get(name) instanceof ArrayBinding));
      }
    }
    visible.forEach(
        (name, binding) -> {
          if (!name.startsWith("javax.script.") && !agreed.containsKey(name)) {
            bind(name, binding);
          }
        });
  }

  /** A scalar that is about to be set again stays, and so keeps its traces. */
  private void withdraw(String name, boolean replaced) {
    Agreed last = Objects.requireNonNull(agreed.remove(name));
    if (last.binding() instanceof ArrayBinding array && array.standsFor(clover, name)) {
      array.park();
    }
    if (!replaced || last.variable() == null) {
      unset(name);
      if (hidden.remove(name) instanceof Runnable restore) {
        restore.run();
      }
    }
  }

  private void bind(String name, @Nullable Object binding) {
    if (builtIn.contains(name) && !hidden.containsKey(name) && exists(name)) {
      hidden.put(name, restorer(name));
      unset(name);
    }
    if (binding instanceof ArrayBinding array) {
      array.unpark(clover, name);
      agreed.put(name, new Agreed(binding, null));
    } else {
      clover.set(name, binding);
      agreed.put(name, new Agreed(binding, clover.get(name)));
    }
  }

  private Runnable restorer(String name) {
    if (name.equals("env")) {
      return () -> clover.call("::tcl::RestoreEnvironment");
    }
    boolean array = isArray(name);
    ScriptValue contents = array ? clover.call("::tcl::array::get", name) : clover.get(name);
    return () -> clover.call(array ? "::tcl::array::set" : "::set", name, contents);
  }

  void store(ScriptContext context) {
    Bindings bindings = context.getBindings(ScriptContext.ENGINE_SCOPE);
    Set<String> names = names();
    names.removeAll(builtIn);
    names.addAll(agreed.keySet());
    names.remove("");
    for (String name : names) {
      Agreed last = agreed.get(name);
      ArrayBinding live =
          last != null && last.binding() instanceof ArrayBinding it && it.standsFor(clover, name)
              ? it
              : null;
      if (isArray(name)) {
        if (live == null) {
          publish(bindings, name, new Agreed(new ArrayBinding(clover, name), null));
        }
        continue;
      }
      if (live != null) {
        live.empty();
      }
      if (exists(name)) {
        ScriptValue variable = clover.get(name);
        if (last == null || last.variable() == null || !last.variable().isIdenticalTo(variable)) {
          publish(bindings, name, new Agreed(variable.toJava(), variable));
        }
      } else if (last != null) {
        bindings.remove(name);
        withdraw(name, false);
      }
    }
  }

  private void publish(Bindings bindings, String name, Agreed now) {
    agreed.put(name, now); // First, so that it is withdrawn even if the bindings refuse it.
    bindings.put(name, now.binding());
  }

  /** Leaves the bindings' arrays readable once the interpreter is closed. */
  void close() {
    agreed.forEach(
        (name, last) -> {
          if (last.binding() instanceof ArrayBinding array && array.standsFor(clover, name)) {
            array.park();
          }
        });
    agreed.clear();
  }
}
