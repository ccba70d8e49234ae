package org.cloverfield.compiler.engine;

import java.util.Objects;
import org.cloverfield.compiler.analysis.Routine;
import org.cloverfield.compiler.interpreter.Interpreter;
import org.cloverfield.compiler.interpreter.Unwinder;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.linkage.Unit;
import org.cloverfield.runtime.access.Deopt;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.Lambda;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.interp.coroutine.Pause;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * A program, and the driver that moves a run of it between the tiers. Both tiers stop by setting
 * the registers' {@code pc} and returning null, so entering a loop, leaving a failed guess,
 * crossing from one piece of a long body to the next and handling an error are all the same move.
 */
final class Executable extends Routine {

  final Tiering tiering;

  /** For a script, the variables that it found in the frame that it last ran in. */
  private @Nullable Frame lastFrame;

  private @Nullable Value[] lastCells = Values.NONE;

  Executable(TieredEngine engine, Program program, @Nullable Lambda lambda, Tier tier) {
    super(program, lambda);
    this.tiering = new Tiering(engine, this, tier);
  }

  @Override
  public @Nullable Value resume(Interp interp, Frame frame, @Nullable Value given) {
    if (given == null) {
      frame.failure = frame.failure instanceof Pause ? Deopt.STEP : frame.failure;
      return goOn(interp, frame);
    }
    program().markRunning();
    frame.failure = null;
    complete(frame, given);
    Unit unit = tiering.knownUnitAt(frame.pc);
    Value result = unit == null ? null : unit.code().run(interp, frame);
    if (result != null) {
      return result;
    }
    return frame.failure instanceof Pause ? Pause.PAUSED : goOn(interp, frame);
  }

  Value runInCurrentFrame(Interp interp, Scripts.@Nullable Lowered text) {
    Frame frame = interp.frame();
    if (frame != lastFrame) {
      // A name keeps its meaning for a frame's life, except where it may fall back on a global one.
      lastFrame = frame.isProcedure() || frame == interp.globalFrame() ? frame : null;
      lastCells = new Value[layout().variableCount()];
    }
    Registers registers = new ScriptRegisters(this, frame, lastCells, text);
    Dialect caller = interp.switchDialect(scope().dialect());
    registers.outer = interp.running;
    interp.running = registers;
    Value result;
    try {
      result = run(interp, registers);
    } finally {
      interp.running = registers.outer;
      interp.switchDialect(caller);
    }
    if (result == null) {
      throw (Unwind) Objects.requireNonNull(registers.failure);
    }
    return result;
  }

  @Override
  protected @Nullable Value begin(Interp interp, Registers registers) {
    program().markRunning();
    Value result = runIn(tiering.unitToBegin(registers), interp, registers);
    return result != null ? result : goOn(interp, registers);
  }

  private @Nullable Value runIn(@Nullable Unit unit, Interp interp, Registers registers) {
    return unit != null
        ? unit.code().run(interp, registers)
        : Interpreter.run(interp, program(), registers);
  }

  @Override
  protected @Nullable Value goOn(Interp interp, Registers registers) {
    Value result = null;
    while (result == null) {
      if (registers.failure instanceof Pause) {
        return Pause.PAUSED;
      }
      program().markRunning();
      Unit unit = null;
      if (registers.failure == Deopt.STEP) {
        registers.failure = null;
      } else if (registers.failure == null || Unwinder.route(interp, program(), registers)) {
        unit = tiering.unitAt(registers);
      } else {
        return null;
      }
      result = runIn(unit, interp, registers);
    }
    return result;
  }

  /** Gives the current instruction its result, and moves past it. */
  private void complete(Registers registers, Value result) {
    int destination = program().code[registers.pc++].destination;
    if (destination >= 0) {
      registers.slots[destination] = result;
    }
  }

  @Override
  public void allowPausing() {
    if (!program().isPausable()) {
      program().makePausable();
      tiering.dropAll();
    }
  }

  @Override
  protected boolean mayBeFunction() {
    return tiering.mayBeFunction();
  }

  @Override
  protected void functionFailed() {
    tiering.functionFailed();
  }
}
