package org.cloverfield.compiler.bytecode;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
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
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cloverfield.compiler.analysis.Plan;
import org.cloverfield.compiler.analysis.Shape;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.linkage.Exit;
import org.cloverfield.compiler.linkage.Unit;
import org.cloverfield.compiler.support.Deopt;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Registers;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;

/**
 * Writes the ways out of a unit. Whatever is thrown, and wherever control leaves the range, one
 * stub for each set of live temporaries starts an {@link Exit}, and one tail adds the variables. So
 * a check on a guess is one call. An instruction whose failures have been caught goes to its
 * handler first, and leaves only if that cannot take the failure.
 */
final class ExitWriter {
  /** A stretch of code, and the stub for whatever it throws. */
  record Range(Label start, Label end, Label stub) {}

  private record Stub(Label label, List<Shape> shapes, int[] locals) {}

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
  private final Map<String, Stub> stubs = new LinkedHashMap<>();
  private final Map<Label, Label> jumpEntries = new IdentityHashMap<>();
  private final List<Leaving> leavings = new ArrayList<>();
  private final Map<Integer, Catcher> catchers = new LinkedHashMap<>();
  final List<Range> ranges = new ArrayList<>();
  private @Nullable Range open;

  ExitWriter(Operands operands) {
    this.operands = operands;
    this.code = operands.code;
    this.pcLocal = code.newLocal(Shape.BOXED);
  }

  /**
   * The stub for the temporaries live at {@code livePc}, as they are before or after {@code pc}.
   */
  private Label stub(int pc, boolean after, int livePc) {
    Plan plan = operands.plan;
    BitSet live = plan.flow.liveAt(livePc);
    List<Shape> shapes = new ArrayList<>();
    int[] locals = new int[live.cardinality()];
    for (int temporary = live.nextSetBit(0);
        temporary >= 0;
        temporary = live.nextSetBit(temporary + 1)) {
      Shape shape =
          after ? plan.shapes().after(pc, temporary) : plan.shapes().before(pc, temporary);
      locals[shapes.size()] = operands.local(temporary, shape);
      shapes.add(shape);
    }
    String key = Arrays.toString(locals);
    stubs.putIfAbsent(key, new Stub(new Label(), shapes, locals));
    return Objects.requireNonNull(stubs.get(key)).label();
  }

  /** Starts an instruction that may throw. */
  void protect(int pc) {
    if (operands.plan.isFunction()) {
      return;
    }
    code.pushInt(pc);
    code.local(ISTORE, pcLocal);
    open =
        new Range(
            code.here(),
            new Label(),
            operands.plan.handlerOf(pc) == null ? stub(pc, false, pc) : catcher(pc).thrown());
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
    return operands.plan.handlerOf(pc) == null ? leaveBefore(pc, ON_STACK) : catcher(pc).jumped();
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
      code.jump(GOTO, leaveBefore(pc, ON_STACK));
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
            stub(pc, true, target)));
  }

  /** A label that leaves the unit before an instruction, for the {@link Deopt} of that name. */
  Label leaveBefore(int pc, String cause) {
    return add(new Leaving(new Label(), cause, pc, stub(pc, false, pc)));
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

  /** Writes the stubs and the variables' part of the tail. Returns false if there is no way out. */
  boolean finish(VariableWriter variables) {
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
    Label tail = new Label();
    for (Stub stub : stubs.values()) {
      writeStub(stub, tail);
    }
    if (stubs.isEmpty()) {
      return false;
    }
    code.place(tail);
    for (int slot : variables.saved()) {
      variables.pushBoxed(slot);
      keep(Shape.BOXED);
    }
    return true;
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
    code.local(ILOAD, pcLocal);
    operands.statics.pushUnit(code);
    code.callStatic(Exit.class, "at", Exit.class, Throwable.class, int.class, Unit.class);
    for (int i = 0; i < stub.locals().length; i++) {
      code.load(stub.shapes().get(i), stub.locals()[i]);
      keep(stub.shapes().get(i));
    }
    code.jump(GOTO, tail);
  }

  /** Adds what is on the stack to the exit below it. */
  void keep(Shape shape) {
    code.callVirtual(Exit.class, "keep", Exit.class, shape.type());
  }
}
