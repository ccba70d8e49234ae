package org.cloverfield.stdlib.tdbc;

import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.interps.Family;
import org.cloverfield.stdlib.loading.BundledPackage;

/** The three packages as services. */
public abstract sealed class TdbcPackage implements BundledPackage {
  private final String name;
  private final List<String> requires;

  private TdbcPackage(String name, String... requires) {
    this.name = name;
    this.requires = List.of(requires);
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String version() {
    return "1.1.5";
  }

  @Override
  public final List<String> requires() {
    return requires;
  }

  @Override
  public final List<String> jarEntries() {
    return List.of("org/cloverfield/stdlib/tdbc/", "org/cloverfield/stdlib/packages/tdbc/");
  }

  /** {@code tdbc}: the classes that drivers extend. */
  public static final class Base extends TdbcPackage {
    public Base() {
      super("tdbc");
    }

    @Override
    public void load(Interp interp) {
      DriverCommands.install(interp.global().obtain("::tdbc"));
      BundledPackage.runScript(interp, "tdbc/states.tcl");
      BundledPackage.runScript(interp, "tdbc/classes.tcl");
    }
  }

  /** {@code tdbc::sqlite3}. */
  public static final class Sqlite extends TdbcPackage {
    public Sqlite() {
      super("tdbc::sqlite3", "tdbc", "sqlite3");
    }

    @Override
    public void load(Interp interp) {
      BundledPackage.runScript(interp, "tdbc/sqlite.tcl");
    }
  }

  /** {@code tdbc::jdbc}. */
  public static final class Jdbc extends TdbcPackage {
    public Jdbc() {
      super("tdbc::jdbc", "tdbc");
    }

    @Override
    public void load(Interp interp) {
      if (Family.of(interp).isSafe()) {
        throw new ScriptError(
            "can't use package tdbc::jdbc in a safe interpreter", "TCL", "PACKAGE", "UNSAFE");
      }
      JdbcConnection.install(interp);
      BundledPackage.runScript(interp, "tdbc/jdbc.tcl");
    }
  }
}
