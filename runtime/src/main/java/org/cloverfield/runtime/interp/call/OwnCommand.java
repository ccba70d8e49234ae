package org.cloverfield.runtime.interp.call;

/** A value that is its own command when it is a call's first word. No command table holds it. */
public interface OwnCommand {
  /** The command, whose first word is this value or an indirect one that leads to it. */
  Command command();

  /**
   * Whether <code>{*}</code> before it, as a first word, leaves it whole and does not spread its
   * elements.
   */
  default boolean isOwnPrefix() {
    return true;
  }
}
