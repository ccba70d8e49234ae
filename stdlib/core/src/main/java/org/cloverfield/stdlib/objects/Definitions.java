package org.cloverfield.stdlib.objects;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** What can be defined both on a class, for its instances, and on a single object. */
final class Definitions {
  /** A name that is only exported or unexported here has no method. */
  record Entry(@Nullable Method method, boolean exported) {}

  /** The object, or the class's object. */
  final Instance owner;

  final boolean ofClass;
  final Map<String, Entry> methods = new LinkedHashMap<>();
  final ChainCache chains = new ChainCache();
  List<String> filters = List.of();
  List<Value> variables = List.of();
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
    methods.put(name, new Entry(method, exported));
    changed();
  }

  @Nullable Method method(String name) {
    Entry entry = methods.get(name);
    return entry == null ? null : entry.method();
  }

  void setExported(String name, boolean exported) {
    define(name, method(name), exported);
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
            define(name, entry.method() == null ? null : entry.method().copy(), entry.exported()));
    filters = source.filters;
    variables = source.variables;
    setMixins(source.mixins);
  }
}
