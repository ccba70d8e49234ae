package org.cloverfield.stdlib.jvm;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * What gives an object one identity in scripts: the number in its label, and its one container.
 *
 * <p>A table by identity that holds neither objects nor containers alive. An object enters it only
 * when it is printed or is a container, and leaves it some time after it has been collected.
 */
final class Handles {
  private final Map<Entry, Entry> entries = new HashMap<>();
  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();
  private long lastNumber;

  private static final class Entry extends WeakReference<Object> {
    final int hash;
    long number;
    @Nullable WeakReference<Value> container;

    Entry(Object object, ReferenceQueue<Object> queue) {
      super(object, queue);
      hash = System.identityHashCode(object);
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Object object = get();
      return this == other || (object != null && other instanceof Entry it && it.refersTo(object));
    }
  }

  private Entry entry(Object object) {
    for (Object gone = collected.poll(); gone != null; gone = collected.poll()) {
      entries.remove(gone);
    }
    return entries.computeIfAbsent(new Entry(object, collected), fresh -> fresh);
  }

  long number(Object object) {
    Entry entry = entry(object);
    if (entry.number == 0) {
      entry.number = ++lastNumber;
    }
    return entry.number;
  }

  Value container(Object object, Supplier<Value> maker) {
    Entry entry = entry(object);
    Value container = entry.container == null ? null : entry.container.get();
    if (container == null) {
      container = maker.get();
      entry.container = new WeakReference<>(container);
    }
    return container;
  }
}
