package org.cloverfield.compiler.engine;

import java.util.Objects;
import org.cloverfield.runtime.interp.Frame;
import org.cloverfield.runtime.interp.Layout;
import org.cloverfield.runtime.interp.Registers;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.jspecify.annotations.Nullable;

/** The registers of a script, whose variables are those of the frame that it runs in. */
final class ScriptRegisters extends Registers {
  private final Frame frame;
  private final Scripts.@Nullable Lowered text;

  /** The cells may be those of an earlier run in the same frame. */
  ScriptRegisters(
      Frame frame, Layout layout, @Nullable Var[] cells, Scripts.@Nullable Lowered text) {
    super(new Value[layout.registerCount()]);
    this.frame = frame;
    this.cells = cells;
    this.text = text;
    if (text != null && text.shared() != null) {
      text.shared().fill(Objects.requireNonNull(text.skeleton()), slots);
    }
  }

  @Override
  protected Var makeCell(int slot) {
    Var cell = frame.variable(Objects.requireNonNull(body).layout().name(slot));
    Objects.requireNonNull(cells)[slot] = cell;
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
  public String spell(String source) {
    return text == null || text.shared() == null
        ? source
        : text.shared().spell(Objects.requireNonNull(text.skeleton()), source);
  }
}
