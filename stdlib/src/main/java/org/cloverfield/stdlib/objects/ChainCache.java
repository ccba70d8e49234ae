package org.cloverfield.stdlib.objects;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The call chains of a class's plain instances, or of one object: a map by method name for each mix
 * of public or private and filtered or not. All are dropped when the system's epoch moves.
 */
final class ChainCache {
  private final List<Map<String, CallChain>> tables =
      List.of(new HashMap<>(), new HashMap<>(), new HashMap<>(), new HashMap<>());
  private @Nullable CallChain constructor;
  private @Nullable CallChain destructor;
  private int epoch;

  void clear() {
    for (Map<String, CallChain> table : tables) {
      table.clear();
    }
    constructor = null;
    destructor = null;
  }

  private void refresh(Instance object) {
    if (epoch != object.system.epoch) {
      epoch = object.system.epoch;
      clear();
    }
  }

  CallChain method(Instance object, String name, boolean fromOutside) {
    refresh(object);
    Map<String, CallChain> table = tables.get((fromOutside ? 1 : 0) + (object.filtering ? 2 : 0));
    CallChain chain = table.get(name);
    if (chain == null) {
      chain =
          new ChainBuilder(object.ownIfAny(), object.type())
              .method(name, fromOutside, object.filtering);
      // Unknown names are not kept, as there is no end to them.
      if (chain.kind() == CallChain.Kind.METHOD) {
        table.put(name, chain);
      }
    }
    return chain;
  }

  CallChain lifecycle(Instance object, CallChain.Kind kind) {
    refresh(object);
    if (constructor == null || destructor == null) {
      constructor = new ChainBuilder(null, object.type()).lifecycle(CallChain.Kind.CONSTRUCTOR);
      destructor =
          new ChainBuilder(object.ownIfAny(), object.type()).lifecycle(CallChain.Kind.DESTRUCTOR);
    }
    return kind == CallChain.Kind.CONSTRUCTOR ? constructor : destructor;
  }
}
