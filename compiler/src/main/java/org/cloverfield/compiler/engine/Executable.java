package org.cloverfield.compiler.engine;

import java.util.BitSet;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.cloverfield.compiler.analysis.FrameNeeds;
import org.cloverfield.compiler.analysis.Loans;
import org.cloverfield.compiler.analysis.Routine;
import org.cloverfield.compiler.analysis.Signature;
import org.cloverfield.compiler.interpreter.Interpreter;
import org.cloverfield.compiler.interpreter.Unwinder;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.ir.Seen;
import org.cloverfield.compiler.linkage.Departure;
import org.cloverfield.compiler.linkage.Suspension;
import org.cloverfield.compiler.linkage.Unit;
import org.cloverfield.runtime.interp.CallContext;
import org.cloverfield.runtime.interp.Coroutine;
import org.cloverfield.runtime.interp.Frame;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Lambda;
import org.cloverfield.runtime.interp.Pause;
import org.cloverfield.runtime.interp.Registers;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.jspecify.annotations.Nullable;

/**
 * A program, and the driver that moves a run of it between the tiers. Both tiers stop by setting
 * the registers' {@code pc} and returning null, so entering a loop, leaving a failed guess,
 * crossing from one piece of a long body to the next and handling an error are all the same move.
 */
final class Executable extends Routine implements Unit.Owner {
  /** After this many wrong guesses at one entry, its code is compiled with none. */
  private static final int MAX_FAILURES = 12;

  /**
   * An entry in the middle of code waits this much longer, since the loop around it may cover it.
   */
  private static final int MIDDLE_DELAY = 8;

  private static final int MAX_BACKOFF = 10;

  /** A loop that has lost this many units is compiled with no loans. */
  private static final int MAX_DROPS_WITH_LOANS = 8;

  private static final Var[] NO_CELLS = {};

  /** A loop in a procedure that has been called this often is compiled as part of the whole. */
  private static final int CALLS_FOR_WHOLE = 12;

  private final TieredEngine engine;
  private final Entry first = new Entry();
  private @Nullable Entry @Nullable [] others;
  private Tier tier;
  private Reached reached = Reached.INTERPRETED;
  private Unit.@Nullable Code start;
  private @Nullable Unit frameless;

  /** For a script, the variables that it found in the frame that it last ran in. */
  private @Nullable Frame lastFrame;

  private @Nullable Var[] lastCells = NO_CELLS;

  Executable(TieredEngine engine, Program program, @Nullable Lambda lambda, Tier tier) {
    super(program, lambda);
    this.engine = engine;
    this.tier = tier;
  }

  @Override
  public @Nullable Value run(Interp interp, Frame frame) {
    return drive(interp, frame);
  }

  @Override
  public @Nullable Value resume(Interp interp, Frame frame, Value argument) {
    program().markRunning();
    frame.failure = null;
    complete(frame, argument);
    Entry entry = others == null ? null : others[frame.pc];
    Unit unit = entry == null ? null : entry.unit;
    Value result = unit == null ? null : unit.code().run(interp, frame);
    if (result != null) {
      return result;
    }
    return frame.failure == Pause.YIELDED ? Pause.PAUSED : goOn(interp, frame, false);
  }

  Value runInCurrentFrame(Interp interp, Scripts.@Nullable Lowered text) {
    Frame frame = interp.frame();
    if (frame != lastFrame) {
      // A name keeps its meaning for a frame's life, except where it may fall back on a global one.
      lastFrame = frame.isProcedure() || frame == interp.globalFrame() ? frame : null;
      lastCells = new Var[layout().variableCount()];
    }
    Registers registers = new ScriptRegisters(frame, layout(), lastCells, text);
    Value result = drive(interp, registers);
    if (result == null) {
      throw (Unwind) Objects.requireNonNull(registers.failure);
    }
    return result;
  }

  private @Nullable Value drive(Interp interp, Registers registers) {
    Dialect caller = interp.switchDialect(scope().dialect());
    registers.body = this;
    registers.outer = interp.running;
    interp.running = registers;
    program().markRunning();
    try {
      Unit.Code compiled = start;
      if (registers.failure != null) {
        return goOn(interp, registers, true);
      }
      interp.frameUses += compiled != null ? 1 : 0;
      Value result = compiled != null ? compiled.run(interp, registers) : begin(interp, registers);
      return result != null ? result : goOn(interp, registers, false);
    } finally {
      interp.running = registers.outer;
      interp.switchDialect(caller);
    }
  }

