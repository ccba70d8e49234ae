package org.cloverfield.tests.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The class that {@code scripts/fuzz} gives to Jazzer, which finds these methods by name. */
public final class JazzerEntry {
  private static final Parsers PARSERS = new Parsers();
  private static Target target;

  private JazzerEntry() {}

  /** Takes the name of a target, and the folder of its corpus, to which it adds the seeds. */
  public static void fuzzerInitialize(String[] arguments) throws IOException {
    target = Target.valueOf(arguments[0].toUpperCase(Locale.ROOT));
    List<String> seeds = target.seeds();
    for (int i = 0; i < seeds.size(); i++) {
      Files.writeString(Path.of(arguments[1], "seed-" + i), seeds.get(i));
    }
  }

  public static void fuzzerTestOneInput(byte[] input) {
    target.read(PARSERS, new String(input, UTF_8));
  }
}
