package org.cloverfield.compiler.linkage;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.cloverfield.compiler.analysis.Plan;
import org.cloverfield.compiler.analysis.Routine;
import org.cloverfield.compiler.analysis.Shape;
import org.cloverfield.compiler.analysis.Signature;
import org.cloverfield.compiler.interpreter.Unwinder;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.ir.Seen;
import org.cloverfield.runtime.access.Deopt;
import org.cloverfield.runtime.interp.Assumption;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Body;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.site.Callee;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * One compiled range of a program, with one entry. Its class gets this object as its class data,
 * and takes its constants and call sites from it.
 */
public final class Unit implements Assumption.Dependent {

  /** The driver that the unit belongs to. */
  public interface Owner {
    /** The unit must not be entered again. It is to blame if a guess of its own failed. */
    void dropped(Unit unit, boolean toBlame);

    /** A general unit has run long enough to be worth specializing. */
    void grewHot();

    /** Whether compiled code is to be made to leave at this point. Only a test says yes. */
    boolean forcesExit();
  }

  /** After this many exits for what the profile had not shown, the code is compiled again. */
  private static final int UNFORESEEN_EXITS = 100;

  final Routine routine;

  private final Owner owner;
  private final int start;
  private final List<Object> linked = new ArrayList<>();
  private Body.@Nullable Code code;
  private int end;
  private boolean valid = true;
  private boolean refusedEntry;
  private @Nullable FunctionSite site;
  private int unforeseenExits;
  private long turnsLeft = Long.MAX_VALUE;

  /** For each instruction from the first, its {@link Recovery#retryAt}. */
  private int[] retryPoints = {};

  private int first;

  private final BitSet unboxed = new BitSet();
  final BitSet locals = new BitSet();

  /**
   * The instructions that the unit is ready to see fail, or null if it makes no such distinction.
   */
  private @Nullable BitSet failing;

  /** A unit whose class is yet to be defined. */
  public Unit(Routine routine, Owner owner, int start) {
    this.routine = routine;
    this.owner = owner;
    this.start = start;
  }

  public int start() {
    return start;
  }

  /** Makes it the unit of a function. Others may link to it before it is compiled. */
  public void becomeFunction(Signature signature) {
    site = new FunctionSite(signature);
  }

  /** The call site through which functions call this one. */
  public FunctionSite site() {
    return Objects.requireNonNull(site);
  }

  /** The end of its range, or 0 if its class was written earlier. */
  public int end() {
    return end;
  }

  public boolean isValid() {
    return valid;
  }

  /** Whether to put a call to {@link #leaveIfForced} before an instruction. */
  public boolean plantsExit() {
    return owner.forcesExit();
  }

  /** Notes an exit to an instruction that was left out. */
  void noteColdExit(Instruction target) {
    target.reached = true;
    noteUnforeseen();
  }

  void noteFailure(int pc) {
    if (failing != null && !failing.get(pc)) {
      noteUnforeseen();
    }
  }

  int retryPoint(int pc) {
    return retryPoints[pc - first];
  }

  private void noteUnforeseen() {
    if (++unforeseenExits == UNFORESEEN_EXITS) {
      drop(false);
    }
  }

  /** Whether it was dropped because the values at its entry were not of the shapes that it took. */
  public boolean refusedEntry() {
    return refusedEntry;
  }

  /** Has a general unit tell its owner after this many turns of its loops. */
  public void growHotAfter(long turns) {
    turnsLeft = turns;
  }

  /** Records what a plan has decided that exits need, and starts to watch its assumptions. */
  public void adopt(Plan plan, int[] retries) {
    retryPoints = retries;
    first = plan.request.start();
    end = plan.request.end();
    for (int slot = 0; slot < plan.program.layout.variableCount(); slot++) {
      locals.set(slot, plan.isLocal(slot));
      unboxed.set(slot, locals.get(slot) && plan.shapes().variable(slot) != Shape.BOXED);
    }
    failing = plan.request.general() ? null : new BitSet();
    for (int pc = plan.request.start(); failing != null && pc < end; pc++) {
      failing.set(pc, plan.program.code[pc].failed);
    }
    for (Assumption assumption : plan.assumptions) {
      assumption.addDependent(this);
    }
  }

