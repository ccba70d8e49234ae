package org.cloverfield.stdlib.jvm;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.List;
import jdk.dynalink.CallSiteDescriptor;
import jdk.dynalink.DynamicLinkerFactory;
import jdk.dynalink.Operation;
import jdk.dynalink.StandardNamespace;
import jdk.dynalink.StandardOperation;
import jdk.dynalink.beans.BeansLinker;
import jdk.dynalink.beans.StaticClass;
import jdk.dynalink.linker.GuardedInvocation;
import jdk.dynalink.linker.LinkerServices;
import jdk.dynalink.linker.support.SimpleLinkRequest;
import org.jspecify.annotations.Nullable;

/**
 * Links a chosen overload with Dynalink, which finds the public type through which a method of a
 * hidden class can be called, and binds the methods that ask who their caller is.
 */
final class Linker {
  private final LinkerServices services =
      new DynamicLinkerFactory().createLinker().getLinkerServices();
  private final MethodHandles.Lookup caller;

  Linker(ClassLoader loader) {
    caller = Caller.seeing(loader);
  }

  /** A handle that takes a receiver and the arguments, or null if the target is hidden. */
  @Nullable MethodHandle link(Class<?> owner, @Nullable Object receiver, Executable target)
      throws Throwable {
    List<Class<?>> parameters = List.of(target.getParameterTypes());
    if (target instanceof Method it && receiver == null && it.getDeclaringClass() != owner) {
      return inheritedStatic(owner, it);
    }
    String signature = String.join(",", parameters.stream().map(Class::getCanonicalName).toList());
    Object holder = receiver != null ? receiver : StaticClass.forClass(owner);
    MethodHandle call;
    if (target instanceof Method it) {
      Class<?> result = it.getReturnType().isPrimitive() ? it.getReturnType() : Object.class;
      Operation get =
          StandardOperation.GET
              .withNamespace(StandardNamespace.METHOD)
              .named(target.getName() + "(" + signature + ")");
      MethodHandle getter = invocation(get, MethodType.genericMethodType(1), holder);
      Object method = getter == null ? null : getter.invoke(holder);
      call =
          bound(
              StandardOperation.CALL,
              method,
              MethodType.methodType(result, parameters).insertParameterTypes(0, Object.class));
    } else {
      call =
          bound(
              StandardOperation.NEW,
              BeansLinker.getConstructorMethod(owner, signature),
              MethodType.methodType(Object.class, parameters));
      call = call == null ? null : MethodHandles.dropArguments(call, 0, Object.class);
    }
    return call;
  }

  /** Dynalink shows only the static methods that a class itself declares. */
  private @Nullable MethodHandle inheritedStatic(Class<?> owner, Method method)
      throws NoSuchMethodException {
    MethodType type = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
    try {
      MethodHandle call = caller.findStatic(owner, method.getName(), type).asFixedArity();
      Class<?> result = type.returnType().isPrimitive() ? type.returnType() : Object.class;
      return MethodHandles.dropArguments(
          call.asType(type.changeReturnType(result)), 0, Object.class);
    } catch (IllegalAccessException hidden) {
      return null;
    }
  }

  private @Nullable MethodHandle bound(
      Operation operation, @Nullable Object callable, MethodType type) throws Exception {
    if (callable == null) {
      return null;
    }
    Object[] arguments = new Object[type.parameterCount() + 1];
    arguments[0] = callable;
    MethodHandle handle =
        invocation(operation, type.insertParameterTypes(0, Object.class), arguments);
    return handle == null ? null : handle.bindTo(callable);
  }

  /** The guard is left out: a site is only ever given the classes that it was linked for. */
  private @Nullable MethodHandle invocation(
      Operation operation, MethodType type, Object... arguments) throws Exception {
    GuardedInvocation found =
        services.getGuardedInvocation(
            new SimpleLinkRequest(
                new CallSiteDescriptor(caller, operation, type), false, arguments));
    return found == null ? null : found.getInvocation().asType(type);
  }
}
