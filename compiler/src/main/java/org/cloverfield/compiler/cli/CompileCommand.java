package org.cloverfield.compiler.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.cloverfield.compiler.aot.JarWriter;
import org.cloverfield.runtime.value.ScriptError;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code clover compile}. */
@Command(name = "compile", description = "Compiles a program to a jar that runs with java -jar.")
final class CompileCommand implements Callable<Integer> {
  @Mixin private final SourceOptions source = new SourceOptions();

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

  @Option(
      names = "--class-path",
      paramLabel = "PATH",
      description = "Jars and folders of classes for the java package, separated as in PATH.")
  private List<String> classPath = new ArrayList<>();

  @Parameters(paramLabel = "FILE", description = "The program.")
  private String file = "";

  @Override
  public Integer call() {
    source.read(file); // Says so first if the program cannot be read.
    String name = String.valueOf(Path.of(file).getFileName());
    Path jar =
        output != null
            ? output
            : Path.of(
                (name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name)
                    + ".jar");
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
              ClassPath.entries(classPath));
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
}
