package org.cloverfield.stdlib.objects;

import java.util.List;
import java.util.Locale;
import org.cloverfield.runtime.value.ListValue;
import org.jspecify.annotations.Nullable;

/**
 * The implementations that a call passes through, in order: filters first. There is at least one.
 *
 * @param filtering whether the call was made inside a filter, and so has none
 * @param isPlain whether no filter or {@code unknown} method is involved
 */
record CallChain(
    Kind kind,
    List<Step> steps,
    Step first,
    boolean fromOutside,
    boolean filtering,
    boolean isPlain) {
  CallChain(Kind kind, List<Step> steps, boolean fromOutside, boolean filtering) {
    this(
        kind,
        steps,
        steps.getFirst(),
        fromOutside,
        filtering,
        kind != Kind.UNKNOWN && !filtering && steps.getFirst().filterSource() == null);
  }

  enum Kind {
    METHOD,
    UNKNOWN,
    CONSTRUCTOR,
    DESTRUCTOR
  }

  /**
   * One implementation.
   *
   * @param filterSource where it was named as a filter, or null if it is not one
   */
  record Step(
      Method method, String name, Definitions declarer, @Nullable Definitions filterSource) {
    /** As in Tcl, a call that is under way comes to a method's newest definition. */
    Step asDefinedNow() {
      return declarer.method(name) instanceof Method newest && newest != method
          ? new Step(newest, name, declarer, filterSource)
          : this;
    }
  }

  /** "method", "constructor" or "destructor". */
  String noun() {
    return kind == Kind.UNKNOWN ? "method" : kind.name().toLowerCase(Locale.ROOT);
  }

  /** As {@code info object call} shows it. */
  ListValue describe() {
    ListValue.Builder all = new ListValue.Builder();
    for (Step step : steps) {
      all.add(
          ListValue.ofStrings(
              step.filterSource() != null ? "filter" : kind == Kind.UNKNOWN ? "unknown" : "method",
              step.name(),
              step.declarer().ofClass ? step.declarer().owner.name().toString() : "object",
              step.method().type()));
    }
    return all.build();
  }
}
