package org.cloverfield.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.cloverfield.compiler.api.Clover;
import org.cloverfield.stdlib.loading.BundledPackages;
import org.cloverfield.tools.manual.Manual;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/**
 * What has been released stays. A release copies target/public-surface.txt over the pinned list.
 */
class PublicSurfaceTest {
  private static final Path PINNED = Path.of("src/test/resources/public-surface.txt");
  private static final Path API = Path.of("../api/src/main/java/org/cloverfield/compiler/api");

  private final Set<String> surface = new TreeSet<>();

  @Test
  void nothingThatWasReleasedIsGone() throws Exception {
    addJavaApi();
    addFlags(new CommandLine(new CloverCommand()));
    new Manual()
        .entries()
        .forEach(
            entry ->
                surface.add((entry.cloverOnly() ? "clover-command " : "command ") + entry.name()));
    BundledPackages.all().forEach(bundled -> surface.add("package " + bundled.name()));
    Files.write(Path.of("target/public-surface.txt"), surface);
    assertEquals(
        List.of(),
        Files.readAllLines(PINNED).stream().filter(line -> !surface.contains(line)).toList());
  }

  private void addJavaApi() throws IOException, ClassNotFoundException {
    try (Stream<Path> files = Files.list(API)) {
      for (Path file : files.toList()) {
        String name = file.getFileName().toString().replace(".java", "");
        if (!name.equals("package-info")) {
          addType(Class.forName(Clover.class.getPackageName() + "." + name));
        }
      }
    }
  }

  private void addType(Class<?> type) {
    if (!Modifier.isPublic(type.getModifiers())) {
      return;
    }
    addJava(type.toGenericString());
    Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
        .filter(parent -> parent != Object.class)
        .forEach(parent -> addJava(type.getName() + " is a " + parent.getName()));
    Stream.<Executable>concat(
            Arrays.stream(type.getConstructors()), Arrays.stream(type.getDeclaredMethods()))
        .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
        .map(Executable::toGenericString)
        .forEach(this::addJava);
    Arrays.stream(type.getFields()).map(Field::toGenericString).forEach(this::addJava);
    Arrays.stream(type.getDeclaredClasses()).forEach(this::addType);
  }

  private void addJava(String declaration) {
    surface.add(
        "java "
            + declaration.replaceAll(
                "public |synchronized |java\\.lang\\.|org\\.cloverfield\\.compiler\\.api\\.", ""));
  }

  private void addFlags(CommandLine command) {
    String name = "cli " + command.getCommandSpec().qualifiedName();
    surface.add(name);
    command.getCommandSpec().options().stream()
        .filter(option -> !option.hidden())
        .flatMap(option -> Arrays.stream(option.names()))
        .forEach(flag -> surface.add(name + " " + flag));
    command.getSubcommands().values().forEach(this::addFlags);
  }
}
