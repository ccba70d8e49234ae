package org.cloverfield.compiler.bytecode;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.SWAP;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cloverfield.compiler.analysis.Plan;
import org.cloverfield.compiler.analysis.Recovery;
import org.cloverfield.compiler.analysis.Shape;
import org.cloverfield.compiler.analysis.Shapes;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.linkage.Exit;
import org.cloverfield.compiler.linkage.Unit;
import org.cloverfield.runtime.access.Deopt;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.limit.HeapReserve;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/**
 * Writes the ways out of a unit. Whatever is thrown, and wherever control leaves the range, a stub
 * puts the temporaries of a {@link Recovery} in their registers, and one tail adds the unboxed
 * variables and takes the {@link Exit}. So a check on a guess is one call. An instruction whose
 * failures have been caught goes to its handler first, and leaves only if that cannot take the
 * failure.
 */
final class ExitWriter {
  /** A stretch of code, and the stub for whatever it throws. */
  record Range(Label start, Label end, Label stub) {}

  private record Kept(int temporary, Shape shape) {}

  private record Stub(Label label, List<Kept> temporaries, boolean variables) {}

  /** A jump out of the range: the cause to give, or null, and the instruction to go on at. */
  private record Leaving(Label label, @Nullable String cause, int pc, Label stub) {}

  /** As the cause of a jump out: it is on the stack. */
  private static final String ON_STACK = "";

  /**
   * The way from an instruction to its handler in the unit, for what it throws and for what it
   * jumps with.
   */
  private record Catcher(Label thrown, Label jumped) {}

  private final Operands operands;
  private final Assembler code;
  private final int pcLocal;
  private final Map<BitSet, Stub> stubs = new LinkedHashMap<>();
  private final Map<Label, Label> jumpEntries = new IdentityHashMap<>();
  private final List<Leaving> leavings = new ArrayList<>();
  private final Map<Integer, Catcher> catchers = new LinkedHashMap<>();
  final List<Range> ranges = new ArrayList<>();
  final int[] retryPoints;
  private @Nullable Range open;

  ExitWriter(Operands operands) {
    this.operands = operands;
    this.code = operands.code;
    this.pcLocal = code.newLocal(Shape.BOXED);
    this.retryPoints = new int[operands.plan.request.end() - operands.plan.request.start()];
  }

  /** The stub for some temporaries, in the shapes that they have before or after an instruction. */
  private Label stub(BitSet temporaries, int pc, boolean after, boolean variables) {
    Shapes shapes = operands.plan.shapes();
    List<Kept> kept = new ArrayList<>();
    BitSet key = new BitSet();
    key.set(0, variables);
    for (int temporary = temporaries.nextSetBit(0);
        temporary >= 0;
        temporary = temporaries.nextSetBit(temporary + 1)) {
      Shape shape = after ? shapes.after(pc, temporary) : shapes.before(pc, temporary);
      kept.add(new Kept(temporary, shape));
      key.set(operands.local(temporary, shape));
    }
    stubs.putIfAbsent(key, new Stub(new Label(), kept, variables));
    return Objects.requireNonNull(stubs.get(key)).label();
  }

  private Label stub(Recovery recovery) {
    return stub(recovery.temporaries(), recovery.retryAt(), false, recovery.variables());
  }

  private Label failureStub(int pc) {
    Recovery recovery = Recovery.fromFailure(operands.plan, pc);
    retryPoints[pc - operands.plan.request.start()] = recovery.retryAt();
    return stub(recovery);
  }

  /** Starts an instruction that may throw. */
  void protect(int pc) {
    if (!operands.plan.isFunction()) {
      open(pc, operands.plan.handlerOf(pc) == null ? failureStub(pc) : catcher(pc).thrown());
    }
  }

  /**
   * Starts code that comes before an instruction, and may throw to have that run by the
   * interpreter.
   */
  void protectApproach(int pc) {
    if (!operands.plan.isFunction()) {
      open(pc, stub(Recovery.before(operands.plan, pc)));
    }
  }

  private void open(int pc, Label stub) {
    code.pushInt(pc);
    code.local(ISTORE, pcLocal);
    open = new Range(code.here(), new Label(), stub);
  }

  private Catcher catcher(int pc) {
    catchers.putIfAbsent(pc, new Catcher(new Label(), new Label()));
    return Objects.requireNonNull(catchers.get(pc));
  }

  /**
   * A label to jump to with an instruction's failure on the stack, which costs far less than a
   * throw.
   */
  Label fail(int pc) {
    return operands.plan.handlerOf(pc) == null ? leaveFailed(pc) : catcher(pc).jumped();
  }

  private Label leaveFailed(int pc) {
    return add(new Leaving(new Label(), ON_STACK, pc, failureStub(pc)));
  }

