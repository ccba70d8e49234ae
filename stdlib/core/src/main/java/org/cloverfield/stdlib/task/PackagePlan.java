package org.cloverfield.stdlib.task;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.stdlib.loading.PackageList;
import org.jspecify.annotations.Nullable;

/**
 * Which of its parent's packages a task must load again. Most define only what a {@link
 * ProgramImage} holds, and need not run. The first task loads them all, and finds out which do
 * more.
 */
final class PackagePlan {
  private record Findings(List<String> toLoad, Set<String> variables) {}

  private final PackageList packages;
  private volatile @Nullable Findings findings;

  private PackagePlan(PackageList packages) {
    this.packages = packages;
  }

  static PackagePlan of(Interp parent, @Nullable PackagePlan latest) {
    PackageList packages = PackageList.of(parent);
    return latest != null && latest.packages.isSameAs(packages)
        ? latest
        : new PackagePlan(packages);
  }

  /** A package must also run if one of its variables now holds what cannot cross. */
  void loadInto(Interp interp, List<String> lostVariables) {
    if (findings == null && examine(interp)) {
      return;
    }
    Findings known = Objects.requireNonNull(findings);
    boolean whole = Collections.disjoint(known.variables(), lostVariables);
    packages.loadInto(interp, whole ? known.toLoad() : packages.directNames(), _ -> {});
  }

  /** Loads every package and notes what each does, unless another task has by now. */
  private synchronized boolean examine(Interp interp) {
    if (findings != null) {
      return false;
    }
    List<String> names = packages.directNames();
    Set<String> needed = new HashSet<>();
    Residue residue = new Residue(interp);
    if (!names.isEmpty()) {
      residue.hasChanged();
    }
    packages.loadInto(
        interp,
        names,
        name -> {
          if (residue.hasChanged()) {
            // It may use those before it without requiring them, as no bundled one does.
            int end = names.indexOf(name) + 1;
            needed.addAll(names.subList(packages.isBundled(name) ? end - 1 : 0, end));
          }
        });
    findings = new Findings(List.copyOf(needed), residue.variables);
    return true;
  }
}
