package org.cloverfield.runtime.variable;

import java.util.List;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A key or position inside the value of another place. A write makes a new version of that value
 * and stores it, unless the value is a reference, which is followed, or a mutable container.
 */
public final class SelectedPlace extends Place {
  private final Place outer;
  private final boolean keyed;
  private final Value selector;

  public SelectedPlace(Place outer, boolean keyed, Value selector) {
    this.outer = outer;
    this.keyed = keyed;
    this.selector = selector instanceof Indirect ? selector.resolve() : selector;
  }

  private @Nullable Place arrayElement() {
    return keyed && outer instanceof Var variable && variable.elements() != null
        ? new ElementPlace(variable, selector)
        : null;
  }

  @Override
  public Value peek(Dialect dialect) {
    Place element = arrayElement();
    if (element != null) {
      return element.peek(dialect);
    }
    Value whole = outer.peek(Dialect.CLF);
    return keyed ? Selectors.key(whole, selector) : Selectors.position(whole, selector);
  }

  private @Nullable Value select(@Nullable Value whole) {
    if (whole == null) {
      return null;
    }
    return keyed ? Selectors.keyOrNull(whole, selector) : Selectors.positionOrNull(whole, selector);
  }

  @Override
  public @Nullable Value peekOrNull(Dialect dialect) {
    Place element = arrayElement();
    return element != null ? element.peekOrNull(dialect) : select(outer.peekOrNull(Dialect.CLF));
  }

  @Override
  public @Nullable Value peekQuietly(Dialect dialect) {
    Place element = arrayElement();
    return element != null ? element.peekQuietly(dialect) : select(outer.peekQuietly(Dialect.CLF));
  }

  @Override
  public Value store(Dialect dialect, Value value) {
    Place element = arrayElement();
    if (element != null) {
      return element.store(dialect, value);
    }
    Aggregate.share(value);
    Value whole = keyed ? outer.peekQuietly(Dialect.CLF) : outer.peek(Dialect.CLF);
    Place followed = throughReference(whole);
    if (followed != null) {
      return followed.store(dialect, value);
    }
    if (whole != null && Indirect.unwrap(whole) instanceof Container container) {
      suited(container).store(selector, value);
    } else {
      Value old = whole == null ? DictValue.EMPTY : whole;
      outer.store(Dialect.CLF, Selectors.with(old, keyed, selector, value));
    }
    return value;
  }

  private Container suited(Container container) {
    if (container.isKeyed() != keyed && container.isMutable()) {
      throw new ScriptError(
          keyed
              ? "can't change key \"" + selector + "\": this container has positions, as in $c{0}"
              : "can't change position \""
                  + selector
                  + "\": this container has keys, as in $c(key)",
          "CLOVER",
          "CONTAINER",
          "SELECTOR");
    }
    return container;
  }

  private @Nullable Place throughReference(@Nullable Value whole) {
    if (whole instanceof Indirect && Indirect.uncover(whole) instanceof PlaceReference reference) {
      Indirect.unwrap(reference); // Refuses a reference that leads only to itself.
      return new SelectedPlace(reference.place(), keyed, selector);
    }
    return null;
  }

  @Override
  public boolean exists(Dialect dialect) {
    try {
      return peekOrNull(dialect) != null;
    } catch (ScriptError notAContainer) {
      if (!notAContainer.isCatchable()) {
        throw notAContainer;
      }
      return false;
    }
  }

  @Override
  public void unset(Dialect dialect, boolean complain) {
    Place element = arrayElement();
    if (element != null) {
      element.unset(dialect, complain);
      return;
    }
    if (!complain && !exists(dialect)) {
      return;
    }
    peek(dialect);
    Value whole = outer.peek(Dialect.CLF);
    Place followed = throughReference(whole);
    if (followed != null) {
      followed.unset(dialect, complain);
    } else if (Indirect.unwrap(whole) instanceof Container container) {
      suited(container).remove(selector);
    } else {
      outer.store(Dialect.CLF, Selectors.without(whole, keyed, selector));
    }
  }

  @Override
  public Var linkTarget(Dialect dialect) {
    Place element = arrayElement();
    return element != null ? element.linkTarget(dialect) : Var.delegating(selector, this);
  }

  @Override
  Object identity() {
    return List.of(outer.identity(), keyed, selector.toString());
  }

  @Override
  public boolean mayRunScripts() {
    return outer.mayRunScripts();
  }
}