  /** Defines the unit's class, and makes it ready to be entered. */
  public void define(byte[] classFile) {
    try {
      MethodHandles.Lookup defined =
          MethodHandles.lookup().defineHiddenClassWithClassData(classFile, this, true);
      if (site != null && valid) {
        site.leadTo(defined);
      }
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
  }

  /** Makes an object available to the class, and returns the number to ask for it by. */
  public int link(Object object) {
    linked.add(object);
    return linked.size() - 1;
  }

  public Body.Code code() {
    return Objects.requireNonNull(code);
  }

  @Override
  public void assumptionFailed() {
    drop(false);
  }

  public void drop(boolean toBlame) {
    if (!valid) {
      return;
    }
    valid = false;
    if (site != null) {
      site.refuse();
    }
    owner.dropped(this, toBlame);
  }

  // What follows is called by generated code.

  public static Unit of(MethodHandles.Lookup generated) throws IllegalAccessException {
    return MethodHandles.classData(generated, "_", Unit.class);
  }

  /** Takes the one instance of the class, which its initializer makes. */
  public void install(Object instance) {
    if (instance instanceof Body.Code entry) {
      code = entry;
    } else if (valid) {
      routine.setFunction((Body.Function) instance);
    }
  }

  public Value constant(int number) {
    return routine.program().constants[number];
  }

  public Value variableName(int slot) {
    return routine.layout().name(slot);
  }

  public Object linked(int number) {
    return linked.get(number);
  }

  /** Passes on the result of an opaque instruction, unless that has broken an assumption. */
  public static Value checked(Value result, Unit unit) {
    if (!unit.valid) {
      throw Deopt.after(result);
    }
    return result;
  }

  /** Makes a call that is not expected to fail, and checks the assumptions after it. */
  public Value call(Callee callee, Value[] words, Interp interp, Registers registers, int pc) {
    registers.pc = pc;
    Value result = Callee.call(callee, words, interp);
    return result != null && valid ? result : checked(interp.pending.settle(result), this);
  }

  /** Takes what a call returned, and gives its result, or null if it has left an ending. */
  public static @Nullable Value finished(@Nullable Value returned, Interp interp) {
    return returned != null ? returned : interp.pending.runTailcalls();
  }

  public static Throwable takeEnding(Interp interp) {
    return interp.pending.takeEnding();
  }

  /**
   * The ending for an instruction's handler in this unit, or null if the failure has to leave the
   * unit.
   */
  public @Nullable Value handle(Throwable failure, Interp interp, Registers registers, int pc) {
    Program program = routine.program();
    if (!valid || !Unwinder.goesToHandler(interp, program.code[pc], failure)) {
      return null;
    }
    registers.pc = pc;
    registers.failure = failure;
    Unwinder.route(interp, program, registers);
    return registers
        .slots[program.register(Objects.requireNonNull(program.code[pc].handler()).temporary())];
  }

  /** The registers did not hold what the entry expected. */
  public void refuse(Registers registers) {
    int[] seen = routine.program().variableSeen;
    for (int slot = unboxed.nextSetBit(0); slot >= 0; slot = unboxed.nextSetBit(slot + 1)) {
      seen[slot] |= registers.slots[slot] == null ? 0 : Seen.exactly(registers.slots[slot]);
    }
    refusedEntry = true;
    registers.failure = Deopt.STEP;
    drop(true);
  }

  /** A turn of a loop in general code. */
  public void turn(Interp interp) {
    interp.poll();
    if (--turnsLeft < 0) {
      owner.grewHot();
      throw Deopt.STEP;
    }
  }

  public void leaveIfForced() {
    if (owner.forcesExit()) {
      throw Deopt.STEP;
    }
  }
}
