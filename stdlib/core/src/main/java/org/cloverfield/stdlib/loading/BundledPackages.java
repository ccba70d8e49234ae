package org.cloverfield.stdlib.loading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;

/**
 * The packages that come with the product: the scripts that the resource {@code packages/index.txt}
 * lists, and those that other modules offer as services.
 */
public final class BundledPackages {
  private static final String LOADER = "::tcl::LoadBundled";
  private static final List<BundledPackage> ALL = findAll();

  private record Scripts(String name, String version, List<String> files)
      implements BundledPackage {
    @Override
    public List<String> jarEntries() {
      return List.of();
    }

    @Override
    public List<String> requires() {
      return files.stream()
          .flatMap(file -> requiredIn(LibraryProcedures.resource("packages/" + file)).stream())
          .toList();
    }

    @Override
    public void load(Interp interp) {
      for (String file : files) {
        BundledPackage.runScript(interp, file);
      }
    }
  }

  private BundledPackages() {}

  private static List<BundledPackage> findAll() {
    List<BundledPackage> all = new ArrayList<>();
    for (String line : LibraryProcedures.resource("packages/index.txt").split("\n", -1)) {
      if (!line.isBlank() && !line.startsWith("#")) {
        List<String> row = Arrays.asList(line.split(" ", -1));
        all.add(new Scripts(row.get(0), row.get(1), row.subList(2, row.size())));
      }
    }
    for (BundledPackage service :
        ServiceLoader.load(BundledPackage.class, BundledPackage.class.getClassLoader())) {
      all.add(service);
    }
    return List.copyOf(all);
  }

  public static List<BundledPackage> all() {
    return ALL;
  }

  /**
   * The names that follow {@code package require} in a text, even inside a string, such as the
   * script of a thread. One that is computed is empty.
   */
  public static List<String> requiredIn(String script) {
    return Pattern.compile("package\\s+require\\s+(?:-exact\\s+)?[\"{]?([\\w:.-]*+(?![$\\[]))?")
        .matcher(script)
        .results()
        .map(match -> Objects.requireNonNullElse(match.group(1), ""))
        .toList();
  }

  static List<Offer> offers(String name, long rank) {
    List<Offer> offers = new ArrayList<>();
    for (BundledPackage bundled : ALL) {
      if (bundled.name().equals(name)) {
        Value script = ListValue.ofStrings(LOADER, name, bundled.version());
        offers.add(new Offer(Version.parse(bundled.version()), script, Dialect.TCL, rank, false));
      }
    }
    return offers;
  }

  @Safe
  @Builtin(name = LOADER, usage = "package version")
  static void load(Interp interp, String name, String version) {
    for (BundledPackage bundled : ALL) {
      if (bundled.name().equals(name) && bundled.version().equals(version)) {
        bundled.load(interp);
        Packages.of(interp).provide(name, Version.parse(version));
        return;
      }
    }
    throw new ScriptError(
        "no package " + name + " " + version + " is bundled", "TCL", "PACKAGE", "UNFOUND");
  }

  static boolean loads(Offer offer) {
    return isLoader(offer.script().toString());
  }

  static boolean isLoader(String script) {
    return script.startsWith(LOADER + " ");
  }
}
