package org.cloverfield.stdlib.objects;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** What can be defined both on a class, for its instances, and on a single object. */
final class Definitions {
  /**
   * A name that is only exported or unexported here has no method. A private one is seen only by
   * the methods that are defined beside it.
   */
  record Entry(@Nullable Method method, boolean exported, boolean isPrivate) {}

  /** The object, or the class's object. */
  final Instance owner;

  final boolean ofClass;
  final Map<String, Entry> methods = new LinkedHashMap<>();
  final ChainCache chains = new ChainCache();
  List<String> filters = List.of();
  List<Value> variables = List.of();
  List<Value> privateVariables = List.of();

  /** The names of both kinds as methods see them, and as each object's namespace holds them. */
  List<Value> linkedNames = List.of();

  List<Value> storedNames = List.of();

  private List<ObjectClass> mixins = List.of();

  Definitions(Instance owner, boolean ofClass) {
    this.owner = owner;
    this.ofClass = ofClass;
  }

  /** Must follow each change to methods or filters. */
  void changed() {
    if (ofClass) {
      owner.system.epoch++;
    } else {
      chains.clear();
    }
  }

  /** Defines a method, which is exported if its name starts with a lower-case letter. */
  void define(String name, Method method) {
    define(name, method, !name.isEmpty() && name.charAt(0) >= 'a' && name.charAt(0) <= 'z');
  }

  void define(String name, @Nullable Method method, boolean exported) {
    put(name, new Entry(method, exported, false));
  }

  void put(String name, Entry entry) {
    methods.put(name, entry);
    owner.system.hasPrivateMethods |= entry.isPrivate();
    changed();
  }

  /** The entry that every caller sees. */
  @Nullable Entry shared(String name) {
    Entry entry = methods.get(name);
    return entry == null || entry.isPrivate() ? null : entry;
  }

  void declare(List<Value> shared, List<Value> hidden) {
    variables = shared;
    privateVariables = hidden;
    linkedNames = shared;
    storedNames = shared;
    if (!hidden.isEmpty()) {
      linkedNames =
          Stream.concat(hidden.stream(), shared.stream().filter(name -> !hides(name))).toList();
      storedNames = linkedNames.stream().map(this::storedName).toList();
    }
  }

  private boolean hides(Value variable) {
    return privateVariables.stream().anyMatch(variable::sameText);
  }

  /** A private variable has a name in the object that no other class's variable has. */
  Value storedName(Value variable) {
    return hides(variable) ? Text.of(owner.namespace.name() + " : " + variable) : variable;
  }

  @Nullable Method method(String name) {
    Entry entry = shared(name);
    return entry == null ? null : entry.method();
  }

  void setExported(String name, boolean exported) {
    Entry entry = methods.get(name);
    define(name, entry == null ? null : entry.method(), exported);
  }

  List<ObjectClass> mixins() {
    return mixins;
  }

  void setMixins(List<ObjectClass> replacement) {
    for (ObjectClass mixin : mixins) {
      mixin.mixedInto.remove(this);
      if (!ofClass && mixin != owner.type()) {
        mixin.instances.remove(owner);
      }
    }
    mixins = List.copyOf(replacement);
    for (ObjectClass mixin : mixins) {
      if (ofClass) {
        mixin.mixedInto.add(this);
      } else {
        mixin.instances.add(owner);
      }
    }
    changed();
  }

  void copyFrom(Definitions source) {
    source.methods.forEach(
        (name, entry) ->
            put(
                name,
                new Entry(
                    entry.method() == null ? null : entry.method().copy(),
                    entry.exported(),
                    entry.isPrivate())));
    filters = source.filters;
    declare(source.variables, source.privateVariables);
    setMixins(source.mixins);
  }
}
