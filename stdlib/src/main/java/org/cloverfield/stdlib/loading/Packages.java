package org.cloverfield.stdlib.loading;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The packages that an interpreter has, and those that it knows how to load. */
final class Packages {
  /**
   * A way to load one version.
   *
   * @param rank when it was made known; a later offer of the same version replaces an earlier one
   * @param found whether a search made it known, and not the program
   */
  record Offer(Version version, Value script, Dialect dialect, long rank, boolean found) {}

  private static final class Entry {
    final List<Offer> offers = new ArrayList<>();
    @Nullable Version provided;
    @Nullable Version loading;
    boolean loaded;
  }

  private static final List<String> PRESENT_AT_START = List.of("Tcl", "TclOO", "zlib");

  private final Interp interp;
  private final Map<String, Entry> entries = new LinkedHashMap<>();
  private final IndexSearch indexes;

  /** The packages that the program itself required or provided, in order. */
  private final Set<String> direct = new LinkedHashSet<>();

  private int loadDepth;
  private Value unknownHandler = Text.of("::tcl::tm::UnknownHandler ::tclPkgUnknown");
  private boolean preferLatest = System.getenv("TCL_PKG_PREFER_LATEST") != null;

  private Packages(Interp interp) {
    this.interp = interp;
    this.indexes = new IndexSearch(interp);
    provide("Tcl", Version.parse(Platform.PATCH_LEVEL));
    Version objects = Version.parse("1.1.0");
    provide("TclOO", objects);
    provide("zlib", Version.parse("2.0.1"));
    add(
        "TclOO",
        new Offer(objects, Text.of("package provide TclOO " + objects), Dialect.TCL, 0, false));
  }

  static Packages of(Interp interp) {
    Packages known = interp.existingService(Packages.class);
    return known != null ? known : interp.service(Packages.class, Packages::new);
  }

  IndexSearch indexes() {
    return indexes;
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

  private Entry entry(String name) {
    Entry entry = entries.get(name);
    if (entry == null) {
      entry = new Entry();
      entries.put(name, entry);
    }
    return entry;
  }

  List<String> names() {
    indexes.catchUp("");
    List<String> names = new ArrayList<>();
    entries.forEach(
        (name, entry) -> {
          if (entry.provided != null || !entry.offers.isEmpty()) {
            names.add(name);
          }
        });
    return names;
  }

  /** How another interpreter can come to have the packages that this one has. */
  PackageList list() {
    List<PackageList.Item> offered = new ArrayList<>();
    entries.forEach(
        (name, entry) -> {
          for (Offer offer : entry.offers) {
            boolean used = entry.loaded && offer.version().equals(entry.provided);
            if ((used || !offer.found()) && !PRESENT_AT_START.contains(name)) {
              offered.add(PackageList.Item.of(name, offer));
            }
          }
        });
    List<PackageList.Present> present = new ArrayList<>();
    for (String name : direct) {
      if (!PRESENT_AT_START.contains(name) && provided(name) instanceof Version version) {
        present.add(new PackageList.Present(name, version, entry(name).loaded));
      }
    }
    return new PackageList(offered, present, Modules.pathIfUsed(interp));
  }

  void forget(String name) {
    indexes.catchUp(name);
    entries.remove(name);
    direct.remove(name);
  }

  @Nullable Version provided(String name) {
    Entry entry = entries.get(name);
    return entry == null ? null : entry.provided;
  }

  void provide(String name, Version version) {
    Entry entry = entry(name);
    if (entry.provided == null) {
      entry.provided = version;
      if (loadDepth == 0) {
        direct.add(name);
      }
    } else if (entry.provided.compareTo(version) != 0) {
      throw new ScriptError(
          "conflicting versions provided for package \""
              + name
              + "\": "
              + entry.provided
              + ", then "
              + version,
          "TCL",
          "PACKAGE",
          "VERSIONCONFLICT");
    }
  }

  List<Offer> offers(String name) {
    indexes.catchUp(name);
    Entry entry = entries.get(name);
    return entry == null ? List.of() : entry.offers;
  }

  /** Does what {@code package ifneeded} does. */
  void offer(String name, Version version, Value script) {
    add(name, new Offer(version, script, interp.dialect(), indexes.rank(), indexes.isReading()));
  }

  void add(String name, Offer offer) {
    List<Offer> offers = entry(name).offers;
    for (int i = 0; i < offers.size(); i++) {
      if (offers.get(i).version().compareTo(offer.version()) == 0) {
        if (offers.get(i).rank() <= offer.rank()) {
          offers.set(i, offer);
        }
        return;
      }
    }
    offers.add(offer);
  }

  Version require(String name, Requirements wanted) {
    if (provided(name) == null) {
      NativeCode.refusePackage(name, offers(name));
      loadBest(name, wanted);
    }
    if (provided(name) == null && !unknownHandler.isEmpty()) {
      askHandler(name, wanted);
      if (provided(name) == null) {
        loadBest(name, wanted);
      }
    }
    Version version = provided(name);
    if (version == null) {
      throw new ScriptError("can't find package " + name + wanted, "TCL", "PACKAGE", "UNFOUND");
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
    Version loading = entries.containsKey(name) ? entry(name).loading : null;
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
    NativeCode.refusePackage(name, offers(name));
    if (choose(name, wanted) == null) {
      askHandler(name, wanted);
    }
    return choose(name, wanted);
  }

  private @Nullable Offer choose(String name, Requirements wanted) {
    Offer best = best(offers(name), wanted);
    if ((best == null || best.found()) && (!unknownHandler.isEmpty() || isConfined(name))) {
      Offer bundled = best(BundledPackages.offers(name, indexes.rank()), wanted);
      if (bundled != null) {
        add(name, bundled);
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
    entry(name).loading = offer.version();
    Dialect before = interp.switchDialect(offer.dialect());
    loadDepth++;
    try {
      runOffer(name, offer);
      entry(name).loaded = true;
      if (loadDepth == 1) {
        direct.add(name);
      }
    } catch (ScriptError error) {
      entry(name).provided = null;
      throw error.addTrace(
          "\n    (\"package ifneeded " + name + " " + offer.version() + "\" script)");
    } finally {
      loadDepth--;
      entry(name).loading = null;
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
    Version provided = provided(name);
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
