package org.cloverfield.compiler.scripting;

import java.io.IOException;
import java.io.Reader;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.script.AbstractScriptEngine;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.cloverfield.compiler.api.Clover;
import org.cloverfield.compiler.api.CloverException;
import org.cloverfield.compiler.api.Script;
import org.cloverfield.compiler.api.ScriptValue;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** One interpreter as a JSR 223 engine. Its procedures are shared by all contexts. */
final class CloverEngine extends AbstractScriptEngine
    implements Compilable, Invocable, AutoCloseable {
  private final EngineFactory factory;
  private final Clover clover;
  private final Globals globals;
  private final ScriptMethods methods;
  private final ReentrantLock turn = new ReentrantLock();
  private ScriptContext current = context;

  CloverEngine(EngineFactory factory) {
    this.factory = factory;
    clover =
        Clover.builder()
            .language(factory.language)
            .input(ContextStreams.readingFrom(() -> current.getReader()))
            .output(ContextStreams.writingTo(() -> current.getWriter()))
            .errors(ContextStreams.writingTo(() -> current.getErrorWriter()))
            .build();
    globals = new Globals(clover);
    methods = new ScriptMethods(clover);
  }

  private <T extends @Nullable Object> T within(ScriptContext chosen, Supplier<T> action)
      throws ScriptException {
    Objects.requireNonNull(chosen);
    // A second thread must not slip its bindings in between the loading and the run.
    if (!turn.tryLock()) {
      throw new IllegalStateException("another thread is using the interpreter");
    }
    ScriptContext outer = current;
    boolean nested = turn.getHoldCount() > 1;
    try {
      if (nested) {
        globals.store(outer);
      }
      current = chosen;
      globals.load(chosen);
      try {
        return action.get();
      } finally {
        globals.store(chosen);
        if (nested) {
          globals.load(outer);
        }
      }
    } catch (CloverException error) {
      throw translate(error);
    } finally {
      current = outer;
      turn.unlock();
    }
  }

  private static ScriptException translate(CloverException error) {
    ScriptException translated =
        new ScriptException(error.getMessage(), error.file(), error.line());
    translated.initCause(error);
    return translated;
  }

  private static @Nullable String fileOf(ScriptContext context) {
    return context.getAttribute(FILENAME) instanceof String name ? name : null;
  }

  private static String textOf(Reader reader) throws ScriptException {
    try {
      return reader.readAllAsString();
    } catch (IOException failure) {
      throw new ScriptException(failure);
    }
  }

  @Override
  public @Nullable Object eval(String script, ScriptContext chosen) throws ScriptException {
    return this.<@Nullable Object>within(
        chosen, () -> clover.compile(script, fileOf(chosen)).run().toJava());
  }

  @Override
  public @Nullable Object eval(Reader reader, ScriptContext chosen) throws ScriptException {
    return eval(textOf(reader), chosen);
  }

  @Override
  public CompiledScript compile(String text) throws ScriptException {
    Script script = within(context, () -> clover.compile(text, fileOf(context)));
    return new CompiledScript() {
      @Override
      public @Nullable Object eval(ScriptContext chosen) throws ScriptException {
        return CloverEngine.this.<@Nullable Object>within(chosen, () -> script.run().toJava());
      }

      @Override
      public ScriptEngine getEngine() {
        return CloverEngine.this;
      }
    };
  }

  @Override
  public CompiledScript compile(Reader reader) throws ScriptException {
    return compile(textOf(reader));
  }

  private boolean isCommand(String name) {
    return !clover.call("::tcl::namespace::which", "-command", name).asString().isEmpty();
  }

  @Override
  public @Nullable Object invokeFunction(String name, @Nullable Object... arguments)
      throws ScriptException, NoSuchMethodException {
    if (!isCommand(Objects.requireNonNull(name))) {
      throw new NoSuchMethodException(name);
    }
    return this.<@Nullable Object>within(context, () -> clover.call(name, arguments).toJava());
  }

  @Override
  public @Nullable Object invokeMethod(Object target, String name, @Nullable Object... arguments)
      throws ScriptException, NoSuchMethodException {
    Object object = checkObject(target);
    try {
      return this.<@Nullable Object>within(
          context, () -> callMethod(object, name, arguments).toJava());
    } catch (ScriptException failure) {
      if (failure.getCause() instanceof CloverException error
          && (error.code().equals(List.of("TCL", "LOOKUP", "METHOD", name))
              || error.code().equals(List.of("TCL", "LOOKUP", "SUBCOMMAND", name)))) {
        throw new NoSuchMethodException(name);
      }
      throw failure;
    }
  }

  private Object checkObject(@Nullable Object target) {
    if (target instanceof String name && isCommand(name)) {
      return name;
    }
    throw new IllegalArgumentException("not the name of an object or an ensemble: " + target);
  }

  private ScriptValue callMethod(Object target, String name, @Nullable Object[] arguments) {
    @Nullable Object[] words = new Object[arguments.length + 1];
    words[0] = Objects.requireNonNull(name);
    System.arraycopy(arguments, 0, words, 1, arguments.length);
    return clover.call(target, words);
  }

  @Override
  public <T> @Nullable T getInterface(Class<T> type) {
    T implementation = implement(null, type);
    return required(type).allMatch(this::isCommand) ? implementation : null;
  }

  @Override
  public <T> @Nullable T getInterface(Object target, Class<T> type) {
    if (target instanceof Value closure) {
      requireInterface(type);
      return required(type).count() == 1
          ? clover.call("::list", closure).asList().getFirst().as(type)
          : null;
    }
    Object object = checkObject(target);
    T implementation = implement(object, type);
    return required(type).allMatch(name -> methods.has(object, name)) ? implementation : null;
  }

  /** The names of the methods that a script must supply. */
  private static Stream<String> required(Class<?> type) {
    return Arrays.stream(type.getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()) && !isObjects(method))
        .map(Method::getName)
        .distinct();
  }

  private static boolean isObjects(Method method) {
    return Arrays.stream(Object.class.getMethods())
        .anyMatch(
            own ->
                own.getName().equals(method.getName())
                    && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
  }

  private static void requireInterface(@Nullable Class<?> type) {
    if (type == null || !type.isInterface()) {
      throw new IllegalArgumentException("not an interface: " + type);
    }
  }

  private <T> T implement(@Nullable Object target, Class<T> type) {
    requireInterface(type);
    InvocationHandler handler =
        (proxy, method, given) ->
            dispatch(target, proxy, method, given == null ? new Object[0] : given);
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private @Nullable Object dispatch(
      @Nullable Object target, Object proxy, Method method, Object[] arguments) throws Throwable {
    String name = method.getName();
    if (method.getDeclaringClass() == Object.class) {
      return switch (name) {
        case "equals" -> proxy == arguments[0];
        case "hashCode" -> System.identityHashCode(proxy);
        default -> "script interface";
      };
    }
    if (method.isDefault()) {
      return InvocationHandler.invokeDefault(proxy, method, arguments);
    }
    try {
      return this.<@Nullable Object>within(
          context,
          () -> {
            ScriptValue result =
                target == null ? clover.call(name, arguments) : callMethod(target, name, arguments);
            return method.getReturnType() == void.class ? null : result.as(method.getReturnType());
          });
    } catch (ScriptException failure) {
      throw Objects.requireNonNullElse(failure.getCause(), failure);
    }
  }

  @Override
  public Bindings createBindings() {
    return new SimpleBindings();
  }

  @Override
  public ScriptEngineFactory getFactory() {
    return factory;
  }

  @Override
  public void close() {
    globals.close();
    clover.close();
  }
}
