package org.cloverfield.stdlib.posix;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cloverfield.stdlib.encoding.RawBytes;
import org.jspecify.annotations.Nullable;

/**
 * What this process was started with, as the system has it. The JDK drops the bytes of an argument
 * or variable that its locale cannot read, and knows only three descriptors.
 */
public final class ProcessStart {
  /** The folder that has a link for each descriptor. */
  public static final String DESCRIPTORS = "/proc/self/fd/";

  /** How many standard descriptors there are. */
  static final int STANDARD = 3;

  private static final BitSet INHERITED = new BitSet();

  private ProcessStart() {}

  /** Notes the descriptors that children should get too. Call it before anything is opened. */
  public static void noteDescriptors() {
    for (String name : Objects.requireNonNullElse(new File(DESCRIPTORS).list(), new String[0])) {
      int number = Integer.parseInt(name);
      if (number >= STANDARD && isInherited(number)) {
        INHERITED.set(number);
      }
    }
  }

  static BitSet inheritedDescriptors() {
    return INHERITED;
  }

  private static boolean isInherited(int number) {
    String target = targetOf(number);
    if (target == null || target.equals(System.getProperty("java.home") + "/lib/modules")) {
      return false;
    }
    for (String jar : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
      if (target.equals(canonical(new File(jar)))) {
        return false;
      }
    }
    return true;
  }

  /** Whether a standard descriptor was closed, so that the JVM may have taken its number. */
  public static boolean wasClosed(int number) {
    return !isInherited(number) && new File(DESCRIPTORS).isDirectory();
  }

  /** The path of a descriptor's file, any text for a pipe or socket, or null if it is not open. */
  static @Nullable String targetOf(int number) {
    File link = new File(DESCRIPTORS + number);
    return link.exists() ? canonical(link) : null;
  }

  private static String canonical(File file) {
    try {
      return file.getCanonicalPath();
    } catch (IOException unknown) {
      return file.getPath();
    }
  }

  /** The arguments of {@code main}, with every byte that they had. */
  public static List<String> arguments(String[] decoded) {
    boolean plain = true;
    for (String argument : decoded) {
      plain &= RawBytes.isPlain(argument);
    }
    List<String> all = plain ? List.of() : commandLine();
    if (all.size() <= decoded.length) {
      return Arrays.asList(decoded);
    }
    List<String> exact = all.subList(all.size() - decoded.length, all.size());
    for (int i = 0; i < decoded.length; i++) {
      if (RawBytes.isPlain(decoded[i]) && !decoded[i].equals(exact.get(i))) {
        return Arrays.asList(decoded); // They came from an @file.
      }
    }
    return exact;
  }

  /** All the words that started the JVM, or none if the system does not tell. */
  public static List<String> commandLine() {
    return Objects.requireNonNullElse(strings("/proc/self/cmdline"), List.of());
  }

  /** The environment, in its order. */
  static Map<String, String> environment() {
    List<String> entries = environmentBeforeLauncher();
    entries = entries != null ? entries : strings("/proc/self/environ");
    if (entries == null) {
      return System.getenv();
    }
    Map<String, String> variables = new LinkedHashMap<>();
    for (String entry : entries) {
      int equals = entry.indexOf('=');
      if (equals >= 0) {
        variables.putIfAbsent(entry.substring(0, equals), entry.substring(equals + 1));
      }
    }
    return variables;
  }

  /** A shell drops some variables and adds others, so the launcher passes on what it was given. */
  private static @Nullable List<String> environmentBeforeLauncher() {
    Integer parts = Integer.getInteger("clover.environment");
    if (parts == null) {
      return null;
    }
    StringBuilder text = new StringBuilder();
    for (int part = 0; part < parts; part++) {
      text.append(Objects.requireNonNullElse(System.getenv("CLOVER_ENVIRONMENT_" + part), ""));
    }
    return split(Base64.getDecoder().decode(text.toString()));
  }

  static @Nullable List<String> strings(String path) {
    try (Descriptor file = new StreamDescriptor(new FileInputStream(path), true)) {
      return split(file.readAll());
    } catch (IOException notLinux) {
      return null;
    }
  }

  private static List<String> split(byte[] bytes) {
    List<String> strings = new ArrayList<>();
    String all = RawBytes.decode(bytes, 0, bytes.length);
    for (int start = 0, end; (end = all.indexOf(0, start)) >= 0; start = end + 1) {
      strings.add(all.substring(start, end));
    }
    return strings;
  }
}
