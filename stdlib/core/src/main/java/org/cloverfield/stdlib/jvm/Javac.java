package org.cloverfield.stdlib.jvm;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/** Runs the JDK's compiler in memory. */
public final class Javac {
  /** The oldest Java that runs us, so that a jar's classes load wherever the jar does. */
  private static final String RELEASE = "25";

  private Javac() {}

  /**
   * Compiles a source to classes, by their binary names.
   *
   * @param earlier classes that it may use beside those of the class path
   * @param origin where the script has the source's first line, for errors
   */
  public static Map<String, byte[]> compile(
      InlineSource source,
      List<Path> classPath,
      Map<String, byte[]> earlier,
      @Nullable Origin origin) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new ScriptError(
          "this Java has no compiler: run the program on a JDK, or build it with clover compile",
          "CLOVER",
          "JAVA",
          "COMPILER");
    }
    String path =
        classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    List<String> options =
        List.of(
            "-proc:none", "-implicit:none", "-source", RELEASE, "-target", RELEASE, "-cp", path);
    DiagnosticCollector<JavaFileObject> faults = new DiagnosticCollector<>();
    try (Memory files = new Memory(compiler.getStandardFileManager(faults, null, null), earlier)) {
      List<Unit> units = List.of(new Unit(source.text()));
      if (compiler.getTask(Writer.nullWriter(), files, faults, options, null, units).call()) {
        Map<String, byte[]> classes = new HashMap<>();
        files.written.forEach((name, bytes) -> classes.put(name, bytes.toByteArray()));
        return classes;
      }
    } catch (IOException failure) {
      throw Errno.of(failure).error("cannot compile Java");
    }
    throw faults.getDiagnostics().stream()
        .filter(fault -> fault.getKind() == Diagnostic.Kind.ERROR)
        .findFirst()
        .map(fault -> describe(fault, source, origin))
        .orElseGet(() -> new ScriptError("cannot compile Java", "CLOVER", "JAVA", "COMPILE"));
  }

  private static ScriptError describe(
      Diagnostic<?> fault, InlineSource source, @Nullable Origin origin) {
    List<String> lines = source.writtenLines();
    int below = Math.clamp(fault.getLineNumber() - 1, 0, lines.size() - 1);
    String place =
        origin != null && origin.file() != null
            ? origin.file() + ":" + (origin.line() + below)
            : "line " + (below + 1);
    String reason = fault.getMessage(Locale.ROOT).replaceAll("\\R *location: class JavaProc.*", "");
    ScriptError error =
        new ScriptError(
            "cannot compile Java at " + place + ": " + reason, "CLOVER", "JAVA", "COMPILE");
    if (origin != null && !lines.get(below).isBlank()) {
      error.locate(origin.part(below, 0, 0, false), lines.get(below).strip());
    }
    return error;
  }

  private static final class Unit extends SimpleJavaFileObject {
    private final String text;

    Unit(String text) {
      super(URI.create("string:///Inline.java"), JavaFileObject.Kind.SOURCE);
      this.text = text;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    /** Any number of its classes may be public. */
    @Override
    public boolean isNameCompatible(String simpleName, JavaFileObject.Kind kind) {
      return !simpleName.endsWith("-info");
    }
  }

  private static final class ClassFile extends SimpleJavaFileObject {
    final String binaryName;
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    ClassFile(String binaryName) {
      super(URI.create("bytes:///Inline.class"), JavaFileObject.Kind.CLASS);
      this.binaryName = binaryName;
    }

    @Override
    public InputStream openInputStream() {
      return new ByteArrayInputStream(bytes.toByteArray());
    }

    @Override
    public OutputStream openOutputStream() {
      return bytes;
    }
  }

  private static final class Memory extends ForwardingJavaFileManager<JavaFileManager> {
    final Map<String, ByteArrayOutputStream> written = new HashMap<>();

    private final Map<String, byte[]> earlier;

    Memory(JavaFileManager files, Map<String, byte[]> earlier) {
      super(files);
      this.earlier = earlier;
    }

    @Override
    public Iterable<JavaFileObject> list(
        JavaFileManager.Location location,
        String packageName,
        Set<JavaFileObject.Kind> kinds,
        boolean recurse)
        throws IOException {
      List<JavaFileObject> found = new ArrayList<>();
      for (JavaFileObject file : super.list(location, packageName, kinds, recurse)) {
        if (file.getKind() != JavaFileObject.Kind.SOURCE) {
          found.add(file);
        }
      }
      earlier.forEach(
          (name, bytes) -> {
            if (location == StandardLocation.CLASS_PATH
                && name.substring(0, Math.max(name.lastIndexOf('.'), 0)).equals(packageName)) {
              ClassFile file = new ClassFile(name);
              file.bytes.writeBytes(bytes);
              found.add(file);
            }
          });
      return found;
    }

    @Override
    public String inferBinaryName(JavaFileManager.Location location, JavaFileObject file) {
      return file instanceof ClassFile it ? it.binaryName : super.inferBinaryName(location, file);
    }

    @Override
    public JavaFileObject getJavaFileForOutput(
        JavaFileManager.Location location,
        String name,
        JavaFileObject.Kind kind,
        FileObject sibling) {
      ClassFile file = new ClassFile(name);
      written.put(name, file.bytes);
      return file;
    }
  }
}
