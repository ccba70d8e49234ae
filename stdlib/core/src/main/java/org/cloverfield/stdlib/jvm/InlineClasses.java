package org.cloverfield.stdlib.jvm;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/**
 * Loads the classes that a family's scripts hold as source. They come from the program's jar, or
 * else the user's cache, or else the compiler. A task's loader has its parent's above it.
 */
final class InlineClasses extends ClassLoader {
  private final Map<String, byte[]> classes = new ConcurrentHashMap<>();

  /** The digests of what has been added, and whether later sources may use each. */
  private final Map<String, Boolean> sources = new ConcurrentHashMap<>();

  InlineClasses(ClassLoader parent) {
    super(parent);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    if (classes.get(name) instanceof byte[] bytes) {
      return defineClass(name, bytes, 0, bytes.length);
    }
    throw new ClassNotFoundException(name);
  }

  /** Makes a source's classes loadable. To add one again does nothing. */
  void add(Interp interp, InlineSource source, @Nullable Origin origin) {
    Map<String, byte[]> earlier = new HashMap<>();
    Map<String, Boolean> added = new TreeMap<>();
    for (ClassLoader each = this; each != null; each = each.getParent()) {
      if (each instanceof InlineClasses inline) {
        earlier.putAll(inline.classes);
        added.putAll(inline.sources);
      }
    }
    if (added.containsKey(source.digest())) {
      return;
    }
    added.values().removeIf(usable -> !usable);
    Map<String, byte[]> made = fromJar(source);
    if (made == null) {
      List<Path> classPath = classPath();
      Path cached =
          UserCache.file(
              interp,
              "java",
              InlineSource.digestOf(source.digest() + added.keySet() + stampsOf(classPath))
                  + ".zip");
      made = fromCache(cached);
      if (made == null) {
        made = Javac.compile(source, classPath, earlier, origin);
        UserCache.keep(cached, ClassArchive.pack(made));
      }
    }
    for (String name : made.keySet()) {
      if (earlier.containsKey(name) || getResource(name.replace('.', '/') + ".class") != null) {
        throw new ScriptError(
            "the Java class \"" + name + "\" is already defined", "CLOVER", "JAVA", "CLASS", name);
      }
    }
    classes.putAll(made);
    sources.put(source.digest(), source.procedureClass() == null);
  }

  private @Nullable Map<String, byte[]> fromJar(InlineSource source) {
    try (InputStream in = getResourceAsStream(source.resourceName())) {
      return in == null ? null : ClassArchive.unpack(in);
    } catch (IOException failure) {
      throw Errno.of(failure).error("couldn't read " + source.resourceName());
    }
  }

  private List<Path> classPath() {
    List<Path> places = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
      if (!entry.isEmpty()) {
        places.add(Path.of(entry));
      }
    }
    for (ClassLoader each = this; each != null; each = each.getParent()) {
      for (URL place : each instanceof URLClassLoader it ? it.getURLs() : new URL[0]) {
        if (place.getProtocol().equals("file")) {
          places.add(Path.of(URI.create(place.toString())));
        }
      }
    }
    return places;
  }

  /** A class holds the constants and signatures of the libraries that it was compiled against. */
  private static List<String> stampsOf(List<Path> classPath) {
    return classPath.stream().map(it -> it + " " + it.toFile().lastModified()).toList();
  }

  private static @Nullable Map<String, byte[]> fromCache(@Nullable Path file) {
    try {
      return file == null ? null : ClassArchive.unpack(Files.newInputStream(file));
    } catch (IOException | IllegalArgumentException missingOrDamaged) {
      return null;
    }
  }
}
