package org.cloverfield.compiler.ir;

import java.nio.CharBuffer;
import org.cloverfield.runtime.value.Origin;
import org.jspecify.annotations.Nullable;

/**
 * What surrounds an instruction, innermost first. It says how an error's trace grows and where an
 * ending other than ok goes, so running code needs no handlers and keeps no stack of them.
 */
public sealed interface Context {
  @Nullable Context outer();

  /**
   * A command.
   *
   * @param script the text that it is part of
   * @param origin where the command starts
   * @param alwaysQuoted whether a trace quotes it even after quoting a command inside it
   */
  record InCommand(
      @Nullable Context outer,
      String script,
      int start,
      int end,
      Origin origin,
      boolean alwaysQuoted)
      implements Context {
    /** Its text, which is not copied out of the script until it is read. */
    public CharSequence text() {
      return CharBuffer.wrap(script, start, end);
    }
  }

  /**
   * A script that Tcl runs as one of its own, so that lines count from its start.
   *
   * @param note what the trace calls it, such as {@code "for" body}, or empty for nothing
   * @param numbered whether the note gives a line
   * @param start where it was written, or null if no command is lowered inside it
   */
  record InBody(@Nullable Context outer, String note, boolean numbered, @Nullable Origin start)
      implements Context {}

  /** A loop's body. A null label lets {@code continue} pass. */
  record InLoop(@Nullable Context outer, Label onBreak, @Nullable Label onContinue)
      implements Context {}

  /** A script whose every ending but ok goes to a handler, as an {@code Ending} in a temporary. */
  record InCatch(@Nullable Context outer, Label handler, int temporary) implements Context {}
}
