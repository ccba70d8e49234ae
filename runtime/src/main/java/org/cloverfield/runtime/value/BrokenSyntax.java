package org.cloverfield.runtime.value;

import org.cloverfield.runtime.syntax.SyntaxError;

/** A syntax error, kept until the code before it has run. */
public final class BrokenSyntax extends Internal {
  private final SyntaxError error;
  private final Origin place;
  private final String culprit;

  public BrokenSyntax(SyntaxError error, Origin place, String culprit) {
    this.culprit = culprit;
    this.error = error;
    this.place = place;
  }

  public ScriptError toError() {
    ScriptError raised = ScriptError.of(error);
    raised.locate(place, culprit);
    return raised;
  }

  public static Value raise(BrokenSyntax broken) {
    throw broken.toError();
  }

  @Override
  public String toString() {
    return String.valueOf(error.getMessage());
  }
}
