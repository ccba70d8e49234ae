package org.cloverfield.tools.cli;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A jar's main class, which hands over to a newer Java if it was started by one too old. A jar
 * marks it as a class of Java 8, so it must use nothing newer, and no nested class or lambda.
 */
public final class JarStarter {
  private static final int NEEDED = 25;
  private static final String VERSION_LINE = "JAVA_VERSION=\"";

  private JarStarter() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    String version = System.getProperty("java.specification.version", "");
    if (majorOf(version) >= NEEDED) {
      JarMain.main(arguments);
      return;
    }
    File java = newEnough(homes());
    if (java == null) {
      System.err.println(
          "This program needs Java "
              + NEEDED
              + " or later, not "
              + version
              + ": install one, or set JAVA_HOME.");
      System.exit(1);
      return;
    }
    List<String> command = new ArrayList<>();
    command.add(java.getPath());
    for (String option : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      // Other options may mean nothing to the newer Java, which would then not start.
      if (option.matches("(?s)-(D|Xmx|Xms|Xss).*")) {
        command.add(option);
      }
    }
    command.addAll(Arrays.asList("-jar", System.getProperty("java.class.path", "")));
    command.addAll(Arrays.asList(arguments));
    System.exit(new ProcessBuilder(command).inheritIO().start().waitFor());
  }

  private static List<File> homes() {
    List<File> homes = new ArrayList<>();
    for (String variable : Arrays.asList("CLOVER_JAVA_HOME", "JAVA_HOME")) {
      String home = System.getenv(variable);
      if (home != null) {
        homes.add(new File(home));
      }
    }
    String sdkman = System.getProperty("user.home", "") + "/.sdkman/candidates/java";
    for (String folder :
        Arrays.asList("/usr/lib/jvm", "/usr/java", "/Library/Java/JavaVirtualMachines", sdkman)) {
      File[] installed = new File(folder).listFiles();
      for (File home : installed == null ? new File[0] : installed) {
        homes.add(home);
        homes.add(new File(home, "Contents/Home"));
      }
    }
    return homes;
  }

  /** The {@code java} of the first of these homes whose release is new enough. */
  static @Nullable File newEnough(List<File> homes) throws IOException {
    for (File home : homes) {
      File release = new File(home, "release");
      if (!release.isFile() || !release.canRead()) {
        continue;
      }
      for (String line : Files.readAllLines(release.toPath(), StandardCharsets.ISO_8859_1)) {
        if (line.startsWith(VERSION_LINE)
            && majorOf(line.substring(VERSION_LINE.length())) >= NEEDED) {
          return new File(home, "bin/java");
        }
      }
    }
    return null;
  }

  private static int majorOf(String version) {
    int major = 0;
    for (int i = 0; i < version.length() && Character.isDigit(version.charAt(i)); i++) {
      major = major * 10 + Character.digit(version.charAt(i), 10);
    }
    return major;
  }
}
