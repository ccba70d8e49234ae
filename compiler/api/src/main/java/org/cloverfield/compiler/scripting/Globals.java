package org.cloverfield.compiler.scripting;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.script.Bindings;
import javax.script.ScriptContext;
import org.cloverfield.compiler.api.Clover;
import org.cloverfield.compiler.api.ScriptValue;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an interpreter's global variables in step with a context's bindings. Only what has changed
 * crosses, in either direction, so a value that neither side touches keeps its type on both.
 */
final class Globals {
  private final Clover clover;
  private final Set<String> builtIn;
  private final Map<String, Agreed> agreed = new HashMap<>();

  /** What the two sides held when they were last in step. */
  private record Agreed(@Nullable Object binding, ScriptValue variable) {}

  Globals(Clover clover) {
    this.clover = clover;
    builtIn = names();
    builtIn.addAll(List.of("errorInfo", "errorCode"));
  }

  private Set<String> names() {
    Set<String> names = new LinkedHashSet<>();
    clover.call("::tcl::info::globals").asList().forEach(name -> names.add(name.asString()));
    return names;
  }

  void load(ScriptContext context) {
    Map<String, @Nullable Object> visible = new HashMap<>();
    for (int scope : List.of(ScriptContext.GLOBAL_SCOPE, ScriptContext.ENGINE_SCOPE)) {
      Bindings bindings = context.getBindings(scope);
      if (bindings != null) {
        visible.putAll(bindings);
      }
    }
    for (String name : List.copyOf(agreed.keySet())) {
      if (!visible.containsKey(name)) {
        agreed.remove(name);
        clover.call("::unset", "-nocomplain", "--", name);
      }
    }
    visible.forEach(
        (name, binding) -> {
          Agreed last = agreed.get(name);
          if (!name.startsWith("javax.script.") && (last == null || last.binding() != binding)) {
            clover.set(name, binding);
            agreed.put(name, new Agreed(binding, clover.get(name)));
          }
        });
  }

  void store(ScriptContext context) {
    Bindings bindings = context.getBindings(ScriptContext.ENGINE_SCOPE);
    Set<String> names = names();
    names.removeAll(builtIn);
    names.addAll(agreed.keySet());
    for (String name : names) {
      if (clover.call("::tcl::array::exists", name).asBoolean()
          || !clover.call("::tcl::info::exists", name).asBoolean()) {
        if (agreed.remove(name) != null) {
          bindings.remove(name);
        }
        continue;
      }
      ScriptValue variable = clover.get(name);
      Agreed last = agreed.get(name);
      if (!name.isEmpty() && (last == null || !last.variable().isIdenticalTo(variable))) {
        Object binding = variable.toJava();
        bindings.put(name, binding);
        agreed.put(name, new Agreed(binding, variable));
      }
    }
  }
}