  private @Nullable Value begin(Interp interp, Registers registers) {
    Program program = program();
    for (int slot = 0; slot < program.parameterCount; slot++) {
      program.variableSeen[slot] |= Seen.exactly(registers.slots[slot]);
    }
    first.visits++;
    if (program.runs++ == 0 && engine.profiler != null) {
      engine.profiler.introduce(this, registers);
    }
    if (tier == Tier.COMPILE && first.visits > engine.thresholds().calls()) {
      grewHot();
    }
    if (tier == Tier.AUTO
        && frameless == null
        && first.visits > patience(first, engine.thresholds().calls())) {
      compileWhole(registers);
    } else if (tier == Tier.COMPILE && first.unit == null) {
      first.unit = engine.compiler().general(this, 0, engine.thresholds().turns());
      reach(Reached.GENERAL);
    }
    Unit unit = first.unit;
    return unit != null
        ? unit.code().run(interp, registers)
        : Interpreter.run(interp, program, registers);
  }

  /** Completes the instruction at which a generator paused. */
  private void resume(Interp interp, Registers registers, Pause pause) {
    registers.failure = pause == Pause.NEEDS_STACK ? Departure.STEP : null;
    if (pause == Pause.NEEDS_STACK) {
      return;
    }
    try {
      Value result =
          pause == Pause.YIELDED
              ? Coroutine.running(interp, "yield").transfer()
              : interp.finishTailcalls();
      complete(registers, result);
    } catch (RuntimeException failure) {
      registers.failure = failure;
    }
  }

  private void finishCall(Interp interp, Registers registers, Suspension callee) {
    registers.failure = null;
    try {
      complete(registers, callee.finish(interp));
    } catch (RuntimeException | VirtualMachineError failure) {
      registers.failure = failure;
    }
  }

  /** Gives the current instruction its result, and moves past it. */
  private void complete(Registers registers, Value result) {
    int destination = program().code[registers.pc++].destination;
    if (destination >= 0) {
      registers.slots[destination] = result;
    }
  }

  private @Nullable Value goOn(Interp interp, Registers registers, boolean resumed) {
    boolean resuming = resumed;
    Value result = null;
    while (result == null) {
      if (registers.failure instanceof Pause pause) {
        if (!resuming) {
          return Pause.PAUSED;
        }
        resume(interp, registers, pause);
      } else if (registers.failure instanceof Suspension callee) {
        if (registers.generator != null) {
          return Pause.PAUSED;
        }
        finishCall(interp, registers, callee);
      }
      resuming = false;
      program().markRunning();
      Unit unit = null;
      if (registers.failure == Departure.STEP) {
        registers.failure = null;
      } else {
        if (registers.failure != null && !Unwinder.route(interp, program(), registers)) {
          return null;
        }
        unit = unitAt(registers);
      }
      result =
          unit != null
              ? unit.code().run(interp, registers)
              : Interpreter.run(interp, program(), registers);
    }
    return result;
  }

  private static int patience(Entry entry, int threshold) {
    return threshold << Math.min(entry.drops / 2, MAX_BACKOFF);
  }

  private Entry entryAt(int pc) {
    if (others == null) {
      others = new Entry[program().code.length];
    }
    Entry entry = others[pc];
    if (entry == null) {
      entry = new Entry();
      others[pc] = entry;
    }
    return entry;
  }

