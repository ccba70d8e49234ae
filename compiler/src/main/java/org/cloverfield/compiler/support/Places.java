package org.cloverfield.compiler.support;

import org.cloverfield.runtime.interp.Frame;
import org.cloverfield.runtime.interp.Namespace;
import org.cloverfield.runtime.interp.Variables;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.FramesNeeded;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.ElementPlace;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.PlaceReference;
import org.cloverfield.runtime.variable.SelectedPlace;
import org.cloverfield.runtime.variable.Var;
import org.jspecify.annotations.Nullable;

/** Access to variables that live on the heap, and to array elements and referenced places. */
public final class Places {
  private Places() {}

  public static Value load(Place place, Dialect dialect) {
    return Aggregate.share(place.peek(dialect));
  }

  public static Value peek(Place place, Dialect dialect) {
    return place.peek(dialect);
  }

  public static @Nullable Value peekOrNull(Place place, Dialect dialect) {
    return place.peekOrNull(dialect);
  }

  public static Value peekOrZero(Place place, Dialect dialect) {
    return orZero(place.peekOrNull(dialect));
  }

  public static Value orZero(@Nullable Value value) {
    return value == null ? Int.ZERO : value;
  }

  public static @Nullable Value peekQuietly(Place place, Dialect dialect) {
    return place.peekQuietly(dialect);
  }

  public static Value store(Place place, Value value, Dialect dialect) {
    return place.store(dialect, value);
  }

  public static boolean exists(Place place, Dialect dialect) {
    return place.exists(dialect);
  }

  public static void unset(Place place, Dialect dialect) {
    place.unset(dialect, true);
  }

  public static void discard(Place place, Dialect dialect) {
    place.unset(dialect, false);
  }

  public static Value loadElement(Var array, Value key, Dialect dialect) {
    return Aggregate.share(peekElement(array, key, dialect));
  }

  public static Value peekElement(Var array, Value key, Dialect dialect) {
    return array.element(key).peek(dialect);
  }

  public static Value storeElement(Var array, Value key, Value value, Dialect dialect) {
    return ElementPlace.store(array, key, dialect, value);
  }

  public static boolean elementExists(Var array, Value key, Dialect dialect) {
    return ElementPlace.exists(array, key, dialect);
  }

  public static Value element(Var array, Value key) {
    return array.element(key);
  }

  public static Value itself(Var variable) {
    return variable;
  }

  /** As {@link #named}, on the guess that the name is not a local's. */
  public static Value namedBeyondFrame(Namespace namespace, Value name) {
    Place place = Variables.placeBeyondFrame(namespace, name);
    if (place == null) {
      throw FramesNeeded.REFUSAL;
    }
    return place;
  }

  public static Value named(Frame frame, Value name) {
    return Variables.place(frame, name);
  }

  public static Value atKey(Place outer, Value key) {
    return new SelectedPlace(outer, true, key);
  }

  public static Value atPosition(Place outer, Value position) {
    return new SelectedPlace(outer, false, position);
  }

  public static Value reference(Place place) {
    return new PlaceReference(place);
  }

  public static Value newCell(Value label) {
    return Var.local(label, null);
  }

  /** A local's value, or the error for reading one that has none. */
  public static Value defined(@Nullable Value value, Value name) {
    return value != null ? value : Var.local(name, null).peek(Dialect.TCL);
  }

  /** Throws the error for unsetting a local that has no value. */
  public static void removable(@Nullable Value value, Value name) {
    Var.local(name, value).unset(Dialect.TCL, true);
  }
}
