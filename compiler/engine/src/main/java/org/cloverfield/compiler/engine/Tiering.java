package org.cloverfield.compiler.engine;

import java.util.function.BooleanSupplier;
import org.cloverfield.compiler.analysis.Purity;
import org.cloverfield.compiler.analysis.Signature;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.ir.Seen;
import org.cloverfield.compiler.linkage.Unit;
import org.cloverfield.runtime.interp.call.Registers;
import org.jspecify.annotations.Nullable;

/** Decides when a program is compiled and into what, and keeps its units. */
final class Tiering implements Unit.Owner {
  /** After this many wrong guesses at one entry, its code is compiled with none. */
  private static final int MAX_FAILURES = 12;

  /**
   * An entry in the middle of code waits this much longer, since the loop around it may cover it.
   */
  private static final int MIDDLE_DELAY = 8;

  private static final int MAX_BACKOFF = 10;

  /** A loop in a procedure that has been called this often is compiled as part of the whole. */
  private static final int CALLS_FOR_WHOLE = 12;

  /** A procedure whose function has thrown this often keeps its frame. */
  private static final int MAX_FUNCTION_FAILURES = 6;

  private final TieredEngine engine;
  private final Executable executable;
  private final Program program;
  private final Entry first = new Entry();
  private @Nullable Entry @Nullable [] others;
  private @Nullable Unit function;
  private int functionFailures;
  private Tier tier;
  private Reached reached = Reached.INTERPRETED;

  Tiering(TieredEngine engine, Executable executable, Tier tier) {
    this.engine = engine;
    this.executable = executable;
    this.program = executable.program();
    this.tier = tier;
  }

  /** Counts a run, and returns the unit to start it in, or null for the interpreter. */
  @Nullable Unit unitToBegin(Registers registers) {
    for (int slot = 0; slot < program.parameterCount; slot++) {
      program.variableSeen[slot] |= Seen.exactly(registers.slots[slot]);
    }
    first.visits++;
    if (program.runs++ == 0 && engine.profiler != null) {
      engine.profiler.introduce(executable, registers);
    }
    if (tier == Tier.COMPILE && first.visits > engine.thresholds().calls()) {
      grewHot();
    }
    if (tier == Tier.AUTO && first.visits > backedOff(first, engine.thresholds().calls())) {

      compileWhole();
    } else if (tier == Tier.COMPILE && first.unit == null) {
      first.unit = engine.compiler().general(executable, 0, engine.thresholds().turns());
      reach(Reached.GENERAL);
    }
    return first.unit;
  }

  /** The unit that starts at an instruction, if there is one already. */
  @Nullable Unit knownUnitAt(int pc) {
    Entry entry = others == null ? null : others[pc];
    return entry == null ? null : entry.unit;
  }

  /** The unit to go on in, or null for the interpreter, which is then told how long to go on. */
  @Nullable Unit unitAt(Registers registers) {
    int pc = registers.pc;
    Instruction instruction = program.code[pc];
    if (tier == Tier.INTERP) {
      instruction.turnsUntilCompile = Integer.MAX_VALUE;
      return null;
    }
    Entry entry = entryAt(pc);
    if (entry.unit != null) {
      return entry.unit;
    }
    if (tier == Tier.COMPILE) {
      entry.unit = engine.compiler().general(executable, pc, engine.thresholds().turns());
    } else if (instruction.op != Op.LOOP) {
      visitMiddle(entry, pc);
    } else if (instruction.turnsUntilCompile <= 0) {
      visitLoop(entry, registers);
    }
    return entry.unit;
  }

  private void visitMiddle(Entry entry, int pc) {
    int calls = engine.thresholds().calls();
    boolean afterPause = pc > 0 && program.mayPauseAt(pc - 1);
    int wait =
        entry.continuesPiece ? calls / MIDDLE_DELAY : calls * (afterPause ? 1 : MIDDLE_DELAY);
    if (++entry.visits > backedOff(entry, wait)) {
      entry.unit = compile(entry, afterPause ? 0 : pc, pc, program.code.length);
    }
  }

