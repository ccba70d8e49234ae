package org.cloverfield.tools.aot;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** An archive of one folder, which has a program that runs by itself and a Java for this system. */
public final class StandaloneArchive {
  private StandaloneArchive() {}

  /**
   * Nothing is written unless all of it can be.
   *
   * @return as {@link JarWriter#write}
   */
  public static List<String> write(JarWriter.Request request, String name, Path archive)
      throws IOException, InterruptedException {
    Path work = Files.createTempDirectory(Objects.requireNonNull(archive.getParent()), ".clover");
    try {
      Path folder = Files.createDirectory(work.resolve(name));
      List<String> gaps = JarWriter.write(request, folder.resolve(name), true);
      addJava(folder.resolve(name + ".runtime"));
      Path partial = work.resolve(name + ".tar.gz");
      run("tar", "-czf", partial.toString(), "-C", work.toString(), "./" + name);
      Files.move(partial, archive, StandardCopyOption.ATOMIC_MOVE);
      return gaps;
    } finally {
      try (Stream<Path> all = Files.walk(work)) {
        for (Path file : all.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static void addJava(Path runtime) throws IOException, InterruptedException {
    Path home = Path.of(System.getProperty("java.home"));
    Path linker = home.resolve("bin/jlink");
    if (!Files.isExecutable(linker)) {
      // This Java is itself a trimmed one, as that of our own archive is.
      run("cp", "-RL", home.toString(), runtime.toString());
      return;
    }
    run(
        linker.toString(),
        "--add-modules",
        StartScript.resource("jdk-modules.txt").strip(),
        "--no-header-files",
        "--no-man-pages",
        "--output",
        runtime.toString());
  }

  private static void run(String... command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command[0] + " failed: " + said.strip());
    }
  }
}
