package org.cloverfield.tools.cli;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.ZipFile;
import org.cloverfield.compiler.engine.Thresholds;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.tools.aot.PackedProgram;

/** Runs the program of a jar that {@code clover compile} wrote. Every argument is the program's. */
public final class JarMain implements Consumer<Interp> {
  private final Path jar;
  private final ZipFile zip;
  private final PackedProgram program;

  private JarMain(Path jar) throws IOException {
    this.jar = jar;
    zip = new ZipFile(jar.toFile());
    program = PackedProgram.read(zip);
  }

  public static void main(String[] arguments) {
    int status = 1;
    try {
      URL location = JarMain.class.getProtectionDomain().getCodeSource().getLocation();
      status = new JarMain(Path.of(URI.create(location.toString()))).run(arguments);
    } catch (IOException failure) {
      System.err.println("couldn't read the program: " + failure.getMessage());
    }
    System.exit(status);
  }

  private int run(String[] arguments) {
    ClassLoader classes = JarMain.class.getClassLoader();
    return Launch.ofFile(program.mainFile(jar), Arrays.asList(arguments))
        .with(
            new TieredEngine(Tier.AUTO, Thresholds.DEFAULT, classes),
            program.dialect(),
            program.encoding())
        .preparedBy(this)
        .execute();
  }

  @Override
  public void accept(Interp interp) {
    program.mount(jar, zip, interp);
  }
}
