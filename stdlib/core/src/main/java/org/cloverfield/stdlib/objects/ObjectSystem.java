package org.cloverfield.stdlib.objects;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** What an interpreter's objects share. */
final class ObjectSystem {
  final Interp interp;
  final ObjectClass objectClass;
  final ObjectClass classClass;

  /** Changes with any class, which outdates every cached call chain. */
  int epoch;

  /** Until there is one, no call needs to know who makes it. */
  boolean hasPrivateMethods;

  private final List<Instance> coreObjects = new ArrayList<>();
  private final List<Namespace> helperPath;
  private final Namespace model;
  private Namespace home;
  private long lastNumber;

  ObjectSystem(Interp interp, List<CommandEntry> entries) {
    this.interp = interp;
    Namespace oo = interp.global().obtain("oo");
    home = oo;
    helperPath = List.of(oo.obtain("Helpers"));
    model = oo.newModel();
    model.setPath(helperPath);
    model.define("my", new MyCommand(null));
    for (String name : List.of("define", "objdefine")) {
      oo.obtain(name).setUnknownHandler(ListValue.ofStrings("::oo::UnknownDefinition"));
    }
    for (CommandEntry entry : entries) {
      Instance object = new Instance(this, newNamespace(null));
      object.attach(entry);
      coreObjects.add(object);
    }
    objectClass = coreObjects.get(0).becomeClass(List.of());
    classClass = coreObjects.get(1).becomeClass(List.of(objectClass));
    ObjectClass slotClass = coreObjects.get(2).becomeClass(List.of(objectClass));
    for (int i = 0; i < coreObjects.size(); i++) {
      Instance object = coreObjects.get(i);
      object.setType(object.asClass != null ? classClass : slotClass);
      if (object.asClass == null) {
        Slots.defineBuiltIn(object, CoreObjects.NAMES.get(i));
      }
    }
    CoreMethod.defineAll(objectClass, classClass);
    Slots.defineClass(slotClass);
    classClass.object.own().setExported("new", false);
  }

  Instance coreObject(int index) {
    return coreObjects.get(index);
  }

  /** A namespace with the wanted name if that is free, else with a new one. */
  private Namespace newNamespace(@Nullable String wanted) {
    Namespace current = interp.frame().namespace();
    if (wanted != null && current.find(wanted) == null) {
      return current.obtain(wanted);
    }
    home = home.isReachable() ? home : interp.global().obtain("oo");
    String name;
    do {
      name = "Obj".concat(Long.toString(++lastNumber));
    } while (home.child(name) != null);
    return home.addChild(name);
  }

  /** Makes a namespace an object's. All that add no commands of their own share compiled code. */
  void furnish(Namespace namespace, Instance object) {
    namespace.setPath(helperPath);
    namespace.define("my", new MyCommand(object));
    namespace.findCommandsAsIn(model);
  }

  /** Makes an object, and runs no constructor. */
  Instance allocate(ObjectClass type, @Nullable String name, @Nullable String namespaceName) {
    Namespace holder = name == null ? null : interp.frame().namespace().obtainHolder(name);
    if (name != null && holder != null && holder.command(Names.tail(name)) != null) {
      throw new ScriptError(
          "can't create object \"" + name + "\": command already exists with that name",
          "TCL",
          "OO",
          "OVERWRITE_OBJECT");
    }
    Namespace namespace = newNamespace(namespaceName);
    Instance object = new Instance(this, namespace);
    object.setType(type);
    if (type.reaches(classClass)) {
      object.becomeClass(List.of(objectClass));
    }
    object.attach(
        name != null && holder != null
            ? holder.define(Names.tail(name), object)
            : Objects.requireNonNull(namespace.parent()).define(namespace.name(), object));
    return object;
  }

  /** Makes an object, and gives its constructor the words after the first {@code skip}. */
  Value construct(
      ObjectClass type,
      @Nullable String name,
      @Nullable String namespaceName,
      Value[] words,
      int skip) {
    Instance object = allocate(type, name, namespaceName);
    CallChain chain = object.lifecycleChain(CallChain.Kind.CONSTRUCTOR);
    try {
      if (chain != null) {
        new Invocation(object, chain, 0, skip).run(interp, words);
      }
    } catch (Unwind failure) {
      object.destroy();
      throw failure;
    }
    if (object.isDestroyed()) {
      throw new ScriptError("object deleted in constructor", "TCL", "OO", "STILLBORN");
    }
    return object.name();
  }
}
