package org.cloverfield.runtime.value;

import org.cloverfield.runtime.syntax.Dialect;
import org.jspecify.annotations.Nullable;

/**
 * Where a literal was written.
 *
 * @param file the source file, or null for text that was made at run time
 * @param line the line of the literal's first character, from 1
 * @param braced whether it was in braces, which lets a Cloverfield list hold comments
 * @param home runs the delayed calls that the literal holds when it is read as a list
 */
public record Origin(@Nullable String file, int line, Dialect dialect, boolean braced, Home home) {
  /** The place where code was written, as far as finding commands goes. */
  public interface Home {
    /** Runs a command at the top level of this place's namespace. */
    Value runDelayed(Value[] words);
  }

  /** The origin of a part of this literal that starts some lines further down. */
  public Origin inner(int linesDown, boolean innerBraced) {
    return linesDown == 0 && innerBraced == braced
        ? this
        : new Origin(file, line + linesDown, dialect, innerBraced, home);
  }
}
