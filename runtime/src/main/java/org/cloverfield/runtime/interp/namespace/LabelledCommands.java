package org.cloverfield.runtime.interp.namespace;

import java.util.function.Function;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.OwnCommand;
import org.jspecify.annotations.Nullable;

/**
 * A service that finds an {@link OwnCommand}'s command from its text alone. It is asked about a
 * name that no command has, before {@code unknown} is.
 */
public record LabelledCommands(Function<String, @Nullable Command> finder) {}
