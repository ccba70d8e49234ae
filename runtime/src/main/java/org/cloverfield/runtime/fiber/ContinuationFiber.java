package org.cloverfield.runtime.fiber;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * A fiber on the JDK's own continuations. They are internal, so they are reached through method
 * handles, and only where the host exports {@code jdk.internal.vm}.
 */
final class ContinuationFiber implements Fiber {
  private final Object continuation;

  private static final class Handles {
    static final MethodHandle CREATE;
    static final MethodHandle RUN;
    static final MethodHandle YIELD;

    static {
      try {
        Class<?> scopeClass = Class.forName("jdk.internal.vm.ContinuationScope");
        Class<?> type = Class.forName("jdk.internal.vm.Continuation");
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        Object scope = scopeClass.getConstructor(String.class).newInstance("coroutine");
        CREATE =
            lookup
                .findConstructor(
                    type, MethodType.methodType(void.class, scopeClass, Runnable.class))
                .bindTo(scope)
                .asType(MethodType.methodType(Object.class, Runnable.class));
        RUN =
            lookup
                .findVirtual(type, "run", MethodType.methodType(void.class))
                .asType(MethodType.methodType(void.class, Object.class));
        YIELD =
            lookup
                .findStatic(type, "yield", MethodType.methodType(boolean.class, scopeClass))
                .bindTo(scope);
      } catch (ReflectiveOperationException missing) {
        throw new LinkageError("this JDK's continuations are not as expected", missing);
      }
    }
  }

  static boolean isAvailable() {
    return Object.class.getModule().isExported("jdk.internal.vm", Fiber.class.getModule());
  }

  ContinuationFiber(Runnable task) {
    try {
      continuation = (Object) Handles.CREATE.invokeExact(task);
    } catch (Throwable failure) {
      throw unchecked(failure);
    }
  }

  @Override
  public void resume() {
    try {
      Handles.RUN.invokeExact(continuation);
    } catch (Throwable failure) {
      throw unchecked(failure);
    }
  }

  @Override
  public boolean suspend() {
    try {
      return (boolean) Handles.YIELD.invokeExact();
    } catch (IllegalStateException pinned) {
      return false;
    } catch (Throwable failure) {
      throw unchecked(failure);
    }
  }

  private static RuntimeException unchecked(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    return failure instanceof RuntimeException runtime
        ? runtime
        : new IllegalStateException(failure);
  }
}
