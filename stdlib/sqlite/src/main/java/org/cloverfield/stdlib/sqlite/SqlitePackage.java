package org.cloverfield.stdlib.sqlite;

import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.interps.Family;
import org.cloverfield.stdlib.loading.BundledPackage;

/** The package as a service. */
public final class SqlitePackage implements BundledPackage {
  @Override
  public String name() {
    return "sqlite3";
  }

  /** That of the library, which is not loaded until a database is opened. */
  @Override
  public String version() {
    return "3.51.3";
  }

  @Override
  public List<String> jarEntries() {
    return List.of(
        "org/cloverfield/stdlib/sqlite/",
        "org/sqlite/",
        "sqlite-jdbc.properties",
        "META-INF/maven/org.xerial/",
        "META-INF/versions/9/org/sqlite/");
  }

  /** The module holds a JDBC driver too. */
  @Override
  public boolean isReachedBy(String script) {
    return script.contains("jdbc:sqlite:");
  }

  @Override
  public void load(Interp interp) {
    if (Family.of(interp).isSafe()) {
      throw new ScriptError(
          "can't use package sqlite3 in a safe interpreter", "TCL", "PACKAGE", "UNSAFE");
    }
    SqliteCommand.install(interp);
  }
}
