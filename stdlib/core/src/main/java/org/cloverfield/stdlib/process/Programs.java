package org.cloverfield.stdlib.process;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.filesystem.WorkingDirectory;
import org.cloverfield.stdlib.posix.Environment;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/** Prepares a program for the JDK to run in the script's working directory and environment. */
final class Programs {
  private Programs() {}

  static ProcessBuilder builder(Interp interp, List<String> words) throws IOException {
    Map<String, String> wanted = Environment.of(interp).all();
    List<String> command = new ArrayList<>();
    for (String word : words) {
      command.add(beforeNull(word));
    }
    String program = WorkingDirectory.expandTilde(interp, command.getFirst());
    String searchPath = wanted.get("PATH");
    // The JVM would look along the PATH that it was started with.
    if (!program.contains("/") && searchPath != null && !searchPath.equals(System.getenv("PATH"))) {
      String found = search(interp, program, searchPath);
      if (found == null) {
        throw Errno.ENOENT.error("couldn't execute \"" + program + "\"");
      }
      String original = Objects.requireNonNullElse(System.getenv("PATH"), "");
      program = found.equals(search(interp, program, original)) ? program : found;
    }
    command.set(0, program);
    String folder = WorkingDirectory.of(interp).forProcess();
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.isEmpty() ? null : new File(folder).getCanonicalFile());
    // Values that are unchanged are left alone, so that they keep bytes that are not UTF-8.
    Map<String, String> given = builder.environment();
    given.keySet().removeIf(name -> !wanted.containsKey(name));
    wanted.forEach(
        (name, value) -> {
          if (name.indexOf('=') < 0 && name.indexOf(0) < 0 && isChanged(value, given.get(name))) {
            given.put(name, beforeNull(value));
          }
        });
    return builder;
  }

  private static boolean isChanged(String value, @Nullable String decodedByJdk) {
    byte[] bytes = Encoding.UTF_8.encodeWithRawBytes(value);
    return !new String(bytes, Charset.forName(System.getProperty("native.encoding")))
        .equals(decodedByJdk);
  }

  /** To the system, a null ends a string. */
  private static String beforeNull(String word) {
    int end = word.indexOf(0);
    return end < 0 ? word : word.substring(0, end);
  }

  private static @Nullable String search(Interp interp, String program, String searchPath)
      throws IOException {
    for (String folder : searchPath.split(":", -1)) {
      Path path =
          WorkingDirectory.resolve(interp, (folder.isEmpty() ? "." : folder) + "/" + program);
      if (Files.isRegularFile(path) && Files.isExecutable(path)) {
        return path.toString();
      }
    }
    return null;
  }
}
