package org.cloverfield.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openjdk.jmh.Main;

/** Runs JMH, and gives its forks the JVM flags of the launcher, of which the jar has a copy. */
public final class Benchmarks {
  private static final Pattern FLAGS = Pattern.compile("(?m)^_flags='(.*)'$");

  private Benchmarks() {}

  public static void main(String[] arguments) throws IOException {
    List<String> all = new ArrayList<>();
    for (String flag : launcherFlags().split(" ", -1)) {
      all.add("-jvmArgsPrepend=" + flag);
    }
    all.addAll(List.of(arguments));
    Main.main(all.toArray(new String[0]));
  }

  private static String launcherFlags() throws IOException {
    try (InputStream in = Benchmarks.class.getResourceAsStream("/start-jvm.sh")) {
      byte[] launcher = Objects.requireNonNull(in).readAllBytes();
      Matcher line = FLAGS.matcher(new String(launcher, StandardCharsets.UTF_8));
      if (!line.find()) {
        throw new IOException("the launcher has no line that sets _flags");
      }
      return "-XX:+UseSerialGC " + line.group(1);
    }
  }
}
