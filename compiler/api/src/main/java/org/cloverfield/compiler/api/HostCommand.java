package org.cloverfield.compiler.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command that is written in Java. */
@FunctionalInterface
public interface HostCommand {
  /**
   * Runs the command.
   *
   * @param arguments the words after the command's name
   * @return the result, which is converted as by {@link Clover#set}
   * @throws Exception to raise an error whose code is {@code JAVA}, the class and the message
   */
  @Nullable Object run(List<ScriptValue> arguments) throws Exception;
}
