package org.cloverfield.runtime.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Text that cannot be parsed. The parser fills in the details before it lets one out. */
public final class SyntaxError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int offset;
  private final boolean incomplete;
  private transient List<String> errorCode = List.of();
  private @Nullable String traceNote;
  private @Nullable String cloverHint;
  private int commandStart;
  private int commandEnd;

  SyntaxError(String message, int offset, boolean incomplete) {
    super(message, null, false, false);
    this.offset = offset;
    this.incomplete = incomplete;
    this.commandEnd = offset + 1;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }

  /** The place to show: the unclosed opener, say, or the quote or comment that hid its partner. */
  public int offset() {
    return offset;
  }

  /** The words of {@code errorCode}; empty for {@code NONE}. */
  public List<String> errorCode() {
    return errorCode;
  }

  /** Whether more text could mend the error. */
  public boolean incomplete() {
    return incomplete;
  }

  /** A line for {@code errorInfo}, without its indent. */
  public @Nullable String traceNote() {
    return traceNote;
  }

  /** Where the broken command begins; 0 if the text was no script. */
  public int commandStart() {
    return commandStart;
  }

  /** The end of as much of the broken command as {@code errorInfo} quotes. */
  public int commandEnd() {
    return commandEnd;
  }

  /** Advice for Cloverfield code, when Tcl's list rules failed at what looks like a modifier. */
  public @Nullable String cloverHint() {
    return cloverHint;
  }

  SyntaxError withCode(String... words) {
    errorCode = List.of(words);
    return this;
  }

  SyntaxError withTraceNote(String note) {
    traceNote = note;
    return this;
  }

  SyntaxError withCloverHint(String hint) {
    cloverHint = hint;
    return this;
  }

  /** Places the error in a command. Tcl quotes the offending character only if it is ASCII. */
  SyntaxError inCommand(String text, int start) {
    commandStart = start;
    commandEnd = offset < text.length() && text.charAt(offset) < 0x80 ? offset + 1 : offset;
    return this;
  }
}
