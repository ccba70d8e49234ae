package org.cloverfield.stdlib.objects;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The part of an object that makes it a class. */
final class ObjectClass {
  final Instance object;
  final Definitions definitions;
  final Set<ObjectClass> subclasses = new LinkedHashSet<>();

  /** The definitions of the classes that mix this one in. */
  final Set<Definitions> mixedInto = new LinkedHashSet<>();

  /** Its direct instances, and the objects that mix it in. */
  final Set<Instance> instances = new LinkedHashSet<>();

  /** What {@code classmethod} has defined, for the class and its subclasses as objects. */
  @Nullable Definitions classMethods;

  @Nullable Method constructor;
  @Nullable Method destructor;
  private List<ObjectClass> superclasses = List.of();

  ObjectClass(Instance object) {
    this.object = object;
    this.definitions = new Definitions(object, true);
  }

  /** The class that a command name denotes, or else an error with the given message. */
  static ObjectClass named(Interp interp, Value name, String notAClass) {
    ObjectClass type = Instance.named(interp, name).asClass;
    if (type == null) {
      throw new ScriptError(notAClass, "TCL", "LOOKUP", "CLASS", name.toString());
    }
    return type;
  }

  static ListValue names(Collection<ObjectClass> classes) {
    ListValue.Builder names = new ListValue.Builder();
    for (ObjectClass type : classes) {
      names.add(type.object.name());
    }
    return names.build();
  }

  List<ObjectClass> superclasses() {
    return superclasses;
  }

  void setSuperclasses(List<ObjectClass> replacement) {
    for (ObjectClass superclass : superclasses) {
      superclass.subclasses.remove(this);
    }
    superclasses = List.copyOf(replacement);
    for (ObjectClass superclass : superclasses) {
      superclass.subclasses.add(this);
    }
    definitions.changed();
  }

  /** Whether it is the other class, or inherits from it or mixes it in at any remove. */
  boolean reaches(ObjectClass other) {
    return this == other
        || anyReaches(superclasses, other)
        || anyReaches(definitions.mixins(), other);
  }

  static boolean anyReaches(List<ObjectClass> classes, ObjectClass other) {
    for (ObjectClass type : classes) {
      if (type.reaches(other)) {
        return true;
      }
    }
    return false;
  }

  /** The subclasses, and the classes that mix it in. */
  List<ObjectClass> dependents() {
    List<ObjectClass> all = new ArrayList<>(subclasses);
    for (Definitions user : mixedInto) {
      if (user.owner.asClass != null) {
        all.add(user.owner.asClass);
      }
    }
    return all;
  }

  /** Destroys all that is built on this class. */
  void destroyDependents() {
    for (ObjectClass dependent : dependents()) {
      dependent.object.destroyUnlessRoot();
    }
    for (Instance instance : List.copyOf(instances)) {
      instance.destroyUnlessRoot();
    }
  }

  /** Leaves the classes that it is built on. It keeps its methods for calls that are running. */
  void detach() {
    definitions.setMixins(List.of());
    for (ObjectClass superclass : superclasses) {
      superclass.subclasses.remove(this);
    }
  }
}
