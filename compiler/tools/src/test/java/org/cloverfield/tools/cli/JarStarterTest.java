package org.cloverfield.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.tools.aot.JarWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JarStarterTest {
  private static final int JAVA_8 = 52;

  @TempDir Path folder;

  private File home(String version) throws IOException {
    Path home = Files.createDirectory(folder.resolve(version));
    Files.writeString(
        home.resolve("release"), "IMPLEMENTOR=\"x\"\nJAVA_VERSION=\"" + version + "\"\n");
    return home.toFile();
  }

  @Test
  void choosesTheFirstJavaThatIsNewEnough() throws IOException {
    List<File> old = List.of(folder.toFile(), home("1.8.0_402"), home("17.0.15"));
    assertNull(JarStarter.newEnough(old));
    File wanted = home("26-ea");
    assertEquals(
        new File(wanted, "bin/java"),
        JarStarter.newEnough(List.of(old.getLast(), wanted, home("25"))));
  }

  @Test
  void aJarsMainClassLoadsInJava8() throws IOException {
    Path path = folder.resolve("app.jar");
    Path program = Files.writeString(folder.resolve("app.tcl"), "puts hello");
    JarWriter.write(
        new JarWriter.Request(program, Dialect.TCL, null, List.of(), List.of()), path, false);
    try (JarFile jar = new JarFile(path.toFile())) {
      String main = jar.getManifest().getMainAttributes().getValue("Main-Class");
      assertEquals(JarStarter.class.getName(), main);
      var classFile =
          new DataInputStream(jar.getInputStream(jar.getEntry(main.replace('.', '/') + ".class")));
      classFile.skipNBytes(6);
      assertEquals(JAVA_8, classFile.readUnsignedShort());
    }
  }
}
