package org.cloverfield.compiler.engine;

import java.util.Objects;
import org.cloverfield.runtime.interp.call.Body;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.cloverfield.runtime.variable.Var;
import org.jspecify.annotations.Nullable;

/** The registers of a script, whose variables are those of the frame that it runs in. */
final class ScriptRegisters extends Registers {
  private final Frame frame;
  private final @Nullable Value[] cells;
  private final Scripts.@Nullable Lowered text;

  /**
   * The cells are those that earlier runs in the same frame have found, and this one adds to them.
   */
  ScriptRegisters(Body body, Frame frame, @Nullable Value[] cells, Scripts.@Nullable Lowered text) {
    super(body, Values.copy(cells, 0, cells.length, body.layout().registerCount()));
    this.frame = frame;
    this.cells = cells;
    this.text = text;
    if (text != null && text.shared() != null) {
      text.shared().fill(Objects.requireNonNull(text.skeleton()), slots);
    }
  }

  @Override
  public Var cell(int slot) {
    if (slots[slot] instanceof Var known) {
      return known;
    }
    Var cell = frame.variable(Objects.requireNonNull(body).layout().name(slot));
    slots[slot] = cell;
    cells[slot] = cell;
    return cell;
  }

  @Override
  public boolean isDirect(int slot) {
    return false;
  }

  @Override
  public Frame frame() {
    return frame;
  }

  @Override
  public CharSequence spell(CharSequence source) {
    return text == null || text.shared() == null
        ? source
        : text.shared().spell(Objects.requireNonNull(text.skeleton()), source.toString());
  }
}
