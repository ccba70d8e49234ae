package org.cloverfield.tools.cli;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.util.function.Consumer;
import java.util.zip.ZipFile;
import org.cloverfield.compiler.engine.Thresholds;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.ProcessStart;
import org.cloverfield.tools.aot.PackedProgram;

/** Runs the program of a jar that {@code clover compile} wrote. Every argument is the program's. */
public final class JarMain implements Consumer<Interp> {
  /** The start script names the jar, since the runtime's classes may come from a copy. */
  private static final String PROGRAM_PROPERTY = "clover.program";

  private final String jar;
  private final ZipFile zip;
  private final PackedProgram program;

  private JarMain(String jar, ZipFile zip) throws IOException {
    this.jar = jar;
    this.zip = zip;
    program = PackedProgram.read(zip);
  }

  public static void main(String[] arguments) {
    ProcessStart.noteDescriptors();
    int status = 1;
    try {
      String named = System.getProperty(PROGRAM_PROPERTY);
      String jar = named != null ? named : ownJar();
      ZipFile zip = new ZipFile(jar);
      if (named == null) {
        Restart.attempt(jar, zip, arguments.length);
      } else {
        HeapSweeper.start();
      }
      status = new JarMain(jar, zip).run(arguments);
    } catch (IOException failure) {
      System.err.println("couldn't read the program: " + failure.getMessage());
    }
    Main.end(status);
  }

  private static String ownJar() {
    URL location = JarMain.class.getProtectionDomain().getCodeSource().getLocation();
    return new File(URI.create(location.toString())).getPath();
  }

  private int run(String[] arguments) {
    ClassLoader classes = JarMain.class.getClassLoader();
    return Launch.ofFile(program.mainFile(jar), ProcessStart.arguments(arguments))
        .with(
            new TieredEngine(Tier.AUTO, Thresholds.DEFAULT, classes),
            program.dialect(),
            program.encoding())
        .preparedBy(this)
        .execute();
  }

  @Override
  public void accept(Interp interp) {
    try {
      program.mount(jar, zip, interp);
    } catch (IOException failure) {
      throw Errno.of(failure).error("error getting working directory name");
    }
  }
}
