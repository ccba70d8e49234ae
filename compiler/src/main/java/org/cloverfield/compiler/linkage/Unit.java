package org.cloverfield.compiler.linkage;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.cloverfield.compiler.analysis.Plan;
import org.cloverfield.compiler.analysis.Routine;
import org.cloverfield.compiler.analysis.Shape;
import org.cloverfield.compiler.analysis.Signature;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.runtime.interp.Assumption;
import org.cloverfield.runtime.interp.Body;
import org.cloverfield.runtime.interp.CallContext;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Registers;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * One compiled range of a program, with one entry. Its class gets this object as its class data,
 * and takes its constants and call sites from it.
 */
public final class Unit implements Assumption.Dependent {
  /** The code of a unit that runs on registers. */
  public abstract static class Code {
    /** Returns the program's result, or null after setting where the registers go on. */
    public abstract @Nullable Value run(Interp interp, Registers registers);
  }

  /** The driver that the unit belongs to. */
  public interface Owner {
    /** The unit must not be entered again. It is to blame if a guess of its own failed. */
    void dropped(Unit unit, boolean toBlame);

    /** A general unit has run long enough to be worth specializing. */
    void grewHot();

    /** Whether compiled code is to be made to leave at this point. Only a test says yes. */
    boolean forcesExit();
  }

  final Exit exit = new Exit();
  final ExitRate exitRate = new ExitRate();
  final Routine routine;

  /** For a frameless unit, whether it takes the current frame for its caller's. */
  final boolean seesCaller;

  private final Owner owner;
  private final int start;
  private final @Nullable Signature signature;
  private final List<Object> linked = new ArrayList<>();
  private @Nullable MutableCallSite directSite;
  private @Nullable Code code;
  private int end;
  private boolean valid = true;
  boolean refusedEntry;
  private long turnsLeft = Long.MAX_VALUE;

  /** The variables that an exit saves, in order, and those of them that are unboxed or cells. */
  int[] savedVariables = {};

  final BitSet unboxed = new BitSet();
  final BitSet cells = new BitSet();
  final BitSet locals = new BitSet();
  final BitSet loans = new BitSet();

  /** A unit that runs on registers. */
  public Unit(Routine routine, Owner owner, int start) {
    this(routine, owner, start, null);
  }

  /** With a signature, a unit for a whole body with no frame. */
  public Unit(Routine routine, Owner owner, int start, @Nullable Signature signature) {
    this.routine = routine;
    this.owner = owner;
    this.start = start;
    this.seesCaller = routine.program().seesCaller;
    this.signature = signature;
  }

  public int start() {
    return start;
  }

  /** The end of its range, or 0 if its class was written earlier. */
  public int end() {
    return end;
  }

  public @Nullable Signature signature() {
    return signature;
  }

  public boolean isValid() {
    return valid;
  }

  public boolean seesCaller() {
    return seesCaller;
  }

  /** Whether to put a call to {@link #leaveIfForced} before an instruction. */
  public boolean plantsExit() {
    return owner.forcesExit();
  }

  /** Notes that frames had to be made for an instruction, and gives up if that happens often. */
  void noteFrameUse(Instruction instruction) {
    if (exitRate.isTooHigh()) {
      instruction.runs = Math.max(instruction.runs, 1);
      instruction.frameUses = instruction.runs;
      routine.program().keepsFrame = true;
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
  public void adopt(Plan plan, int[] saved) {
    savedVariables = saved;
    end = plan.request.end();
    loans.or(plan.request.loans());
    for (int slot = 0; slot < plan.program.layout.variableCount(); slot++) {
      locals.set(slot, plan.storage(slot) == Plan.Storage.LOCAL);
      unboxed.set(slot, locals.get(slot) && plan.shapes().variable(slot) != Shape.BOXED);
      cells.set(slot, plan.storage(slot) == Plan.Storage.CELL);
    }
    assume(plan.assumptions);
  }

  public void assume(Set<Assumption> assumptions) {
    for (Assumption assumption : assumptions) {
      assumption.addDependent(this);
    }
  }

  /** Defines the unit's class, and makes it ready to be entered. */
  public void define(byte[] classFile) {
    try {
      MethodHandles.Lookup lookup =
          MethodHandles.lookup().defineHiddenClassWithClassData(classFile, this, true);
      if (signature != null && signature.procedure() != null && valid) {
        directSite()
            .setTarget(
                lookup.findStatic(lookup.lookupClass(), signature.methodName(), type(signature)));
      }
    } catch (ReflectiveOperationException failure) {
      throw new IllegalStateException(failure);
    }
  }

  /**
   * The type of a frameless unit's method: the interpreter, the depth of nesting, the call's words
   * or a {@link DirectCall}, the context unless that is fixed, and the arguments.
   */
  public static MethodType type(Signature signature) {
    List<Class<?>> parameters = new ArrayList<>(List.of(Interp.class, int.class, Object.class));
    if (signature.procedure() == null) {
      parameters.add(CallContext.class);
    }
    for (Shape shape : signature.parameters()) {
      parameters.add(classOf(shape));
    }
    return MethodType.methodType(classOf(signature.result()), parameters);
  }

  public static Class<?> classOf(Shape shape) {
    return shape == Shape.LONG ? long.class : shape == Shape.DOUBLE ? double.class : Value.class;
  }

  /** The one call site through which all compiled code calls this frameless unit. */
  public MutableCallSite directSite() {
    if (directSite == null) {
      directSite = new MutableCallSite(type(Objects.requireNonNull(signature)));
    }
    return directSite;
  }

  /** Makes an object available to the class, and returns the number to ask for it by. */
  public int link(Object object) {
    linked.add(object);
    return linked.size() - 1;
  }

  public Code code() {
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
    if (directSite != null) {
      MethodType type = directSite.type();
      MethodHandle refusal =
          MethodHandles.throwException(type.returnType(), Departure.class)
              .bindTo(Departure.CALLEE_CHANGED);
      directSite.setTarget(MethodHandles.dropArguments(refusal, 0, type.parameterList()));
    }
    owner.dropped(this, toBlame);
  }

  // What follows is called by generated code.

  public static Unit of(MethodHandles.Lookup generated) throws IllegalAccessException {
    return MethodHandles.classData(generated, "_", Unit.class);
  }

  /** Takes the one instance of the class, which its initializer makes. */
  public void install(Object instance) {
    if (instance instanceof Code entry) {
      code = loans.isEmpty() ? entry : new BorrowingCode(this, entry);
    } else if (valid) {
      routine.setFrameless((Body.Frameless) instance, seesCaller);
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
      throw new Departure(result);
    }
    return result;
  }

  /** A turn of a loop in general code. */
  public void turn(Interp interp) {
    interp.poll();
    if (--turnsLeft < 0) {
      owner.grewHot();
      throw Departure.STEP;
    }
  }

  /** The value of a parameter that has a default, or of {@code args}. */
  public Value argument(Value[] words, int skip, int index) {
    return routine.lambda().argument(words, skip, index);
  }

  public void leaveIfForced() {
    if (owner.forcesExit()) {
      throw Departure.STEP;
    }
  }
}
