package org.cloverfield.tools.aot;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The entries of a jar that is being made. The same entries give the same bytes. */
final class JarContents {
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2008, 1, 18, 0, 0);
  private static final Attributes.Name MULTI_RELEASE = Attributes.Name.MULTI_RELEASE;

  /** These describe or sign the jar that they come from, and would be false of this one. */
  private static final Pattern OF_ONE_JAR =
      Pattern.compile(
          "(?i)META-INF/(MANIFEST\\.MF|INDEX\\.LIST|maven/.*/pom\\.[^/]*|[^/]*\\.(SF|RSA|DSA|EC)|SIG-[^/]*)|(.*/)?module-info\\.class");

  /** Of these, every library's lines count. */
  private static final Pattern JOINED =
      Pattern.compile("(?i)META-INF/services/.*|(META-INF/)?(LICEN[CS]E|NOTICE)[^/]*");

  private final Manifest manifest = new Manifest();
  private final Map<String, byte[]> entries = new TreeMap<>();
  private final Map<String, Path> files = new TreeMap<>();
  private final Set<Path> merged = new HashSet<>();

  Attributes attributes() {
    return manifest.getMainAttributes();
  }

  String runtimeDigest() {
    return SharedRuntime.digest(entries);
  }

  byte[] get(String name) {
    return Objects.requireNonNull(entries.get(name), name);
  }

  void put(String name, byte[] bytes) {
    entries.put(name, bytes);
  }

  /** Takes providers out of every list of services, and drops a list that then has none. */
  void removeProviders(Predicate<String> unwanted) {
    for (String name : List.copyOf(entries.keySet())) {
      if (name.startsWith("META-INF/services/")) {
        List<String> kept =
            new String(get(name), StandardCharsets.UTF_8)
                .lines()
                .filter(unwanted.negate())
                .toList();
        if (kept.stream().allMatch(String::isBlank)) {
          entries.remove(name);
        } else {
          put(name, (String.join("\n", kept) + "\n").getBytes(StandardCharsets.UTF_8));
        }
      }
    }
  }

  /** Adds a file, which is not read until the jar is written, or an empty folder. */
  void put(String name, Path file) {
    files.put(name, file);
  }

  /** Adds a jar or a folder of classes. As on a class path, the first class of a name wins. */
  void merge(Path place, Predicate<String> wanted) throws IOException {
    if (!merged.add(place.toRealPath())) {
      return;
    }
    if (!Files.isDirectory(place)) {
      mergeJar(place, wanted);
      return;
    }
    try (Stream<Path> all = Files.walk(place, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        String name = place.relativize(file).toString().replace(File.separatorChar, '/');
        if (wanted.test(name)) {
          merge(name, Files.readAllBytes(file));
        }
      }
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  private void mergeJar(Path place, Predicate<String> wanted) throws IOException {
    Manifest its;
    try (JarFile jar = new JarFile(place.toFile(), false)) {
      its = jar.getManifest();
      for (ZipEntry entry : Collections.list(jar.entries())) {
        if (!entry.isDirectory() && wanted.test(entry.getName())) {
          try (InputStream in = jar.getInputStream(entry)) {
            merge(entry.getName(), in.readAllBytes());
          }
        }
      }
    }
    if (its == null) {
      return;
    }
    if (Boolean.parseBoolean(its.getMainAttributes().getValue(MULTI_RELEASE))) {
      attributes().put(MULTI_RELEASE, "true");
    }
    String others = its.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
    for (String other : others == null ? new String[0] : others.strip().split(" +", -1)) {
      Path path =
          place.resolveSibling(
              URLDecoder.decode(other.replace("+", "%2B"), StandardCharsets.UTF_8));
      if (!other.isEmpty() && Files.exists(path)) {
        merge(path, wanted);
      }
    }
  }

  private void merge(String name, byte[] bytes) {
    byte[] first = entries.get(name);
    if (first == null && !OF_ONE_JAR.matcher(name).matches()) {
      entries.put(name, bytes);
    } else if (first != null && JOINED.matcher(name).matches() && !Arrays.equals(first, bytes)) {
      ByteBuffer both = ByteBuffer.allocate(first.length + 1 + bytes.length);
      entries.put(name, both.put(first).put((byte) '\n').put(bytes).array());
    }
  }

  /**
   * Writes the jar under another name and then moves it, so that a failure leaves any old one
   * whole. With a script before it, the file is made executable.
   */
  void writeTo(Path jar, String script) throws IOException {
    Path partial =
        jar.resolveSibling(jar.getFileName() + "." + ProcessHandle.current().pid() + ".tmp");
    try {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial));
          ZipOutputStream zip = new ZipOutputStream(out)) {
        out.write(script.getBytes(StandardCharsets.UTF_8));
        begin(zip, JarFile.MANIFEST_NAME);
        manifest.write(zip);
        for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
          begin(zip, entry.getKey());
          zip.write(entry.getValue());
        }
        for (Map.Entry<String, Path> file : files.entrySet()) {
          begin(zip, file.getKey());
          if (!file.getKey().endsWith("/")) {
            Files.copy(file.getValue(), zip);
          }
        }
      }
      if (!script.isEmpty() && !partial.toFile().setExecutable(true, false)) {
        throw new IOException("it cannot be made executable");
      }
      Files.move(partial, jar, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static void begin(ZipOutputStream zip, String name) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(ENTRY_TIME);
    zip.putNextEntry(entry);
  }
}
