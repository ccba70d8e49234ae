package org.cloverfield.compiler.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import org.cloverfield.compiler.aot.PackedProgram;
import org.cloverfield.compiler.engine.Thresholds;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;

/** Runs the program of a jar that {@code clover compile} wrote. Every argument is the program's. */
public final class JarMain {
  private JarMain() {}

  public static void main(String[] arguments) {
    ClassLoader jar = Objects.requireNonNull(JarMain.class.getClassLoader());
    int status = 1;
    try {
      PackedProgram program = PackedProgram.load(jar);
      status =
          Launch.ofText(program.text(), program.file(), Arrays.asList(arguments))
              .with(new TieredEngine(Tier.AUTO, Thresholds.DEFAULT, jar), program.dialect(), null)
              .execute();
    } catch (IOException failure) {
      System.err.println("couldn't read the program: " + failure.getMessage());
    }
    System.exit(status);
  }
}
