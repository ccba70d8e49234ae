package org.cloverfield.compiler.linkage;

import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import org.cloverfield.compiler.analysis.Signature;
import org.cloverfield.runtime.access.Deopt;
import org.jspecify.annotations.Nullable;

/**
 * The way by which functions call a function, with unboxed numbers. Its call site is made for the
 * first such call, since the JDK takes ten milliseconds to set up for those.
 */
public final class FunctionSite {
  private final Signature signature;
  private MethodHandles.@Nullable Lookup compiled;
  private @Nullable MutableCallSite site;

  FunctionSite(Signature signature) {
    this.signature = signature;
  }

  /**
   * The bootstrap method for a call to the site that the caller's unit has linked under a number.
   */
  public static CallSite link(MethodHandles.Lookup caller, String name, MethodType type, int number)
      throws ReflectiveOperationException {
    FunctionSite callee = (FunctionSite) Unit.of(caller).linked(number);
    if (callee.site == null) {
      MethodHandles.Lookup code = callee.compiled;
      callee.site =
          new MutableCallSite(
              code == null ? refusal(type) : code.findStatic(code.lookupClass(), "run", type));
    }
    return callee.site;
  }

  public Signature signature() {
    return signature;
  }

  void leadTo(MethodHandles.Lookup defined) {
    compiled = defined;
  }

  /** Makes every later call fail, since the function has lost its code. */
  void refuse() {
    compiled = null;
    if (site != null) {
      site.setTarget(refusal(site.type()));
    }
  }

  private static MethodHandle refusal(MethodType type) {
    MethodHandle refusal =
        MethodHandles.throwException(type.returnType(), Deopt.class).bindTo(Deopt.WRONG_GUESS);
    return MethodHandles.dropArguments(refusal, 0, type.parameterList());
  }
}
