package org.cloverfield.stdlib.loading;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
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

  /** A package that was loaded or else only provided, by the program or else by another package. */
  record Present(String name, String version, boolean loaded, boolean direct) {}

  private final List<Item> offered;
  private final List<Present> present;
  private final @Nullable List<String> modulePath;

  PackageList(List<Item> offered, List<Present> present, @Nullable List<String> modulePath) {
    this.offered = offered;
    this.present = present;
    this.modulePath = modulePath;
  }

  public static PackageList of(Interp interp) {
    boolean hasAny =
        interp.existingService(Packages.class) != null
            || interp.existingService(PackageList.class) != null;
    return hasAny
        ? Packages.of(interp).list()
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

  public boolean isSameAs(PackageList other) {
    return present.equals(other.present)
        && offered.equals(other.offered)
        && Objects.equals(modulePath, other.modulePath);
  }

  /** The packages that the program itself required or provided, in order. */
  public List<String> directNames() {
    return present.stream().filter(Present::direct).map(Present::name).toList();
  }

  public boolean isBundled(String name) {
    return offered.stream()
        .anyMatch(item -> item.name().equals(name) && BundledPackages.isLoader(item.script()));
  }

  /**
   * Loads some of the packages, in the same versions and from the same places. The others count as
   * present, and the caller must supply what they define.
   *
   * @param afterEach is given each of the names once that package is there
   */
  public void loadInto(Interp interp, List<String> names, Consumer<String> afterEach) {
    if (modulePath != null) {
      Modules.setPath(interp, modulePath);
    }
    if (names.isEmpty() && interp.existingService(Packages.class) == null) {
      interp.addService(this); // Most tasks never ask for a package.
      return;
    }
    offered.forEach(item -> item.offerTo(interp));
    for (Present each : present) {
      if (names.contains(each.name())) {
        Version version = Version.parse(each.version());
        if (each.loaded()) {
          PackageLoader.of(interp).require(each.name(), Requirements.exactly(version));
        } else {
          Packages.of(interp).provide(each.name(), version);
        }
        afterEach.accept(each.name());
      }
    }
    present.forEach(Packages.of(interp)::assume);
  }

  void assumeIn(Interp interp) {
    offered.forEach(item -> item.offerTo(interp));
    present.forEach(Packages.of(interp)::assume);
  }
}
