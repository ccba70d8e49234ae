package org.cloverfield.tools.aot;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.jar.Attributes;
import org.cloverfield.compiler.api.Clover;
import org.cloverfield.compiler.bytecode.Disassembler;
import org.cloverfield.compiler.engine.GeneralClasses;
import org.cloverfield.compiler.engine.Outline;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.Library;
import org.cloverfield.stdlib.jvm.JavaLibraries;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/** Compiles a program to a jar. Nothing is written unless all of it can be. */
public final class JarWriter {
  /**
   * What goes into a jar.
   *
   * @param encoding the program's, or null for UTF-8
   * @param includes files and folders that the program reads
   * @param classPath jars and folders of classes
   */
  public record Request(
      Path program,
      Dialect dialect,
      @Nullable String encoding,
      List<Path> includes,
      List<Path> classPath) {}

  private static final String MAIN_CLASS = "org.cloverfield.tools.cli.JarStarter";
  private static final int VERSION_OFFSET = 7;
  private static final byte JAVA_8 = 52;

  /** A class from each part that a running program needs, wherever the class path has that part. */
  private static final List<Class<?>> PARTS =
      List.of(
          Value.class,
          Library.class,
          Outline.class,
          Clover.class,
          JarWriter.class,
          Disassembler.library());

  /** What only the command line, the prompt and the build use. */
  private static final List<String> UNUSED =
      List.of(
          "com/github/difflib/",
          "org/cloverfield/shaded/editors/",
          "org/cloverfield/tools/debug/",
          "org/cloverfield/tools/lsp/",
          "org/cloverfield/tools/tester/",
          "org/cloverfield/shaded/maven/",
          "org/cloverfield/stdlib/maven/",
          "META-INF/services/org.cloverfield.shaded.maven.",
          "META-INF/services/org.cloverfield.stdlib.jvm.JavaLibraries",
          "org/jline/",
          "META-INF/jline/",
          "META-INF/services/org/jline/",
          "META-INF/services/org.jline.",
          "META-INF/services/javax.annotation.",
          "META-INF/native-image/");

  private final JarContents contents = new JarContents();
  private final Request request;
  private final JarPaths places;

  private JarWriter(Request request) throws IOException {
    this.request = request;
    places = new JarPaths(request.program());
  }

  /**
   * Writes the jar, or throws a {@code ScriptError} for what is wrong with the input.
   *
   * @param executable whether the jar follows a script that starts it
   * @return the commands that load code which the jar does not hold, each with its place
   */
  public static List<String> write(Request request, Path jar, boolean executable)
      throws IOException {
    JarWriter writer = new JarWriter(request);
    List<String> gaps;
    List<Path> libraries;
    try (Gathering gathering = new Gathering(writer.places)) {
      writer.gather(gathering, jar);
      writer.addProgram(gathering, jar);
      List<Path> classPath = new ArrayList<>(request.classPath());
      gathering.javaLibraries.forEach(
          (coordinates, jars) -> {
            writer.contents.put(JavaLibraries.markOf(coordinates), new byte[0]);
            classPath.addAll(jars);
          });
      libraries = List.copyOf(new LinkedHashSet<>(classPath));
      PARTS.forEach(part -> classPath.add(locationOf(part)));
      gathering.inlineJava.compileInto(writer.contents, classPath);
      gaps = gathering.gaps();
      writer.addRuntime(new CarriedPackages(gathering));
    }
    writer.addClassPath(libraries);
    String functions = StartScript.forRuntime(writer.contents.runtimeDigest());
    writer.contents.put(StartScript.ENTRY, functions.getBytes(StandardCharsets.UTF_8));
    writer.contents.writeTo(jar, executable ? StartScript.header(functions) : "");
    return gaps;
  }

  private void gather(Gathering gathering, Path jar) {
    gathering.addMain(request.dialect(), request.encoding());
    try {
      for (Path include : request.includes()) {
        gathering.include(include, jar);
      }
      gathering.resolvePackages();
    } catch (IOException failure) {
      String file = failure instanceof FileSystemException it ? " \"" + it.getFile() + "\"" : "";
      throw Errno.of(failure).error("couldn't include" + file);
    }
  }

  private void addProgram(Gathering gathering, Path jar) throws IOException {
    Map<Path, String> zipNames = places.zipNames();
    for (Gathering.OwnScript script : gathering.scripts()) {
      addClasses(script);
    }
    for (Map.Entry<Path, String> file : zipNames.entrySet()) {
      if (!Files.isReadable(file.getKey())) {
        throw Errno.EACCES.error("couldn't include \"" + places.shown(file.getKey()) + "\"");
      }
      if (Files.exists(jar) && Files.isSameFile(jar, file.getKey())) {
        throw new IOException("it is part of the program");
      }
      contents.put(file.getValue(), file.getKey());
    }
    Map<String, String> named = new TreeMap<>();
    places
        .named()
        .forEach((name, file) -> named.put(name, Objects.requireNonNull(zipNames.get(file))));
    PackedProgram program =
        new PackedProgram(
            Objects.requireNonNull(zipNames.get(places.locate(places.main()))),
            request.dialect(),
            request.encoding(),
            zipNames.values().stream().filter(name -> name.startsWith(PackedProgram.OWN)).toList(),
            named,
            gathering.libraries());
    contents.put(PackedProgram.DESCRIPTION, program.description());
  }

  private void addClasses(Gathering.OwnScript script) {
    boolean isMain = script.file().equals(places.locate(places.main()));
    try {
      new Outline(script.text(), places.shown(script.file()), script.dialect(), isMain)
          .checkSyntax();
    } catch (ScriptError broken) {
      if (script.optional()) {
        return; // It may be data, such as a template.
      }
      throw broken;
    }
    // A class records its file's name, which must not depend on where the program was.
    Outline outline =
        new Outline(
            script.text(), String.valueOf(script.file().getFileName()), script.dialect(), isMain);
    for (Outline.Part part : outline.parts()) {
      outline
          .classes(part, true)
          .forEach((name, bytes) -> contents.put(GeneralClasses.pathOf(name), bytes));
    }
  }

  private void addRuntime(CarriedPackages packages) throws IOException {
    List<Path> parts = new ArrayList<>();
    PARTS.forEach(part -> parts.add(locationOf(part)));
    packages.classes().forEach(part -> parts.add(locationOf(part)));
    parts.addAll(packages.libraries());
    for (Path part : parts) {
      contents.merge(
          part, name -> UNUSED.stream().noneMatch(name::startsWith) && packages.keeps(name));
    }
    packages.dropServices(contents);
    // Any Java can then load the main class, which finds a newer one.
    contents.get(MAIN_CLASS.replace('.', '/') + ".class")[VERSION_OFFSET] = JAVA_8;
    contents.attributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    contents.attributes().put(Attributes.Name.MAIN_CLASS, MAIN_CLASS);
    contents.attributes().putValue("Add-Exports", "java.base/jdk.internal.vm java.base/sun.nio.ch");
    contents.attributes().putValue("Enable-Native-Access", "ALL-UNNAMED");
  }

  private void addClassPath(List<Path> places) {
    for (Path place : places) {
      try {
        contents.merge(place, name -> !name.startsWith("META-INF/cloverfield/"));
      } catch (IOException failure) {
        throw new ScriptError(
            "--class-path: cannot use \"" + place + "\": " + failure.getMessage());
      }
    }
  }

  private static Path locationOf(Class<?> part) {
    return Path.of(URI.create(part.getProtectionDomain().getCodeSource().getLocation().toString()));
  }
}
