package org.cloverfield.stdlib.jvm;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.jspecify.annotations.Nullable;

/** {@code java require}: the jars of a library and of all that it needs. */
public final class JavaLibraries {
  /**
   * What asks the repositories. It is a service, so that neither a jar nor an embedder has to carry
   * one.
   */
  public interface Finder {
    List<Path> find(String coordinates) throws IOException;
  }

  private static final Pattern COORDINATES =
      Pattern.compile("\\w[\\w.-]*:\\w[\\w.-]*:\\w[\\w.+-]*");

  private JavaLibraries() {}

  /** The entry by which a compiled jar says that it holds a library. */
  public static String markOf(String coordinates) {
    return "META-INF/cloverfield/libraries/" + coordinates.replace(':', '/');
  }

  /**
   * The jars, which are remembered, so that a later run needs neither the network nor the resolver.
   */
  public static List<Path> jarsOf(Interp interp, String coordinates) {
    if (!COORDINATES.matcher(coordinates).matches()) {
      throw new ScriptError(
          "bad library \"" + coordinates + "\": must be GROUP:ARTIFACT:VERSION",
          "CLOVER",
          "JAVA",
          "LIBRARY");
    }
    Path memo =
        coordinates.endsWith("-SNAPSHOT")
            ? null
            : UserCache.file(
                interp,
                "libraries",
                InlineSource.digestOf(System.getProperty("user.home") + coordinates));
    List<Path> jars = remembered(memo);
    if (jars.isEmpty()) {
      try {
        jars =
            ServiceLoader.load(Finder.class, Finder.class.getClassLoader())
                .findFirst()
                .orElseThrow(
                    () ->
                        new IOException(
                            "this program has no resolver: write the name in full for clover"
                                + " compile, or add cloverfield-maven to the host"))
                .find(coordinates);
      } catch (IOException failure) {
        throw new ScriptError(
            "can't fetch " + coordinates + ": " + failure.getMessage(),
            "CLOVER",
            "JAVA",
            "LIBRARY",
            coordinates);
      }
      UserCache.keep(
          memo,
          jars.stream()
              .map(jar -> jar + "\n")
              .collect(Collectors.joining())
              .getBytes(StandardCharsets.UTF_8));
    }
    return jars;
  }

  private static List<Path> remembered(@Nullable Path memo) {
    try {
      List<Path> jars =
          memo == null ? List.of() : Files.readAllLines(memo).stream().map(Path::of).toList();
      return jars.stream().allMatch(Files::isRegularFile) ? jars : List.of();
    } catch (IOException | InvalidPathException missingOrDamaged) {
      return List.of();
    }
  }
}
