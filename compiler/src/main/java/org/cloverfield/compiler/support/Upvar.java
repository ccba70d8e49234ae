package org.cloverfield.compiler.support;

import org.cloverfield.runtime.interp.Frame;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Layout;
import org.cloverfield.runtime.interp.Variables;
import org.cloverfield.runtime.syntax.Dialect;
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
    Frame caller = interp.frame().caller();
    Frame frame;
    if (level instanceof Int up && up.value == 1 && caller != null) {
      frame = caller;
    } else {
      frame = other instanceof Reference ? interp.frame() : Variables.frameAt(interp, level);
    }
    boolean known = other == site.name && frame.layout() == site.layout;
    local.linkTo(known ? frame.cell(site.slot) : site.find(frame, other), dialect);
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
