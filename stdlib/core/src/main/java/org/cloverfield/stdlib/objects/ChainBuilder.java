package org.cloverfield.stdlib.objects;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.cloverfield.runtime.value.ScriptError;
import org.jspecify.annotations.Nullable;

/**
 * Works out one call chain. The hierarchy is walked depth first, mixins before the class that has
 * them and superclasses after. Whatever is reached through a mixin precedes all that is not, and an
 * implementation that is reached twice takes its later place.
 */
final class ChainBuilder {
  /** A place where methods are defined, as a walk reaches it. */
  private record Visit(Definitions definitions, boolean mixedIn) {}

  private final @Nullable Definitions own;
  private final ObjectClass type;
  private final List<CallChain.Step> steps = new ArrayList<>();
  private int filterCount;

  ChainBuilder(@Nullable Definitions own, ObjectClass type) {
    this.own = own;
    this.type = type;
  }

  /** The places to look. With an {@code exportedName}, a branch ends where that is unexported. */
  private List<Definitions> order(@Nullable String exportedName) {
    List<Visit> visits = new ArrayList<>();
    Definitions.Entry entry = own == null || exportedName == null ? null : own.shared(exportedName);
    if (entry != null && !entry.exported()) {
      return List.of();
    }
    String undecided = entry == null ? exportedName : null;
    if (own != null) {
      for (ObjectClass mixin : own.mixins()) {
        walk(mixin, true, undecided, visits);
      }
      visits.add(new Visit(own, false));
      addClassMethods(own.owner.asClass, visits);
    }
    walk(type, false, undecided, visits);
    List<Definitions> first = new ArrayList<>();
    List<Definitions> then = new ArrayList<>();
    for (Visit visit : visits) {
      (visit.mixedIn() ? first : then).add(visit.definitions());
    }
    first.addAll(then);
    return first;
  }

  /** A class, as an object, has its own class methods and those of its superclasses. */
  private static void addClassMethods(@Nullable ObjectClass at, List<Visit> visits) {
    if (at != null) {
      if (at.classMethods != null) {
        visits.add(new Visit(at.classMethods, false));
      }
      for (ObjectClass superclass : at.superclasses()) {
        addClassMethods(superclass, visits);
      }
    }
  }

  private static void walk(
      ObjectClass at, boolean mixedIn, @Nullable String exportedName, List<Visit> visits) {
    for (ObjectClass mixin : at.definitions.mixins()) {
      walk(mixin, true, exportedName, visits);
    }
    Definitions.Entry entry = exportedName == null ? null : at.definitions.shared(exportedName);
    if (entry != null && !entry.exported()) {
      return;
    }
    visits.add(new Visit(at.definitions, mixedIn));
    for (ObjectClass superclass : at.superclasses()) {
      walk(superclass, mixedIn, entry == null ? exportedName : null, visits);
    }
  }

  private void add(
      @Nullable Method method,
      String name,
      Definitions declarer,
      @Nullable Definitions filterSource) {
    if (method == null) {
      return;
    }
    for (int i = filterCount; i < steps.size(); i++) {
      if (steps.get(i).declarer() == declarer && steps.get(i).name().equals(name)) {
        steps.add(steps.remove(i));
        return;
      }
    }
    steps.add(new CallChain.Step(method, name, declarer, filterSource));
  }

  private void addAll(String name, List<Definitions> places, @Nullable Definitions filterSource) {
    for (Definitions place : places) {
      add(place.method(name), name, place, filterSource);
    }
  }

  /** With no name, as when an object is called with no words, the chain for {@code unknown}. */
  CallChain method(@Nullable String name, boolean fromOutside, boolean filtering) {
    return method(name, fromOutside, filtering, null);
  }

  /**
   * @param insider where the caller was defined, if that has a private method of this name
   */
  CallChain method(
      @Nullable String name,
      boolean fromOutside,
      boolean filtering,
      @Nullable Definitions insider) {
    List<Definitions> everywhere = order(null);
    if (!filtering) {
      addFilters(everywhere);
    }
    if (name != null) {
      if (insider != null && insider.methods.get(name) instanceof Definitions.Entry entry) {
        add(entry.method(), name, insider, null);
      }
      addAll(name, fromOutside ? order(name) : everywhere, null);
    }
    CallChain.Kind kind = CallChain.Kind.METHOD;
    if (steps.size() == filterCount) {
      kind = CallChain.Kind.UNKNOWN;
      addAll("unknown", everywhere, null);
    }
    if (steps.size() == filterCount) {
      throw new ScriptError(
          "impossible to invoke method \"" + name + "\": no defined method or unknown method",
          "TCL",
          "LOOKUP",
          "METHOD",
          String.valueOf(name));
    }
    return new CallChain(kind, List.copyOf(steps), fromOutside, filtering);
  }

  /** Filters come from the object's mixins, then the object, and then its class. */
  private void addFilters(List<Definitions> everywhere) {
    List<Definitions> sources = new ArrayList<>();
    if (own != null) {
      List<Visit> visits = new ArrayList<>();
      for (ObjectClass mixin : own.mixins()) {
        walk(mixin, true, null, visits);
      }
      for (Visit visit : visits) {
        sources.add(visit.definitions());
      }
      sources.add(own);
    }
    sources.addAll(everywhere);
    Set<String> seen = new HashSet<>();
    for (Definitions source : sources) {
      for (String filter : source.filters) {
        if (seen.add(filter)) {
          addAll(filter, everywhere, source);
        }
      }
    }
    filterCount = steps.size();
  }

  /** The constructors or destructors, or null if there are none. */
  @Nullable CallChain lifecycle(CallChain.Kind kind) {
    boolean constructing = kind == CallChain.Kind.CONSTRUCTOR;
    for (Definitions place : order(null)) {
      ObjectClass declarer = place.owner.asClass;
      if (declarer != null) {
        add(
            constructing ? declarer.constructor : declarer.destructor,
            constructing ? "<constructor>" : "<destructor>",
            place,
            null);
      }
    }
    return steps.isEmpty() ? null : new CallChain(kind, List.copyOf(steps), false, false);
  }

  /** The sorted names of the methods that can be called. */
  List<String> methodNames(boolean onlyExported) {
    Map<String, Boolean> exported = new HashMap<>();
    Set<String> implemented = new TreeSet<>();
    // Unlike a call, Tcl's list goes by the class before the object's mixins.
    List<Visit> visits = new ArrayList<>();
    walk(type, false, null, visits);
    if (own != null) {
      visits.addFirst(new Visit(own, false));
      addClassMethods(own.owner.asClass, visits);
      own.mixins().forEach(mixin -> walk(mixin, true, null, visits));
    }
    for (Visit visit : visits) {
      visit
          .definitions()
          .methods
          .forEach(
              (name, entry) -> {
                if (entry.isPrivate()) {
                  return;
                }
                exported.putIfAbsent(name, entry.exported());
                if (entry.method() != null) {
                  implemented.add(name);
                }
              });
    }
    implemented.removeIf(name -> onlyExported && !exported.getOrDefault(name, false));
    return List.copyOf(implemented);
  }
}
