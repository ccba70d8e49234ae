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
      description = "The jar to write. By default the file's name, ending in .jar.")
  private @Nullable Path output;

  @Option(
      names = "--include",
      paramLabel = "PATH",
      description = "A file or folder that the program reads. May be repeated.")
  private List<Path> includes = new ArrayList<>();

  @Parameters(paramLabel = "FILE", description = "The program.")
  private String file = "";

  @Override
  public Integer call() {
    source.read(file); // Says so first if the program cannot be read.
    Path jar = output != null ? output : namedAfterProgram();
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
      JarWriter.write(request, jar.toAbsolutePath()).forEach(System.err::println);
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

  private Path namedAfterProgram() {
    String name = String.valueOf(Path.of(file).getFileName());
    int dot = name.lastIndexOf('.');
    return Path.of((dot > 0 ? name.substring(0, dot) : name) + ".jar");
  }
}
