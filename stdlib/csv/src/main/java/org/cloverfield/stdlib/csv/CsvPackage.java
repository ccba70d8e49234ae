package org.cloverfield.stdlib.csv;

import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.loading.BundledPackage;

/** The package {@code clover::csv}, as a service. */
public final class CsvPackage implements BundledPackage {
  @Override
  public String name() {
    return "clover::csv";
  }

  @Override
  public String version() {
    return "1.0";
  }

  @Override
  public List<String> jarEntries() {
    return List.of("org/cloverfield/stdlib/csv/", "de/siegmar/");
  }

  @Override
  public void load(Interp interp) {
    CsvBuiltins.TABLE.install(interp);
  }
}
