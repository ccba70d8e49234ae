package org.cloverfield.compiler.support;

import org.cloverfield.runtime.interp.Frame;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Layout;
import org.cloverfield.runtime.interp.Namespace;
import org.cloverfield.runtime.interp.Variables;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.FramesNeeded;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.Reference;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.Var;
import org.jspecify.annotations.Nullable;

/**
 * One pair of names in an {@code upvar}, with the slot in which it last found the other variable.
 */
public final class Upvar extends Internal {
  private @Nullable Layout layout;
  private @Nullable Value name;
  private int slot;

  public static void link(
      Var local, Value level, Value other, Upvar site, Interp interp, Dialect dialect) {
    Frame frame = other instanceof Reference ? interp.frame() : Variables.frameAt(interp, level);
    local.linkTo(site.placeIn(frame, other), dialect);
  }

  /** As {@link #link}, for code with no frame, whose caller's is the current one. */
  public static void linkFrameless(
      Var local,
      Value level,
      Value other,
      Upvar site,
      Interp interp,
      Namespace namespace,
      Dialect dialect) {
    Place place =
        level instanceof Int up && up.value == 1
            ? site.placeIn(interp.frame(), other)
            : site.placeAt(interp, namespace, level, other);
    local.linkTo(place, dialect);
  }

  private Place placeAt(Interp interp, Namespace namespace, Value level, Value other) {
    int own = interp.frame().level() + 1;
    long wanted = Variables.absoluteLevel(level, own);
    Frame frame = Variables.frameAtLevel(interp, wanted);
    Place place =
        frame != null
            ? placeIn(frame, other)
            : wanted == own ? Variables.placeBeyondFrame(namespace, other) : null;
    if (place == null) {
      throw FramesNeeded.REFUSAL;
    }
    return place;
  }

  private Place placeIn(Frame frame, Value other) {
    return other == name && frame.layout() == layout ? frame.cell(slot) : find(frame, other);
  }

  private Place find(Frame frame, Value other) {
    Layout names = frame.layout();
    int found = names != null && other instanceof Text ? names.slotOf(other) : -1;
    if (found < 0) {
      return Variables.place(frame, other);
    }
    layout = names;
    name = other;
    slot = found;
    return frame.cell(found);
  }
}
