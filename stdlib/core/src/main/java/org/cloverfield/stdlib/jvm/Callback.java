package org.cloverfield.stdlib.jvm;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.event.EventLoop;
import org.jspecify.annotations.Nullable;

/** A command prefix as a functional interface. It runs at the global level, as callbacks do. */
final class Callback implements InvocationHandler {
  private final Interp interp;
  private final Bridge bridge;
  private final EventLoop loop;
  private final Value prefix;
  private final Dialect dialect;

  private Callback(Interp interp, Value prefix) {
    this.interp = interp;
    this.bridge = Bridge.of(interp);
    this.loop = bridge.loopForCallbacks(interp);
    this.prefix = prefix.asList().shared();
    this.dialect = interp.dialect();
  }

  static Object of(Interp interp, Value prefix, Class<?> type) {
    return Proxy.newProxyInstance(
        type.getClassLoader(), new Class<?>[] {type}, new Callback(interp, prefix));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given)
      throws Throwable {
    Object[] arguments = given == null ? new Object[0] : given;
    if (method.isDefault()) {
      return InvocationHandler.invokeDefault(proxy, method, arguments);
    }
    if (method.getDeclaringClass() == Object.class) {
      return switch (method.getName()) {
        case "equals" -> proxy == arguments[0];
        case "hashCode" -> System.identityHashCode(proxy);
        default -> "script callback";
      };
    }
    if (bridge.ownsThread()) {
      return call(method, arguments);
    }
    QueuedCall queued = new QueuedCall(interp, bridge, () -> call(method, arguments));
    return queued.sendTo(loop, method.getReturnType() != void.class);
  }

  private @Nullable Object call(Method method, Object[] arguments) {
    if (interp.isClosed()) {
      throw new IllegalStateException("the callback's interpreter is closed");
    }
    Value[] words = new Value[arguments.length];
    for (int i = 0; i < words.length; i++) {
      words[i] = bridge.toScript(arguments[i]);
    }
    Frame frame = interp.switchFrame(interp.globalFrame());
    Dialect before = interp.switchDialect(dialect);
    try {
      Value result = run(words);
      Class<?> type = method.getReturnType();
      return type == void.class ? null : Conversion.apply(interp, result, type);
    } catch (ScriptError error) {
      throw error.addTrace(
          "\n    (called from Java as "
              + method.getDeclaringClass().getSimpleName()
              + "."
              + method.getName()
              + ")");
    } finally {
      interp.switchDialect(before);
      interp.switchFrame(frame);
      bridge.claimThread(); // A coroutine may have called Java from a thread of its own.
    }
  }

  private Value run(Value[] words) {
    try {
      return interp.call(prefix, words);
    } catch (ControlFlow flow) {
      throw flow.unhandled();
    }
  }
}
