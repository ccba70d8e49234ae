package org.cloverfield.stdlib.json;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.loading.BundledPackage;

/** The package {@code clover::json}, as a service. */
public final class JsonPackage implements BundledPackage {
  @Override
  public String name() {
    return "clover::json";
  }

  @Override
  public String version() {
    return "1.0";
  }

  @Override
  public void load(Interp interp) {
    JsonBuiltins.TABLE.install(interp);
  }
}
