package org.cloverfield.stdlib.objects;

import java.util.HashMap;
import java.util.Map;
import org.cloverfield.runtime.interp.call.InlineCache;
import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.KeyTable;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The call chains of a class's plain instances, or of one object, by method name. All are dropped
 * when the system's epoch moves.
 */
final class ChainCache {
  /** Public or private, and outside a filter or inside one. */
  private static final int KINDS_OF_CALL = 4;

  /** The chains for one name, which call sites keep too. They hold while their table is in use. */
  private static final class Chains extends Internal {
    final KeyTable table;
    final @Nullable CallChain[] byKind = new CallChain[KINDS_OF_CALL];

    Chains(KeyTable table) {
      this.table = table;
    }
  }

  private record PrivateCall(
      Definitions insider, String name, boolean fromOutside, boolean filtering) {}

  private @Nullable Map<PrivateCall, CallChain> privateChains;
  private KeyTable methods = new KeyTable(0);
  private @Nullable CallChain constructor;
  private @Nullable CallChain destructor;
  private boolean lifecycleKnown;
  private int epoch;

  void clear() {
    methods = new KeyTable(0);
    privateChains = null;
    lifecycleKnown = false;
  }

  private void refresh(Instance object) {
    if (epoch != object.system.epoch) {
      epoch = object.system.epoch;
      clear();
    }
  }

  CallChain method(Instance object, Value name, boolean fromOutside, @Nullable InlineCache site) {
    refresh(object);
    int kindOfCall = (fromOutside ? 1 : 0) + (object.filtering ? 2 : 0);
    CallChain chain =
        site != null && site.routeFor(name) instanceof Chains known && known.table == methods
            ? known.byKind[kindOfCall]
            : null;
    if (chain == null && methods.get(name) instanceof Chains known) {
      chain = known.byKind[kindOfCall];
      if (site != null) {
        site.remember(name, known);
      }
    }
    return chain != null ? chain : build(object, name, fromOutside, kindOfCall);
  }

  /** The chain that starts with a private method. */
  CallChain privateMethod(Instance object, String name, boolean fromOutside, Definitions insider) {
    refresh(object);
    privateChains = privateChains != null ? privateChains : new HashMap<>();
    return privateChains.computeIfAbsent(
        new PrivateCall(insider, name, fromOutside, object.filtering),
        _ ->
            new ChainBuilder(object.ownIfAny(), object.type())
                .method(name, fromOutside, object.filtering, insider));
  }

  private CallChain build(Instance object, Value name, boolean fromOutside, int kindOfCall) {
    CallChain chain =
        new ChainBuilder(object.ownIfAny(), object.type())
            .method(name.toString(), fromOutside, object.filtering);
    // Unknown names are not kept, as there is no end to them.
    if (chain.kind() == CallChain.Kind.METHOD) {
      Chains chains = methods.get(name) instanceof Chains known ? known : new Chains(methods);
      chains.byKind[kindOfCall] = chain;
      methods.put(name, chains);
    }
    return chain;
  }

  @Nullable CallChain lifecycle(Instance object, CallChain.Kind kind) {
    refresh(object);
    if (!lifecycleKnown) {
      constructor = new ChainBuilder(null, object.type()).lifecycle(CallChain.Kind.CONSTRUCTOR);
      destructor = new ChainBuilder(null, object.type()).lifecycle(CallChain.Kind.DESTRUCTOR);
      lifecycleKnown = true;
    }
    return kind == CallChain.Kind.CONSTRUCTOR ? constructor : destructor;
  }
}
