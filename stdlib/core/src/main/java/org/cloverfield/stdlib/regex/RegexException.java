package org.cloverfield.stdlib.regex;

/** A pattern that does not compile. The message and the code are the ones that Tcl reports. */
public final class RegexException extends Exception {
  private static final long serialVersionUID = 1L;

  private final String code;

  RegexException(String code, String message) {
    super(message, null, false, false);
    this.code = code;
  }

  /** Returns the POSIX-style name of the error, such as {@code REG_EPAREN}. */
  public String code() {
    return code;
  }
}
