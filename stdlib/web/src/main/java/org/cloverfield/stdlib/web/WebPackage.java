package org.cloverfield.stdlib.web;

import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.loading.BundledPackage;

/** The package {@code clover::web}, as a service. */
public final class WebPackage implements BundledPackage {
  @Override
  public String name() {
    return "clover::web";
  }

  @Override
  public String version() {
    return "1.0";
  }

  @Override
  public List<String> requires() {
    return List.of("clover::json");
  }

  @Override
  public void load(Interp interp) {
    WebBuiltins.TABLE.install(interp);
  }
}
