package org.cloverfield.compiler.linkage;

import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import org.cloverfield.compiler.analysis.Signature;
import org.cloverfield.runtime.access.Deopt;

/** The one call site through which functions call a function, with unboxed numbers. */
public final class FunctionSite extends MutableCallSite {
  private final Signature signature;

  FunctionSite(Signature signature) {
    super(signature.type());
    this.signature = signature;
  }

  /**
   * The bootstrap method for a call to the site that the caller's unit has linked under a number.
   */
  public static CallSite link(MethodHandles.Lookup caller, String name, MethodType type, int number)
      throws IllegalAccessException {
    return (CallSite) Unit.of(caller).linked(number);
  }

  public Signature signature() {
    return signature;
  }

  /** Makes every later call fail, since the function has lost its code. */
  void refuse() {
    MethodHandle refusal =
        MethodHandles.throwException(type().returnType(), Deopt.class).bindTo(Deopt.WRONG_GUESS);
    setTarget(MethodHandles.dropArguments(refusal, 0, type().parameterList()));
  }
}