  /** The unit to go on in, or null for the interpreter, which is then told how long to go on. */
  private @Nullable Unit unitAt(Registers registers) {
    int pc = registers.pc;
    Instruction instruction = program().code[pc];
    if (tier == Tier.INTERP) {
      instruction.patience = Integer.MAX_VALUE;
      return null;
    }
    Entry entry = entryAt(pc);
    if (entry.unit != null) {
      return entry.unit;
    }
    Thresholds thresholds = engine.thresholds();
    if (tier == Tier.COMPILE) {
      entry.unit = engine.compiler().general(this, pc, thresholds.turns());
    } else if (instruction.op != Op.LOOP) {
      boolean afterYield = pc > 0 && program().code[pc - 1].op == Op.YIELD;
      int wait =
          entry.continuesPiece
              ? thresholds.calls() / MIDDLE_DELAY
              : thresholds.calls() * (afterYield ? 1 : MIDDLE_DELAY);
      if (++entry.visits > patience(entry, wait)) {
        entry.unit = compile(entry, afterYield ? 0 : pc, pc, program().code.length, new BitSet());
      }
    } else if (instruction.patience <= 0) {
      // The first time here starts the count. The second ends it.
      if (entry.visits++ == 0 || (entry.visits == 2 && preferWhole(registers))) {
        instruction.patience = patience(entry, thresholds.turns());
      } else {
        boolean borrows = entry.drops < MAX_DROPS_WITH_LOANS && scope().interp().allowsLending();
        BitSet loans =
            borrows ? Loans.choose(program(), registers, thresholds.turns()) : new BitSet();
        entry.unit = compile(entry, pc, pc, instruction.target(), loans);
      }
    }
    return entry.unit;
  }

  private boolean preferWhole(Registers registers) {
    if (first.visits < CALLS_FOR_WHOLE || first.unit != null || frameless != null) {
      return false;
    }
    compileWhole(registers);
    return true;
  }

  private Unit compile(Entry entry, int from, int pc, int end, BitSet loans) {
    Unit unit =
        entry.failures >= MAX_FAILURES
            ? engine.compiler().general(this, pc, Long.MAX_VALUE)
            : engine.compiler().specialized(this, from, pc, end, entry.boxed, loans);
    reach(
        entry.failures >= MAX_FAILURES
            ? Reached.GENERAL
            : entry == first ? Reached.COMPILED : Reached.LOOPS);
    if (unit.end() > pc && unit.end() < end) {
      entryAt(unit.end()).continuesPiece = true;
    }
    return unit;
  }

  private void compileWhole(Registers registers) {
    boolean done =
        registers instanceof Frame frame
            && framelessUnit(Objects.requireNonNull(frame.context())) != null;
    if (!done && first.unit == null) {
      first.unit = compile(first, 0, 0, program().code.length, new BitSet());
      start = first.unit.code();
    }
  }

  /** The unit that runs this body with no frame, which is compiled now if it should have one. */
  @Nullable Unit framelessUnit(CallContext context) {
    if (frameless == null
        && tier == Tier.AUTO
        && first.failures < MAX_FAILURES
        && FrameNeeds.mayGoWithout(program())) {
      // It is known before it is compiled, so that recursive calls can link to it.
      Unit unit = new Unit(this, this, 0, Signature.of(this, context));
      frameless = unit;
      if (!engine.compiler().frameless(this, unit)) {
        program().keepsFrame = true;
        unit.drop(false);
      } else {
        reach(Reached.FRAMELESS);
      }
    }
    return frameless;
  }

  @Override
  protected void compileFrameless(CallContext context) {
    if (hasProfile()) {
      framelessUnit(context);
    }
  }

  @Override
  protected void linksChanged() {
    if (frameless != null) {
      frameless.drop(false);
    }
  }

  @Override
  public boolean forcesExit() {
    BooleanSupplier forced = engine.thresholds().forcedExits();
    return forced != null && forced.getAsBoolean();
  }

  /** Whether the interpreter has seen enough of this procedure for guesses to be made. */
  boolean hasProfile() {
    return tier == Tier.AUTO && (program().resultSeen != 0 || program().runs > CALLS_FOR_WHOLE);
  }

  private void reach(Reached level) {
    reached = level == Reached.LOOPS && reached.compareTo(level) > 0 ? reached : level;
  }

  /** The kind of code that it was last given. */
  Reached reached() {
    return reached;
  }

  @Override
  public void dropped(Unit unit, boolean toBlame) {
    Entry entry = unit == frameless || unit == first.unit ? first : entryAt(unit.start());
    if (unit == frameless) {
      frameless = null;
      setFrameless(null, false);
    } else if (unit == entry.unit) {
      entry.unit = null;
      start = entry == first ? null : start;
    }
    entry.visits = 0;
    entry.drops++;
    entry.failures += toBlame ? 1 : 0;
    entry.boxed |= unit.refusedEntry() && entry.failures > 1;
  }

  @Override
  public void grewHot() {
    if (tier == Tier.COMPILE) {
      tier = Tier.AUTO;
      first.unit = null;
      first.visits = 0;
      others = null;
    }
  }
}
