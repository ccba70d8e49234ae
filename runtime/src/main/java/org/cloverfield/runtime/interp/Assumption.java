package org.cloverfield.runtime.interp;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;

/** Something that compiled code takes for granted until it is told otherwise. */
public final class Assumption {
  /** Something that must be told when an assumption fails. */
  public interface Dependent {
    void assumptionFailed();
  }

  private static final int FIRST_SWEEP = 16;

  // Held weakly: an assumption about "set" must not keep every script that ever ran.
  private final List<WeakReference<Dependent>> dependents = new ArrayList<>();
  private int nextSweep = FIRST_SWEEP;

  public void addDependent(Dependent dependent) {
    if (dependents.size() >= nextSweep) {
      dependents.removeIf(reference -> reference.refersTo(null));
      nextSweep = dependents.size() * 2 + FIRST_SWEEP;
    }
    dependents.add(new WeakReference<>(dependent));
  }

  /** Tells the dependents so far, and forgets them. */
  public void invalidate() {
    var told = List.copyOf(dependents);
    dependents.clear();
    for (var reference : told) {
      Dependent dependent = reference.get();
      if (dependent != null) {
        dependent.assumptionFailed();
      }
    }
  }
}
