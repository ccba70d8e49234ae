package org.cloverfield.runtime.interp;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A service that finds an {@link OwnCommand}'s command from its text alone. It is asked about a
 * name that no command has, before {@code unknown} is.
 */
public record LabelledCommands(Function<String, @Nullable Command> finder) {}
