package org.cloverfield.runtime.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The commands before a syntax error, then the error, if there is one. */
public record Script(List<Command> commands, @Nullable SyntaxError error) {}
