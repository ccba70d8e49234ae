package org.cloverfield.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.cloverfield.runtime.value.ScriptError;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ClassPathTest {
  @TempDir Path folder;

  @Test
  void scriptsAndCallerSensitiveMethodsSeeTheAddedClasses() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("Extra.java"),
            "public class Extra { public static int answer() { return 42; } }");
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, null, "-proc:none", source.toString()));
    String script = "package require java; exit [java call [java call Class forName Extra] answer]";
    assertEquals(
        42,
        CloverCommand.execute(
            new String[] {"run", "--class-path", folder.toString(), "-e", script}));
  }

  @Test
  void aMissingEntryIsAnError() {
    ClassPath path =
        CommandLine.populateCommand(
            new ClassPath(), "--class-path", folder.resolve("no.jar").toString());
    assertThrows(ScriptError.class, path::loader);
  }
}
