package org.cloverfield.runtime.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The text given to {@code subst}: the parts before a syntax error, then the error, if any. */
public record Template(List<Word> parts, @Nullable SyntaxError error) {}
