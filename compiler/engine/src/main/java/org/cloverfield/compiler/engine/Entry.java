package org.cloverfield.compiler.engine;

import org.cloverfield.compiler.linkage.Unit;
import org.jspecify.annotations.Nullable;

/** An instruction at which the driver may enter compiled code. */
final class Entry {
  @Nullable Unit unit;

  /** How many times the driver has come here since there was last a unit. */
  int visits;

  /** How many units have been dropped here for their own wrong guesses, and for any reason. */
  int failures;

  int drops;

  /** Whether a unit has refused the temporaries that it was entered with. */
  boolean boxed;

  /** Whether hot code was cut off here, so that what follows is as hot. */
  boolean continuesPiece;
}
