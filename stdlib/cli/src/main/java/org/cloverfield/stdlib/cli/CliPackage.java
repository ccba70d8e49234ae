package org.cloverfield.stdlib.cli;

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
  public void load(Interp interp) {
    CliBuiltins.TABLE.install(interp);
  }
}
