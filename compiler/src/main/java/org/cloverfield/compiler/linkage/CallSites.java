package org.cloverfield.compiler.linkage;

import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.cloverfield.compiler.support.Callee;

/** The bootstrap methods of generated code's {@code invokedynamic} instructions. */
public final class CallSites {
  private CallSites() {}

  /** A call with unboxed arguments to a frameless procedure, whose unit the caller has linked. */
  public static CallSite procedure(
      MethodHandles.Lookup caller, String name, MethodType type, int linked)
      throws IllegalAccessException {
    return ((Unit) Unit.of(caller).linked(linked)).directSite();
  }

  /** Yields the command for a call with a fixed name, whose {@code Callee} is a constant. */
  public static CallSite command(
      MethodHandles.Lookup caller, String name, MethodType type, int constant)
      throws IllegalAccessException {
    return new CommandSite(type, (Callee) Unit.of(caller).constant(constant));
  }
}
