package org.cloverfield.compiler.scripting;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.cloverfield.compiler.api.Clover;
import org.cloverfield.compiler.api.ScriptValue;
import org.jspecify.annotations.Nullable;

/**
 * A script's array among the bindings, which a host sees as a map that it cannot change. The array
 * stays in the interpreter, and is copied only when it is read or other bindings take its place.
 */
final class ArrayBinding extends AbstractMap<String, @Nullable Object> {
  private final Clover clover;
  private final String name;
  private @Nullable ScriptValue parked;

  ArrayBinding(Clover clover, String name) {
    this.clover = clover;
    this.name = name;
  }

  private ScriptValue contents() {
    return parked != null ? parked : clover.call("::tcl::array::get", name);
  }

  /** Keeps the contents, since the variable is about to go. */
  void park() {
    parked = contents();
  }

  /** Keeps nothing, since the script has unset the array. */
  void empty() {
    parked = clover.call("::list");
  }

  /** Makes an array of the contents, in this or another engine and under any name. */
  void unpark(Clover into, String variable) {
    if (into == clover) {
      into.call("::tcl::array::set", variable, contents());
      parked = variable.equals(name) ? null : parked;
    } else {
      into.call("::tcl::array::set", variable, "");
      forEach((key, value) -> into.set(variable + "(" + key + ")", value));
    }
  }

  boolean standsFor(Clover engine, String variable) {
    return clover == engine && name.equals(variable) && parked == null;
  }

  @Override
  public Set<Entry<String, @Nullable Object>> entrySet() {
    Map<String, @Nullable Object> copy = new LinkedHashMap<>();
    contents().asMap().forEach((key, value) -> copy.put(key, value.toJava()));
    return Collections.<String, @Nullable Object>unmodifiableMap(copy).entrySet();
  }
}
