package org.cloverfield.stdlib.jvm;

import java.lang.invoke.MethodHandle;
import java.util.List;
import org.cloverfield.runtime.interp.call.Bindable;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A command that calls static methods, and tells the compiler which of its calls are pure. */
abstract class StaticCaller extends Command implements Bindable {
  final Bridge bridge;

  /** How many words after the command's name say which method it is. */
  private final int naming;

  StaticCaller(Bridge bridge, int naming) {
    this.bridge = bridge;
    this.naming = naming;
  }

  /** The methods that the words after the command's name mean, if they are known and pure. */
  abstract @Nullable Overloads pureMethods(List<? extends @Nullable Value> arguments);

  @Override
  public final boolean isIsolatedWith(List<@Nullable Value> arguments) {
    return arguments.size() >= naming && pureMethods(arguments) != null;
  }

  @Override
  public final @Nullable MethodHandle bind(List<Value> leading, List<Class<?>> types) {
    return leading.size() >= naming && pureMethods(leading) instanceof Overloads methods
        ? NumericBinding.bind(bridge, methods, leading.subList(naming, leading.size()), types)
        : null;
  }
}
