package org.cloverfield.stdlib.cli;

import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.loading.BundledPackage;

/** The package {@code clover::cli}, as a service. */
public final class CliPackage implements BundledPackage {
  @Override
  public String name() {
    return "clover::cli";
  }

  @Override
  public String version() {
    return "1.0";
  }

  @Override
  public List<String> jarEntries() {
    return List.of("org/cloverfield/stdlib/cli/", "picocli/");
  }

  @Override
  public void load(Interp interp) {
    CliBuiltins.TABLE.install(interp);
  }
}