  /** The first visit starts the count of turns, and the second ends it. */
  private void visitLoop(Entry entry, Registers registers) {
    int pc = registers.pc;
    int turns = engine.thresholds().turns();
    if (entry.visits++ == 0 || (entry.visits == 2 && preferWhole())) {
      program.code[pc].turnsUntilCompile = backedOff(entry, turns);
    } else {

      entry.unit = compile(entry, pc, pc, program.code[pc].target());
    }
  }

  private static int backedOff(Entry entry, int threshold) {
    return threshold << Math.min(entry.drops / 2, MAX_BACKOFF);
  }

  private Entry entryAt(int pc) {
    if (others == null) {
      others = new Entry[program.code.length];
    }
    Entry entry = others[pc];
    if (entry == null) {
      entry = new Entry();
      others[pc] = entry;
    }
    return entry;
  }

  private boolean preferWhole() {
    if (first.visits < CALLS_FOR_WHOLE || first.unit != null || function != null) {
      return false;
    }
    compileWhole();
    return true;
  }

  private Unit compile(Entry entry, int from, int pc, int end) {
    boolean general = entry.failures >= MAX_FAILURES;
    Unit unit =
        general
            ? engine.compiler().general(executable, pc, Long.MAX_VALUE)
            : engine.compiler().specialized(executable, from, pc, end, entry.boxed);
    reach(general ? Reached.GENERAL : entry == first ? Reached.COMPILED : Reached.LOOPS);
    if (unit.end() > pc && unit.end() < end) {
      entryAt(unit.end()).continuesPiece = true;
    }
    return unit;
  }

  /** Gives the program the code that is entered with no more counting. */
  private void compileWhole() {
    if (first.unit == null && (function != null || Purity.isFunction(executable))) {
      function();
    } else if (first.unit == null) {
      first.unit = compile(first, 0, 0, program.code.length);
      executable.startIn(first.unit.code());
    }
  }

  boolean mayBeFunction() {
    return tier == Tier.AUTO
        && functionFailures < MAX_FUNCTION_FAILURES
        && !executable.isOutdated();
  }

  /** The unit of a procedure that is a function, which is compiled now if it has none. */
  Unit function() {
    Unit unit = function;
    if (unit == null) {
      // It is known before it is compiled, so that recursive calls can link to it.
      unit = new Unit(executable, this, 0);
      unit.becomeFunction(Signature.of(executable));
      function = unit;
      engine.compiler().function(executable, unit);
      reach(Reached.FUNCTION);
    }
    return unit;
  }

  /**
   * The call is made again in the interpreter, which learns what the function was not ready for.
   */
  void functionFailed() {
    functionFailures++;
    drop(first);
    if (function != null) {
      function.drop(false);
    }
  }

  void dropAll() {
    drop(first);
    for (int pc = 0; others != null && pc < others.length; pc++) {
      drop(others[pc]);
    }
  }

  private static void drop(@Nullable Entry entry) {
    if (entry != null && entry.unit != null) {
      entry.unit.drop(false);
    }
  }

  private void reach(Reached level) {
    reached = level == Reached.LOOPS && reached.compareTo(level) > 0 ? reached : level;
  }

  /** The kind of code that it was last given. */
  Reached reached() {
    return reached;
  }

  @Override
  public boolean forcesExit() {
    BooleanSupplier forced = engine.thresholds().forcedExits();
    return forced != null && forced.getAsBoolean();
  }

  @Override
  public void dropped(Unit unit, boolean toBlame) {
    Entry entry = unit == function || unit == first.unit ? first : entryAt(unit.start());
    if (unit == function) {
      function = null;
      executable.setFunction(null);
    } else if (unit == entry.unit) {
      entry.unit = null;
      if (entry == first) {
        executable.startIn(null);
      }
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
