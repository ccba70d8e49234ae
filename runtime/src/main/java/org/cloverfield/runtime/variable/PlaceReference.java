package org.cloverfield.runtime.variable;

import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Reference;
import org.cloverfield.runtime.value.Value;

/** The value of {@code $&name} or {@code {ref id}word}. */
public final class PlaceReference extends Reference {
  private final Place place;

  public PlaceReference(Place place) {
    // A link may be pointed elsewhere later, and the reference must not move with it.
    this.place = place instanceof Var link && link.isLink() ? link.linkTarget(Dialect.CLF) : place;
  }

  /** A reference to a new variable that has no name and, so far, no value. */
  public static PlaceReference toNewCell(Value label) {
    return new PlaceReference(Var.local(label, null));
  }

  public Place place() {
    return place;
  }

  @Override
  public Value get() {
    return place.get(Dialect.CLF);
  }

  @Override
  public boolean exists() {
    return place.exists(Dialect.CLF);
  }

  @Override
  public Object identity() {
    return place.identity();
  }
}
