package org.cloverfield.stdlib.loading;

import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** {@code package require}: it searches for versions, chooses one and runs its script. */
final class PackageLoader {
  private final Interp interp;
  private final Packages packages;
  private Value unknownHandler = Text.of("::tcl::tm::UnknownHandler ::tclPkgUnknown");
  private boolean preferLatest = System.getenv("TCL_PKG_PREFER_LATEST") != null;

  private PackageLoader(Interp interp) {
    this.interp = interp;
    this.packages = Packages.of(interp);
  }

  static PackageLoader of(Interp interp) {
    PackageLoader known = interp.existingService(PackageLoader.class);
    return known != null ? known : interp.addService(new PackageLoader(interp));
  }

  Value unknownHandler() {
    return unknownHandler;
  }

  void setUnknownHandler(Value handler) {
    unknownHandler = handler;
  }

  boolean prefersLatest() {
    return preferLatest;
  }

  void preferLatest() {
    preferLatest = true;
  }

  Version require(String name, Requirements wanted) {
    if (packages.provided(name) == null) {
      NativeCode.refusePackage(name, packages.offers(name));
      loadBest(name, wanted);
    }
    if (packages.provided(name) == null && !unknownHandler.isEmpty()) {
      askHandler(name, wanted);
      if (packages.provided(name) == null) {
        loadBest(name, wanted);
      }
    }
    if (packages.provided(name) == null) {
      SourceModules.load(interp, name);
    }
    Version version = packages.provided(name);
    if (version == null) {
      throw wanted.unfound(name);
    }
    if (!wanted.accept(version)) {
      throw new ScriptError(
          "version conflict for package \"" + name + "\": have " + version + ", need" + wanted,
          "TCL",
          "PACKAGE",
          "VERSIONCONFLICT");
    }
    return version;
  }

  private void askHandler(String name, Requirements wanted) {
    try {
      try {
        String arguments = ListValue.ofStrings(name) + " " + String.join(" ", wanted.words());
        interp.evaluateGlobally(Text.of(unknownHandler + " " + arguments));
      } catch (ControlFlow flow) {
        throw new ScriptError("bad return code: " + flow.code(), "TCL", "PACKAGE", "BADRESULT");
      }
    } catch (ScriptError error) {
      throw error.addTrace("\n    (\"package unknown\" script)");
    }
  }

  private void loadBest(String name, Requirements wanted) {
    Version loading = packages.loading(name);
    if (loading != null) {
      throw new ScriptError(
          "circular package dependency: attempt to provide "
              + name
              + " "
              + loading
              + " requires "
              + name
              + wanted,
          "TCL",
          "PACKAGE",
          "CIRCULARITY");
    }
    Offer best = choose(name, wanted);
    if (best != null) {
      load(name, best);
    }
  }

  /** The offer that {@link #require} would load. It searches as that does, and loads nothing. */
  @Nullable Offer locate(String name, Requirements wanted) {
    NativeCode.refusePackage(name, packages.offers(name));
    if (choose(name, wanted) == null) {
      askHandler(name, wanted);
    }
    return choose(name, wanted);
  }

  private @Nullable Offer choose(String name, Requirements wanted) {
    Offer best = best(packages.offers(name), wanted);
    if ((best == null || best.found()) && (!unknownHandler.isEmpty() || isConfined(name))) {
      Offer bundled = best(BundledPackages.offers(name, packages.indexes().rank()), wanted);
      if (bundled != null) {
        packages.add(name, bundled);
        best = bundled;
      }
    }
    return best;
  }

  /** Whether a bundled package needs nothing outside, so that a safe interpreter can use it. */
  private static boolean isConfined(String name) {
    return name.equals("msgcat") || name.equals("tdom");
  }

  private @Nullable Offer best(List<Offer> offers, Requirements wanted) {
    Offer best = null;
    for (Offer offer : offers) {
      if (wanted.accept(offer.version())
          && (best == null || beats(offer.version(), best.version()))) {
        best = offer;
      }
    }
    return best;
  }

  private boolean beats(Version one, Version other) {
    return preferLatest || one.isStable() == other.isStable()
        ? one.compareTo(other) > 0
        : one.isStable();
  }

  private void load(String name, Offer offer) {
    packages.beginLoading(name, offer.version());
    Dialect before = interp.switchDialect(offer.dialect());
    try {
      runOffer(name, offer);
      packages.markLoaded(name);
    } catch (ScriptError error) {
      packages.withdraw(name);
      throw error.addTrace(
          "\n    (\"package ifneeded " + name + " " + offer.version() + "\" script)");
    } finally {
      packages.endLoading(name);
      interp.switchDialect(before);
    }
  }

  private void runOffer(String name, Offer offer) {
    String failed = "attempt to provide package " + name + " " + offer.version() + " failed: ";
    try {
      interp.evaluateGlobally(offer.script());
    } catch (ControlFlow flow) {
      throw new ScriptError(
          failed + "bad return code: " + flow.code(), "TCL", "PACKAGE", "BADRESULT");
    }
    Version provided = packages.provided(name);
    if (provided == null) {
      throw new ScriptError(
          failed + "no version of package " + name + " provided", "TCL", "PACKAGE", "UNPROVIDED");
    }
    if (provided.compareTo(offer.version()) != 0) {
      throw new ScriptError(
          failed + "package " + name + " " + provided + " provided instead",
          "TCL",
          "PACKAGE",
          "WRONGPROVIDE");
    }
  }
}
