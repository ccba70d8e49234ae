package org.cloverfield.runtime.operation;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Locale;

/**
 * The math functions whose last digit depends on the library. Tcl's come from the C library, so
 * these do too where that may be called, and otherwise from the JDK.
 */
public enum Libm {
  ACOS,
  ASIN,
  ATAN,
  ATAN2,
  COS,
  COSH,
  EXP,
  HYPOT,
  LOG,
  LOG10,
  POW,
  SIN,
  SINH,
  TAN,
  TANH;

  private static final boolean AVAILABLE =
      Libm.class.getModule().isNativeAccessEnabled()
          && "Linux".equals(System.getProperty("os.name"));

  public double of(double x) {
    return of(x, 0);
  }

  public double of(double x, double y) {
    if (!AVAILABLE) {
      return inJava(x, y);
    }
    try {
      return (double) Linked.HANDLE.invokeExact(Linked.ADDRESSES[ordinal()], x, y);
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable impossible) {
      throw new AssertionError(impossible);
    }
  }

  private double inJava(double x, double y) {
    return switch (this) {
      case ACOS -> Math.acos(x);
      case ASIN -> Math.asin(x);
      case ATAN -> Math.atan(x);
      case ATAN2 -> Math.atan2(x, y);
      case COS -> Math.cos(x);
      case COSH -> Math.cosh(x);
      case EXP -> Math.exp(x);
      case HYPOT -> Math.hypot(x, y);
      case LOG -> Math.log(x);
      case LOG10 -> Math.log10(x);
      case POW -> x == 1 || (x == -1 && Double.isInfinite(y)) ? 1 : Math.pow(x, y);
      case SIN -> Math.sin(x);
      case SINH -> Math.sinh(x);
      case TAN -> Math.tan(x);
      case TANH -> Math.tanh(x);
    };
  }

  /** One handle serves all, since a function of one double never looks at a second. */
  private static final class Linked {
    private static final ValueLayout REAL = ValueLayout.JAVA_DOUBLE;
    static final MemorySegment[] ADDRESSES = new MemorySegment[values().length];

    @SuppressWarnings("restricted")
    static final MethodHandle HANDLE =
        Linker.nativeLinker()
            .downcallHandle(FunctionDescriptor.of(REAL, REAL, REAL), Linker.Option.critical(false));

    static {
      for (Libm function : values()) {
        String name = function.name().toLowerCase(Locale.ROOT);
        ADDRESSES[function.ordinal()] = Linker.nativeLinker().defaultLookup().findOrThrow(name);
      }
    }
  }
}
