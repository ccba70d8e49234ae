package org.cloverfield.stdlib.tls;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.loading.BundledPackage;

/** The package as a service. */
public final class TlsPackage implements BundledPackage {
  @Override
  public String name() {
    return "tls";
  }

  @Override
  public String version() {
    return "1.7.22";
  }

  @Override
  public void load(Interp interp) {
    TlsCommands.install(interp);
    BundledPackage.runScript(interp, "tls.tcl");
  }
}
