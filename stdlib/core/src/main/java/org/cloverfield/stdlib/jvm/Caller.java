package org.cloverfield.stdlib.jvm;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * The class that Java takes for a script's. Methods such as {@code DriverManager.getConnection}
 * search their caller's loader, so a copy of it is defined below the loader that scripts use.
 */
final class Caller extends ClassLoader {
  /** The class that is copied. It refers to nothing but the JDK. */
  public static final class Script implements Supplier<MethodHandles.Lookup> {
    @Override
    public MethodHandles.Lookup get() {
      return MethodHandles.lookup();
    }
  }

  private Caller(ClassLoader parent) {
    super(parent);
  }

  static MethodHandles.Lookup seeing(ClassLoader loader) {
    if (loader == Script.class.getClassLoader()) {
      return new Script().get();
    }
    try (InputStream in = Script.class.getResourceAsStream("Caller$Script.class")) {
      byte[] bytes = Objects.requireNonNull(in).readAllBytes();
      Class<?> copy = new Caller(loader).defineClass(null, bytes, 0, bytes.length);
      return (MethodHandles.Lookup) ((Supplier<?>) copy.getConstructor().newInstance()).get();
    } catch (IOException | ReflectiveOperationException failure) {
      throw new LinkageError("cannot define the caller of scripts", failure);
    }
  }
}
