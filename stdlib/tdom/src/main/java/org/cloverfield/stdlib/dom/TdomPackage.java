package org.cloverfield.stdlib.dom;

import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.loading.BundledPackage;

/**
 * The package as a service. None of its own commands opens a file, so a safe interpreter may have
 * it.
 */
public final class TdomPackage implements BundledPackage {
  @Override
  public String name() {
    return "tdom";
  }

  @Override
  public String version() {
    return "0.9.3";
  }

  /** Every jar has it, since a program may load it in text that the compiler never sees. */
  @Override
  public List<String> jarEntries() {
    return List.of();
  }

  @Override
  public void load(Interp interp) {
    Workspace.of(interp).install();
    BundledPackage.runScript(interp, "tdom/files.tcl");
    BundledPackage.runScript(interp, "tdom/methods.tcl");
  }
}
