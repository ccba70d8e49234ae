package org.cloverfield.stdlib.jvm;

import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.cloverfield.runtime.interp.ExitRequest;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.event.EventLoop;
import org.cloverfield.stdlib.interps.Family;
import org.jspecify.annotations.Nullable;

/** What a family of interpreters knows of Java, and the passage of values between the two. */
public final class Bridge {
  final Handles handles = new Handles();
  private final List<Runnable> awaitingCallback = new ArrayList<>();
  private final Set<String> libraries = new HashSet<>();
  private ClassLoader loader;
  private @Nullable InlineClasses inlineClasses;
  private final Map<Class<?>, JavaClass> classes = new HashMap<>();
  private @Nullable Linker linker;

  /** The thread that last went from a script into Java, which alone may call back. */
  private @Nullable Thread visitor;

  private @Nullable Gate gate;
  private @Nullable EventLoop callbackLoop;

  /** How a host lets a callback into its interpreter. It throws if that is in other use. */
  public interface Gate {
    @Nullable Object admit(Supplier<@Nullable Object> callback);
  }

  private Bridge() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    loader = context != null ? context : Bridge.class.getClassLoader();
  }

  public static Bridge of(Interp interp) {
    Bridge known = interp.root().existingService(Bridge.class);
    return known != null ? known : interp.root().addService(new Bridge());
  }

  /** The bridge, for an interpreter that is about to call Java. */
  static Bridge forCall(Interp interp) {
    if (Family.of(interp).isSafe()) {
      throw new ScriptError("a safe interpreter cannot call Java", "CLOVER", "JAVA", "UNSAFE");
    }
    Bridge bridge = of(interp);
    bridge.claimThread();
    return bridge;
  }

  /** Makes the current thread the one that may run this family's callbacks. */
  public void claimThread() {
    visitor = Thread.currentThread();
  }

  /** Refuses callbacks until a script next goes into Java. */
  public void releaseThread() {
    visitor = null;
  }

  public void admitThrough(Gate hostsGate) {
    gate = hostsGate;
  }

  /** Whether this thread has come from a script, and so may call back at once. */
  boolean ownsThread() {
    return visitor == Thread.currentThread();
  }

  /** Whether the script is in a wait of Java's, where it runs no events. Any thread may ask. */
  boolean isWaitingInJava() {
    return visitor instanceof Thread thread && thread.getState() == Thread.State.WAITING;
  }

  @Nullable Gate gate() {
    return gate;
  }

  /** The loop to which other threads post callbacks, so that a wait for events is never futile. */
  EventLoop loopForCallbacks(Interp interp) {
    if (callbackLoop == null) {
      callbackLoop = EventLoop.of(interp);
      callbackLoop.expect(1);
      awaitingCallback.forEach(Runnable::run);
      awaitingCallback.clear();
    }
    return callbackLoop;
  }

  boolean hasCallbacks() {
    return callbackLoop != null;
  }

  void onFirstCallback(Runnable action) {
    awaitingCallback.add(action);
  }

  InlineClasses inlineClasses() {
    if (inlineClasses == null) {
      inlineClasses = new InlineClasses(loader);
      loader = inlineClasses;
    }
    return inlineClasses;
  }

  /** Lets scripts, their later inline Java and their later tasks see a library. */
  void require(Interp interp, String coordinates) {
    if (loader.getResource(JavaLibraries.markOf(coordinates)) != null
        || !libraries.add(coordinates)) {
      return;
    }
    List<URL> jars = new ArrayList<>();
    try {
      for (Path jar : JavaLibraries.jarsOf(interp, coordinates)) {
        jars.add(jar.toUri().toURL());
      }
    } catch (MalformedURLException | ScriptError failure) {
      libraries.remove(coordinates);
      throw failure(failure);
    }
    loader = new URLClassLoader(jars.toArray(new URL[0]), loader);
    inlineClasses = null;
    linker = null;
    // Libraries look there for their services. A host's thread is not ours to change.
    if (interp.root().existingService(ExitRequest.EndsProcess.class) != null) {
      Thread.currentThread().setContextClassLoader(loader);
    }
  }

  String labelOf(Object object) {
    return object.getClass().getName() + "#" + handles.number(object);
  }

  /** Where scripts find classes. */
  public ClassLoader loader() {
    return loader;
  }

  Linker linker() {
    if (linker == null) {
      linker = new Linker(loader);
    }
    return linker;
  }

  JavaClass classOf(Class<?> type) {
    JavaClass known = classes.get(type);
    if (known == null) {
      known = new JavaClass(this, type);
      classes.put(type, known);
    }
    return known;
  }

  /** A Java value as a script's: plain data is copied, and anything else is held. */
  public Value toScript(@Nullable Object object) {
    if (object == null) {
      return Null.VALUE;
    }
    if (object instanceof Integer
        || object instanceof Long
        || object instanceof Short
        || object instanceof Byte) {
      return Int.of(((Number) object).longValue());
    }
    if (object instanceof Double || object instanceof Float) {
      return Real.of(((Number) object).doubleValue());
    }
    if (object instanceof String || object instanceof Character) {
      return Text.of(object.toString());
    }
    if (object instanceof Boolean truth) {
      return Int.of(truth);
    }
    if (object instanceof byte[] bytes) {
      return Text.ofBytes(bytes.clone());
    }
    return object instanceof Value value ? value : hold(object);
  }

  /** The value through which a script uses an object. */
  Value hold(Object object) {
    if (object instanceof Map) {
      return handles.container(object, () -> new JavaMap(this, object));
    }
    if (object instanceof Collection || object.getClass().isArray()) {
      return handles.container(object, () -> new JavaList(this, object));
    }
    if (object instanceof Record && JavaRecord.isReadable(object.getClass())) {
      return new JavaRecord(this, object);
    }
    if (JavaSequence.reads(object)) {
      return handles.container(object, () -> new JavaSequence(this, object));
    }
    return new JavaObject(this, object, object.getClass());
  }

  /** A script's value as Java gets it where any object will do. */
  public static @Nullable Object toJava(Value value) {
    Value plain = Kind.plain(value);
    if (plain instanceof Held held) {
      return held.object();
    }
    return switch (Kind.of(plain)) {
      case NULL -> null;
      case INT -> Integer.valueOf(plain.asInt());
      case LONG -> Long.valueOf(plain.asLong());
      case BIG -> plain.asInteger().toBigInteger();
      case REAL -> Double.valueOf(plain.asNumber().toDouble());
      case BYTES -> plain.asBytes().clone();
      case LIST -> elements(plain);
      case DICT -> entries(plain);
      case CLOSURE, FOREIGN -> Aggregate.share(plain);
      default -> plain.toString();
    };
  }

  /** A script's value as one of a type. A safe interpreter may not name a class with it. */
  public static @Nullable Object toJava(Interp interp, Value value, Class<?> type) {
    boolean refused = Family.of(interp).isSafe() && !Conversion.isCallback(type);
    return Conversion.apply(refused ? null : interp, value, type);
  }

  static List<@Nullable Object> elements(Value list) {
    List<@Nullable Object> copy = new ArrayList<>();
    for (Value element : list.asList()) {
      copy.add(toJava(element));
    }
    return copy;
  }

  /** A dict's keys are strings, whatever they spell. */
  static Map<String, @Nullable Object> entries(Value dict) {
    Map<String, @Nullable Object> copy = new LinkedHashMap<>();
    Value[] pairs = dict.asDict().toArray();
    for (int i = 0; i < pairs.length; i += 2) {
      copy.put(pairs[i].toString(), toJava(pairs[i + 1]));
    }
    return copy;
  }

  /** What to throw in a script for what Java threw. A script's own endings pass through. */
  public RuntimeException failure(Throwable thrown) {
    if (thrown instanceof Unwind || thrown instanceof ExitRequest) {
      return (RuntimeException) thrown;
    }
    if (thrown instanceof VirtualMachineError exhausted) {
      throw exhausted;
    }
    String message = Objects.requireNonNullElse(thrown.getMessage(), "");
    return new ScriptError(thrown.toString(), "JAVA", thrown.getClass().getName(), message)
        .withOption("-exception", hold(thrown));
  }

  /** Runs a container's operation, which is Java's code and so may throw or call back. */
  <T extends @Nullable Object> T guarded(Supplier<T> operation) {
    claimThread();
    try {
      return operation.get();
    } catch (RuntimeException thrown) {
      throw failure(thrown);
    }
  }

  /**
   * How another thread defines a command of {@code java import} or {@code java proc}, given a
   * namespace and a name. It is null for any other command.
   */
  public static @Nullable BiConsumer<Namespace, String> copierOf(@Nullable Command command) {
    if (command instanceof InlineProcedure procedure) {
      return procedure.definition::defineAs;
    }
    if (!(command instanceof JavaCommand.Imported imported)) {
      return null;
    }
    Class<?> type = imported.target.type;
    return (holder, _) -> JavaCommand.importClass(holder, of(holder.interp()).classOf(type));
  }
}
