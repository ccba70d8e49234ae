package org.cloverfield.tests.scripts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.cloverfield.runtime.testing.Oracle;
import org.cloverfield.stdlib.posix.Libc;
import org.cloverfield.tools.cli.Main;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the cases under src/test/shell, which are scripts for bash, each in an empty folder. In
 * them, $T is the launcher as clover-tclsh, $C is it as clover, and $JAVA is this Java. Those that
 * are not in an .own file must give the same with tclsh as $T.
 */
class ShellCasesTest {
  private static final Path ROOT = Path.of("../..");
  private static final String JAVA_HOME = System.getProperty("java.home");

  @TempDir Path scratch;

  @TestFactory
  List<DynamicTest> cases() throws IOException {
    assumeTrue(Libc.isAvailable());
    Path launcher = install();
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/test/shell"))) {
      for (Path file : files.sorted().toList()) {
        for (ScriptCase each : ScriptCase.read(file)) {
          tests.add(
              DynamicTest.dynamicTest(
                  each.name(), () -> check(each, launcher, launcher + "-tclsh")));
          if (!file.toString().contains(".own.")) {
            tests.add(
                DynamicTest.dynamicTest(
                    each.name() + " [tclsh]",
                    () -> {
                      Oracle.assumeTclsh();
                      check(each, launcher, "tclsh");
                    }));
          }
        }
      }
    }
    return tests;
  }

  /** The real launcher, with a jar that only leads to the classes under test. */
  private Path install() throws IOException {
    Path bin = Files.createDirectory(scratch.resolve("bin"));
    Path lib = Files.createDirectory(scratch.resolve("lib"));
    Files.copy(ROOT.resolve("clover"), bin.resolve("clover"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(bin.resolve("clover-tclsh"), Path.of("clover"));
    for (String script : List.of("find-jdk.sh", "start-jvm.sh", "prepare.sh")) {
      Files.copy(ROOT.resolve("scripts/" + script), lib.resolve(script));
    }
    List<String> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      classPath.add(Path.of(entry).toUri().toString());
    }
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
    attributes.put(Attributes.Name.CLASS_PATH, String.join(" ", classPath));
    attributes.putValue("Add-Exports", "java.base/jdk.internal.vm java.base/sun.nio.ch");
    attributes.putValue("Enable-Native-Access", "ALL-UNNAMED");
    new JarOutputStream(Files.newOutputStream(lib.resolve("clover.jar")), manifest).close();
    return bin.resolve("clover");
  }

  private void check(ScriptCase each, Path launcher, String tclsh) throws Exception {
    Path folder = Files.createTempDirectory(scratch, "case");
    Path out = Files.createTempFile(scratch, "out", "");
    // Only the shell can remove a file whose name Java cannot spell.
    String script = "(\n" + each.script() + "\n)\ncd / && rm -rf \"$0\"";
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-c", script, folder.toString())
            .directory(folder.toFile())
            .redirectInput(new File("/dev/null"))
            .redirectErrorStream(true)
            .redirectOutput(out.toFile());
    Map<String, String> variables = builder.environment();
    variables.keySet().retainAll(List.of("PATH"));
    variables.putAll(
        Map.of(
            "T",
            tclsh,
            "C",
            launcher.toString(),
            "JAVA",
            JAVA_HOME + "/bin/java",
            "CLOVER_JAVA_HOME",
            JAVA_HOME,
            "LANG",
            "C.UTF-8",
            "XDG_CACHE_HOME",
            "/dev/null"));
    Process process = builder.start();
    try {
      assertTrue(process.waitFor(3, TimeUnit.MINUTES), each.name() + " did not end");
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    assertEquals(
        each.out(), new String(Files.readAllBytes(out), StandardCharsets.UTF_8), each.name());
  }
}
