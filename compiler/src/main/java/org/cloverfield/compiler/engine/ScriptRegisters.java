package org.cloverfield.compiler.engine;

import org.cloverfield.runtime.interp.Frame;
import org.cloverfield.runtime.interp.Layout;
import org.cloverfield.runtime.interp.Registers;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;

/** The registers of a script, whose variables are those of the frame that it runs in. */
final class ScriptRegisters extends Registers {
  private static final Value[] NONE = {};

  private final Frame frame;
  private final Layout layout;

  ScriptRegisters(Frame frame, Layout layout) {
    super(layout.registerCount() == 0 ? NONE : new Value[layout.registerCount()]);
    this.frame = frame;
    this.layout = layout;
  }

  @Override
  protected Var makeCell(int slot) {
    if (cells == null) {
      cells = new Var[layout.variableCount()];
    }
    Var cell = frame.variable(layout.name(slot));
    cells[slot] = cell;
    return cell;
  }

  @Override
  public boolean isDirect(int slot) {
    return false;
  }
}
