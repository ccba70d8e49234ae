package org.cloverfield.compiler.aot;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.cloverfield.compiler.bytecode.Disassembler;
import org.cloverfield.compiler.engine.GeneralClasses;
import org.cloverfield.compiler.engine.Outline;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.Library;

/** Writes a jar. The same program gives the same bytes, and a failure leaves any old jar whole. */
public final class JarWriter {
  private static final String MAIN_CLASS = "org.cloverfield.compiler.cli.JarStarter";
  private static final int VERSION_OFFSET = 7;
  private static final byte JAVA_8 = 52;
  private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(2008, 1, 18, 0, 0);

  /** A class from each part that a running program needs, wherever the class path has that part. */
  private static final List<Class<?>> PARTS =
      List.of(Value.class, Library.class, JarWriter.class, Disassembler.library());

  private final Map<String, byte[]> entries = new TreeMap<>();

  private JarWriter() {}

  /**
   * Compiles a program. A syntax error in it is thrown before anything is written.
   *
   * @return the commands that load code which the jar does not hold
   */
  public static List<String> write(PackedProgram program, Path jar) throws IOException {
    Outline outline = new Outline(program.text(), program.file(), program.dialect());
    outline.checkSyntax();
    JarWriter writer = new JarWriter();
    writer.addRuntime();
    // Any Java can then load the main class, which finds a newer one.
    Objects.requireNonNull(writer.entries.get(MAIN_CLASS.replace('.', '/') + ".class"))[
            VERSION_OFFSET] =
        JAVA_8;
    for (Outline.Part part : outline.parts()) {
      outline
          .classes(part, true)
          .forEach((name, classFile) -> writer.entries.put(GeneralClasses.pathOf(name), classFile));
    }
    writer.entries.put(PackedProgram.DESCRIPTION, program.description());
    writer.entries.put(PackedProgram.SOURCE, program.text().getBytes(StandardCharsets.UTF_8));
    Path partial =
        jar.resolveSibling(jar.getFileName() + "." + ProcessHandle.current().pid() + ".tmp");
    try {
      try (OutputStream out = Files.newOutputStream(partial)) {
        writer.writeTo(out);
      }
      Files.move(partial, jar, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
    return outline.loads();
  }

  private void addRuntime() throws IOException {
    Set<Path> locations = new LinkedHashSet<>();
    for (Class<?> part : PARTS) {
      locations.add(
          Path.of(URI.create(part.getProtectionDomain().getCodeSource().getLocation().toString())));
    }
    for (Path location : locations) {
      if (Files.isDirectory(location)) {
        addFolder(location);
      } else {
        addJar(location);
      }
    }
  }

  private void addFolder(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        add(
            folder.relativize(file).toString().replace(File.separatorChar, '/'),
            Files.readAllBytes(file));
      }
    }
  }

  private void addJar(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          add(entry.getName(), in.readAllBytes());
        }
      }
    }
  }

  private void add(String name, byte[] bytes) {
    boolean unused =
        name.startsWith("picocli/")
            || name.startsWith("META-INF/maven/")
            || name.startsWith("META-INF/services/");
    if (!unused
        && !name.endsWith("/")
        && !name.equals(JarFile.MANIFEST_NAME)
        && !name.endsWith("module-info.class")) {
      entries.put(name, bytes);
    }
  }

  private void writeTo(OutputStream out) throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, MAIN_CLASS);
    manifest.getMainAttributes().putValue("Add-Exports", "java.base/jdk.internal.vm");
    ByteArrayOutputStream manifestBytes = new ByteArrayOutputStream();
    manifest.write(manifestBytes);
    try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out))) {
      put(zip, JarFile.MANIFEST_NAME, manifestBytes.toByteArray());
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        put(zip, entry.getKey(), entry.getValue());
      }
    }
  }

  private static void put(ZipOutputStream zip, String name, byte[] bytes) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(ENTRY_TIME);
    zip.putNextEntry(entry);
    zip.write(bytes);
    zip.closeEntry();
  }
}