  /** Writes the ways to the handlers, given the label of each instruction from the unit's first. */
  void writeCatchers(Label[] labels) {
    Plan plan = operands.plan;
    for (Map.Entry<Integer, Catcher> entry : catchers.entrySet()) {
      int pc = entry.getKey();
      Context.InCatch handler = Objects.requireNonNull(plan.handlerOf(pc));
      int ending = operands.local(handler.temporary(), Shape.BOXED);
      Label refused = new Label();
      code.place(entry.getValue().thrown());
      code.op(NOP);
      code.place(entry.getValue().jumped());
      code.op(DUP);
      operands.statics.pushUnit(code);
      code.op(SWAP);
      operands.pushInterp();
      operands.pushRegisters();
      code.pushInt(pc);
      code.callVirtual(
          Unit.class,
          "handle",
          Value.class,
          Throwable.class,
          Interp.class,
          Registers.class,
          int.class);
      code.op(DUP);
      code.jump(IFNULL, refused);
      code.store(Shape.BOXED, ending);
      code.op(POP);
      code.jump(GOTO, labels[handler.handler().pc - plan.request.start()]);
      code.place(refused);
      code.op(POP);
      code.jump(GOTO, leaveFailed(pc));
    }
  }

  /** Ends any such instruction. */
  void unprotect() {
    if (open != null) {
      code.place(open.end());
      ranges.add(open);
      open = null;
    }
  }

  /**
   * A label that leaves the unit after an instruction, for one that is outside its range or was
   * left out.
   */
  Label leaveAfter(int pc, int target) {
    return add(
        new Leaving(
            new Label(),
            operands.plan.contains(target) ? "COLD" : null,
            target,
            stub(operands.plan.flow.liveAt(target), pc, true, mayHaveUnsavedAfter(pc))));
  }

  private boolean mayHaveUnsavedAfter(int pc) {
    Plan plan = operands.plan;
    return plan.localOf(plan.program.code[pc]) >= 0 || !plan.assignments().unsavedAt(pc).isEmpty();
  }

  /** A label that leaves the unit before an instruction, for the {@link Deopt} of that name. */
  Label leaveBefore(int pc, String cause) {
    return add(new Leaving(new Label(), cause, pc, stub(Recovery.before(operands.plan, pc))));
  }

  private Label add(Leaving leaving) {
    leavings.add(leaving);
    return leaving.label();
  }

  /** The instructions outside the range at which code goes on. */
  Set<Integer> targets() {
    Set<Integer> targets = new LinkedHashSet<>();
    for (Leaving leaving : leavings) {
      if (leaving.cause() == null) {
        targets.add(leaving.pc());
      }
    }
    return targets;
  }

  /** Writes the ways out of a function, each of which only throws. */
  void finishFunction() {
    for (Leaving leaving : leavings) {
      code.place(leaving.label());
      code.getStatic(Deopt.class, "STEP", Deopt.class);
      code.op(ATHROW);
    }
  }

  /** Writes the stubs and their tail. */
  void finish(VariableWriter variables) {
    for (Leaving leaving : leavings) {
      code.place(leaving.label());
      code.pushInt(leaving.pc());
      code.local(ISTORE, pcLocal);
      String cause = leaving.cause();
      if (cause == null) {
        code.op(ACONST_NULL);
      } else if (!cause.equals(ON_STACK)) {
        code.getStatic(Deopt.class, cause, Deopt.class);
      }
      // HotSpot's first compiler refuses a handler that can also be reached by a jump.
      code.jump(GOTO, jumpEntry(leaving.stub()));
    }
    Label saving = new Label();
    Label taking = new Label();
    boolean saves = false;
    for (Stub stub : stubs.values()) {
      writeStub(stub, stub.variables() ? saving : taking);
      saves |= stub.variables();
    }
    if (saves) {
      code.place(saving);
      makeRoomForBoxes();
      variables.saveAll();
    }
    if (!stubs.isEmpty()) {
      code.place(taking);
      code.local(ILOAD, pcLocal);
      operands.statics.pushUnit(code);
      operands.pushRegisters();
      code.callStatic(
          Exit.class, "take", Value.class, Throwable.class, int.class, Unit.class, Registers.class);
      code.op(ARETURN);
    }
  }

  /** The cause on the stack may be that the heap is full. */
  private void makeRoomForBoxes() {
    code.op(DUP);
    code.callStatic(HeapReserve.class, "releaseFor", void.class, Throwable.class);
  }

  private Label jumpEntry(Label stub) {
    jumpEntries.putIfAbsent(stub, new Label());
    return Objects.requireNonNull(jumpEntries.get(stub));
  }

  private void writeStub(Stub stub, Label tail) {
    boolean handles = false;
    for (Range range : ranges) {
      handles |= range.stub() == stub.label();
    }
    if (handles) {
      code.place(stub.label());
    }
    if (jumpEntries.containsKey(stub.label())) {
      if (handles) {
        code.op(NOP);
      }
      code.place(jumpEntry(stub.label()));
    }
    boolean hasRoom = false;
    for (Kept kept : stub.temporaries()) {
      if (kept.shape() != Shape.BOXED && !hasRoom) {
        makeRoomForBoxes();
        hasRoom = true;
      }
      operands.save(kept.temporary(), kept.shape());
    }
    code.jump(GOTO, tail);
  }
}
