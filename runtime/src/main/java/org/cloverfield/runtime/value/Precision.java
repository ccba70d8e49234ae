package org.cloverfield.runtime.value;

/**
 * How many significant digits a {@link Real} prints with, which {@code tcl_precision} sets. A value
 * knows no interpreter, so the setting belongs to the thread, as it does in Tcl.
 */
public final class Precision {
  /** As many digits as it takes to read back as the same number. */
  public static final int SHORTEST = 0;

  public static final int MOST = 17;

  /** Inherited, for the coroutines that run on threads of their own. */
  private static final ThreadLocal<Integer> DIGITS = new InheritableThreadLocal<>();

  private Precision() {}

  public static int digits() {
    Integer digits = DIGITS.get();
    return digits == null ? SHORTEST : digits;
  }

  public static void set(int digits) {
    if (digits != digits()) {
      DIGITS.set(digits);
    }
  }
}
