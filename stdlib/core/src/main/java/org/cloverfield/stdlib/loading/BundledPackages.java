package org.cloverfield.stdlib.loading;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;

/**
 * The script packages that ship in the jar. The resource {@code packages/index.txt} lists them, one
 * a line: name, version and files.
 */
final class BundledPackages {
  private static final String LOADER = "::tcl::LoadBundled";
  private static final List<String[]> INDEX = readIndex();

  private BundledPackages() {}

  private static List<String[]> readIndex() {
    List<String[]> rows = new ArrayList<>();
    for (String line : read("index.txt").split("\n", -1)) {
      if (!line.isBlank() && !line.startsWith("#")) {
        rows.add(line.split(" ", -1));
      }
    }
    return rows;
  }

  private static String read(String file) {
    return LibraryProcedures.resource("packages/" + file);
  }

  static List<Offer> offers(String name, long rank) {
    List<Offer> offers = new ArrayList<>();
    for (String[] row : INDEX) {
      if (row[0].equals(name)) {
        Value script = ListValue.ofStrings(LOADER, name, row[1]);
        offers.add(new Offer(Version.parse(row[1]), script, Dialect.TCL, rank, false));
      }
    }
    return offers;
  }

  @Safe
  @Builtin(name = LOADER, usage = "package version")
  static void load(Interp interp, String name, String version) {
    for (String[] row : INDEX) {
      if (row[0].equals(name) && row[1].equals(version)) {
        for (int i = 2; i < row.length; i++) {
          Dialect dialect = row[i].endsWith(".clf") ? Dialect.CLF : Dialect.TCL;
          interp.evaluateFile(read(row[i]), "bundled:" + row[i], dialect);
        }
        Packages.of(interp).provide(name, Version.parse(version));
        return;
      }
    }
    throw new ScriptError(
        "no package " + name + " " + version + " is bundled", "TCL", "PACKAGE", "UNFOUND");
  }

  static boolean loads(Offer offer) {
    return offer.script().toString().startsWith(LOADER + " ");
  }
}
