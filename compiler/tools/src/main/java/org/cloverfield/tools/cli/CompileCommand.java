package org.cloverfield.tools.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.tools.aot.JarWriter;
import org.cloverfield.tools.aot.StandaloneArchive;
import org.cloverfield.tools.aot.StartScript;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code clover compile}. */
@Command(name = "compile", description = "Compiles a program to a jar that runs with java -jar.")
final class CompileCommand implements Callable<Integer> {
  @Mixin private final SourceOptions source = new SourceOptions();
  @Mixin private final ClassPath classPath = new ClassPath();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "JAR",
      description = "The file to write. By default it is named after the program.")
  private @Nullable Path output;

  @Option(
      names = "--include",
      paramLabel = "PATH",
      description = "A file or folder that the program reads. May be repeated.")
  private List<Path> includes = new ArrayList<>();

  @Option(
      names = "--executable",
      description = "Writes one file that runs by itself, where there is a Java.")
  private boolean executable;

  @Option(
      names = "--standalone",
      description = "Writes a .tar.gz of such a file and a Java for this system.")
  private boolean standalone;

  @Parameters(paramLabel = "FILE", description = "The program.")
  private String file = "";

  @Override
  public Integer call() throws InterruptedException {
    source.read(file); // Says so first if the program cannot be read.
    Path jar =
        output != null
            ? output
            : Path.of(stem() + (standalone ? ".tar.gz" : executable ? "" : ".jar"));
    try {
      if (Files.exists(jar) && (Files.isDirectory(jar) || Files.isSameFile(jar, Path.of(file)))) {
        throw new IOException(
            Files.isDirectory(jar) ? "it is a directory" : "it is the program itself");
      }
      var request =
          new JarWriter.Request(
              Path.of(file),
              source.dialectOf(file),
              source.encoding,
              includes,
              classPath.entries());
      for (Path library : request.classPath()) {
        if (Files.exists(jar) && Files.isSameFile(jar, library)) {
          throw new IOException("it is on the class path");
        }
      }
      write(request, jar.toAbsolutePath());
    } catch (IOException failure) {
      String reason =
          failure instanceof NoSuchFileException
              ? "no such directory"
              : failure instanceof AccessDeniedException
                  ? "permission denied"
                  : failure.getMessage();
      throw new ScriptError("couldn't write \"" + jar + "\": " + reason);
    }
    return 0;
  }

  private void write(JarWriter.Request request, Path target)
      throws IOException, InterruptedException {
    if (standalone) {
      String name =
          String.valueOf(target.getFileName()).replaceFirst("(?<=.)\\.(tar\\.gz|tgz)$", "");
      StandaloneArchive.write(request, name, target).forEach(System.err::println);
      return;
    }
    JarWriter.write(request, target, executable).forEach(System.err::println);
    // Where the launcher has worked, the program's start script will too.
    if (System.getProperty("clover.environment") != null) {
      StartScript.prepare(target);
    }
  }

  private String stem() {
    String name = String.valueOf(Path.of(file).getFileName());
    int dot = name.lastIndexOf('.');
    return dot > 0 ? name.substring(0, dot) : name;
  }
}
