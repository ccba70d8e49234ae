package org.cloverfield.stdlib.loading;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The packages that an interpreter has, and those that it knows how to load. */
final class Packages {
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
    if (known == null) {
      known = interp.addService(new Packages(interp));
      if (interp.existingService(PackageList.class) instanceof PackageList inherited) {
        inherited.assumeIn(interp);
      }
    }
    return known;
  }

  IndexSearch indexes() {
    return indexes;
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
    indexes.catchUpWithAll();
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
      addPresent(name, present);
    }
    for (Map.Entry<String, Entry> each : entries.entrySet()) {
      if (each.getValue().provided != null && !direct.contains(each.getKey())) {
        addPresent(each.getKey(), present);
      }
    }
    return new PackageList(offered, present, Modules.pathIfUsed(interp));
  }

  private void addPresent(String name, List<PackageList.Present> present) {
    if (!PRESENT_AT_START.contains(name) && provided(name) instanceof Version version) {
      present.add(
          new PackageList.Present(name, version.text(), entry(name).loaded, direct.contains(name)));
    }
  }

  /** Counts a package as here, though its script has not run. */
  void assume(PackageList.Present present) {
    Entry entry = entry(present.name());
    entry.provided = entry.provided != null ? entry.provided : Version.parse(present.version());
    entry.loaded = present.loaded();
    if (present.direct()) {
      direct.add(present.name());
    }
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

  /** The version whose script is running, or null. */
  @Nullable Version loading(String name) {
    Entry entry = entries.get(name);
    return entry == null ? null : entry.loading;
  }

  void beginLoading(String name, Version version) {
    entry(name).loading = version;
    loadDepth++;
  }

  /** Notes that the running script has provided its package. */
  void markLoaded(String name) {
    entry(name).loaded = true;
    if (loadDepth == 1) {
      direct.add(name);
    }
  }

  /** Takes back what a script provided before it failed. */
  void withdraw(String name) {
    entry(name).provided = null;
  }

  void endLoading(String name) {
    loadDepth--;
    entry(name).loading = null;
  }
}
