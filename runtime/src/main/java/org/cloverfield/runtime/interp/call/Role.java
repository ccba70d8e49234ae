package org.cloverfield.runtime.interp.call;

/** What a command does with one of its arguments. */
public enum Role {
  /** Anything: it may be kept, and later read as a list or run. */
  VALUE,
  /** It is only ever text. */
  TEXT,
  /** It goes into new text, which may be a script. */
  FRAGMENT,
  /** It is only read as a list, whose elements are values. */
  LIST,
  EXPRESSION,
  /** One of several words that are joined into an expression. */
  EXPRESSION_PART,
  /** The text of {@code subst}. */
  TEMPLATE,
  /** A script that runs with the same variables. */
  SCRIPT,
  /** One of several words that are joined into a script. */
  SCRIPT_PART,
  /** A script that runs at the top level, later. */
  CALLBACK,
  /** A script that runs where the names that it uses cannot be known. */
  ELSEWHERE,
  /** The script of {@code namespace eval}. */
  NAMESPACE,
  /** The script of {@code oo::define} and its kind. */
  DEFINITIONS,
  /** The body of a procedure or closure. */
  BODY,
  METHOD,
  PARAMETERS,
  /** Parameters, a body and perhaps a namespace. */
  LAMBDA,
  /** The patterns and scripts of {@code switch}. */
  ARMS,
  /** The name of a variable that must exist. */
  READ,

  /** The name of a variable that may be set. */
  WRITE,
  /** A list of such names. */
  WRITES,
  /** The name of a namespace's variable, which gets a local name. */
  LINK;

  /** Whether the whole argument is one script. */
  public boolean isScript() {
    return switch (this) {
      case SCRIPT, CALLBACK, ELSEWHERE, NAMESPACE, DEFINITIONS, BODY, METHOD -> true;
      default -> false;
    };
  }

  /** Whether it is the name of one variable of the caller's. */
  public boolean isVariable() {
    return this == READ || this == WRITE;
  }
}
