package org.cloverfield.runtime.value;

/** The value with no string form. */
public final class Null extends Indirect {
  public static final Null VALUE = new Null();

  private Null() {}

  @Override
  Value target() {
    ScriptError misuse =
        new ScriptError(
            "can't use null as a string, number or list: test for it with isnull",
            "CLOVER",
            "NULL");
    misuse.aboutNull = true;
    throw misuse;
  }
}
