package org.cloverfield.stdlib.loading;

import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The packages of an interpreter, in a form that any thread may load into another. */
public final class PackageList {
  /** A way to load a package, as {@code package ifneeded} is told it. */
  public record Item(String name, String version, String script, Dialect dialect) {
    static Item of(String name, Offer offer) {
      return new Item(name, offer.version().text(), offer.script().toString(), offer.dialect());
    }

    /** Makes it known, so that no search is needed. */
    public void offerTo(Interp interp) {
      Packages packages = Packages.of(interp);
      long rank = packages.indexes().rank();
      packages.add(name, new Offer(Version.parse(version), Text.of(script), dialect, rank, false));
    }
  }

  /** A package that a script loaded, or else only provided. */
  record Present(String name, Version version, boolean loaded) {}

  private final List<Item> offered;
  private final List<Present> present;
  private final @Nullable List<String> modulePath;

  PackageList(List<Item> offered, List<Present> present, @Nullable List<String> modulePath) {
    this.offered = offered;
    this.present = present;
    this.modulePath = modulePath;
  }

  public static PackageList of(Interp interp) {
    Packages packages = interp.existingService(Packages.class);
    return packages != null
        ? packages.list()
        : new PackageList(List.of(), List.of(), Modules.pathIfUsed(interp));
  }

  /**
   * Finds the package that {@code package require} would load, or throws if there is none.
   *
   * @return null for one that comes with the product
   */
  public static @Nullable Item locate(Interp interp, String name, Value... requirements) {
    if (Packages.of(interp).provided(name) != null) {
      return null;
    }
    Requirements wanted = Requirements.parse(requirements);
    Offer offer = PackageLoader.of(interp).locate(name, wanted);
    if (offer == null) {
      throw wanted.unfound(name);
    }
    return BundledPackages.loads(offer) ? null : Item.of(name, offer);
  }

  /** Loads the same versions, from the same places and in the same order. */
  public void loadInto(Interp interp) {
    if (modulePath != null) {
      Modules.setPath(interp, modulePath);
    }
    for (Item item : offered) {
      item.offerTo(interp);
    }
    for (Present each : present) {
      if (each.loaded()) {
        PackageLoader.of(interp).require(each.name(), Requirements.exactly(each.version()));
      } else {
        Packages.of(interp).provide(each.name(), each.version());
      }
    }
  }
}
