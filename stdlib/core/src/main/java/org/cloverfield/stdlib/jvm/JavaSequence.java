package org.cloverfield.stdlib.jvm;

import java.util.Iterator;
import java.util.stream.BaseStream;
import org.cloverfield.runtime.value.OnePass;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A Java iterator, iterable or stream, as a one-pass sequence. */
final class JavaSequence extends OnePass implements Held {
  private final Bridge bridge;
  private final Object object;

  /** Not asked for until an element is, since that uses a stream up. */
  private @Nullable Iterator<?> iterator;

  JavaSequence(Bridge bridge, Object object) {
    this.bridge = bridge;
    this.object = object;
  }

  static boolean reads(Object object) {
    return object instanceof Iterator
        || object instanceof BaseStream
        || (object instanceof Iterable
            && !(object instanceof Throwable
                || object instanceof CharSequence
                || object instanceof Enum));
  }

  @Override
  public Object object() {
    return object;
  }

  @Override
  protected @Nullable Value compute() {
    bridge.claimThread();
    try {
      if (iterator == null) {
        iterator =
            switch (object) {
              case Iterator<?> itself -> itself;
              case BaseStream<?, ?> stream -> stream.iterator();
              default -> ((Iterable<?>) object).iterator();
            };
      }
      return iterator.hasNext() ? bridge.toScript(iterator.next()) : null;
    } catch (RuntimeException thrown) {
      throw bridge.failure(thrown);
    }
  }

  @Override
  public void requireOrder() {
    throw JavaObject.unordered(object);
  }

  @Override
  public String toString() {
    return bridge.labelOf(object);
  }
}
