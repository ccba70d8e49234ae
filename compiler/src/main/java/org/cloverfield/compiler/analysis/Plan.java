package org.cloverfield.compiler.analysis;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.support.Callee;
import org.cloverfield.compiler.support.Guard;
import org.cloverfield.runtime.interp.Assumption;
import org.cloverfield.runtime.interp.Command;
import org.cloverfield.runtime.interp.Procedure;
import org.jspecify.annotations.Nullable;

/**
 * Every decision about one compiled unit: a range of a program with one entry.
 *
 * <p>A <em>general</em> unit makes no guess and keeps its variables in their registers, so it
 * depends only on the instructions. Any other is specialized to the profile and to the commands as
 * they are now, and lists what it assumes.
 */
public final class Plan {
  /** Where a variable is while the unit runs. */
  public enum Storage {
    /** In a JVM local, perhaps unboxed. It is written to its register before an opaque call. */
    LOCAL,
    /** On the heap, with a JVM local pointing at it. */
    CELL,
    /** In its register or its cell, as for the interpreter. */
    REGISTER
  }

  /** Gives the signature of a procedure's code that sees no frames, or null if it has none. */
  public interface Callees {
    @Nullable Signature signatureOf(Procedure procedure);
  }

  /**
   * What to compile.
   *
   * @param signature for a whole procedure that is to have no frame, else null
   * @param boxedEntry whether the temporaries that are live at the entry must be taken as they are
   * @param loans the variables that {@link Loans} has chosen
   */
  public record Request(
      Routine routine,
      int start,
      int entry,
      int end,
      boolean general,
      @Nullable Signature signature,
      boolean boxedEntry,
      BitSet loans) {
    /** A request with no loans. */
    public Request(
        Routine routine,
        int start,
        int entry,
        int end,
        boolean general,
        @Nullable Signature signature,
        boolean boxedEntry) {
      this(routine, start, entry, end, general, signature, boxedEntry, new BitSet());
    }

    /** The same, cut to at most this many instructions. */
    public Request cutTo(int length) {
      if (end - start <= length) {
        return this;
      }
      Instruction[] code = routine.program().code;
      int cut = Math.min(end, entry + length);
      // A loop that would be cut starts a piece of its own, where it may fit whole.
      for (int pc = cut - 1; pc > entry; pc--) {
        cut = code[pc].op == Op.LOOP && code[pc].target() > cut ? pc : cut;
      }
      return new Request(routine, entry, entry, cut, general, signature, boxedEntry, loans);
    }
  }

  /**
   * A call that is tied to its command.
   *
   * @param direct the signature through which to call a procedure's code, or null for a pure
   *     command
   */
  public record FixedCall(Command command, @Nullable Signature direct) {}

  public final Request request;
  public final Program program;
  public final Flow flow;
  public final Set<Assumption> assumptions = Collections.newSetFromMap(new IdentityHashMap<>());
  final BitSet reachable = new BitSet();
  private final @Nullable Storage[] storage;
  private final BitSet blind = new BitSet();
  private final Map<Integer, FixedCall> fixedCalls = new HashMap<>();
  private final Shapes shapes;
  private final Assignments assignments;

  public Plan(Request request, Callees callees) {
    this.request = request;
    this.program = request.routine().program();
    this.flow = request.routine().flow();
    this.storage = new Storage[program.layout.variableCount()];
    findReachable();
    chooseStorage();
    if (!request.general()) {
      gatherAssumptions(callees);
    }
    shapes = new Shapes(this);
    assignments = new Assignments(this);
  }

  public boolean contains(int pc) {
    return pc >= request.start() && pc < request.end();
  }

  public boolean isReachable(int pc) {
    return reachable.get(pc);
  }

  public boolean isFrameless() {
    return request.signature() != null;
  }

  /**
   * Whether the unit leaves an instruction to the interpreter: a failed guard, a traced access, or
   * one that needs a frame where there is none, or variables that are lent.
   */
  public boolean leavesAt(int pc) {
    Instruction instruction = program.code[pc];
    if (request.general()) {
      return false;
    }
    boolean borrows = !request.loans().isEmpty();
    if (isOpaque(pc) ? isFrameless() || borrows : borrows && instruction.op == Op.RETURN) {
      return true;
    }
    return instruction.op == Op.GUARD
        ? !((Guard) program.constant(instruction.operands[0])).holds()
        : instruction.op.kind == Op.Kind.ACCESS && instruction.mistrusted;
  }

  private void findReachable() {
    Deque<Integer> work = new ArrayDeque<>(List.of(request.entry()));
    while (!work.isEmpty()) {
      int pc = work.pop();
      if (contains(pc) && !reachable.get(pc)) {
        reachable.set(pc);
        blind.set(
            pc,
            !request.general()
                && program.code[pc].op.kind == Op.Kind.OPAQUE
                && FrameNeeds.mayRunBlind(program, program.code[pc], isFrameless()));
        for (int next : leavesAt(pc) ? new int[0] : Flow.successors(program, pc)) {
          work.push(next);
        }
      }
    }
  }

  /** The variables that an instruction in a range needs on the heap. */
  static BitSet needingCells(Program program, int start, int end) {
    BitSet variables = new BitSet();
    for (int pc = start; pc < end; pc++) {
      int variable = variableOf(program, program.code[pc]);
      if (variable >= 0 && !program.code[pc].op.worksOnSlot()) {
        variables.set(variable);
      }
    }
    return variables;
  }

  /** The variable that an instruction names, or -1. */
  public static int variableOf(Program program, Instruction instruction) {
    return instruction.operands.length > 0 && program.isVariable(instruction.operands[0])
        ? instruction.operands[0]
        : -1;
  }

  private void chooseStorage() {
    BitSet used = new BitSet();
    // With no frame, this code alone can give the interpreter the parameters.
    used.set(0, isFrameless() ? program.parameterCount : 0);
    for (int slot = 0; isFrameless() && slot < storage.length; slot++) {
      used.set(slot, used.get(slot) || request.routine().linkOf(slot) >= 0);
    }
    for (int pc = reachable.nextSetBit(0); pc >= 0; pc = reachable.nextSetBit(pc + 1)) {
      int variable = variableOf(program, program.code[pc]);
      if (variable >= 0) {
        used.set(variable);
      }
    }
    BitSet onHeap = needingCells(program, request.start(), request.end());
    for (int slot = used.nextSetBit(0); slot >= 0; slot = used.nextSetBit(slot + 1)) {
      if (request.general()) {
        storage[slot] = Storage.REGISTER;
      } else if (request.loans().get(slot)) {
        storage[slot] = Storage.LOCAL;
      } else if (!program.isProcedure()) {
        storage[slot] = Storage.CELL;
      } else if (onHeap.get(slot) || program.layout.isCaptured(slot)) {
        program.layout.capture(slot);
        storage[slot] = Storage.CELL;
      } else {
        storage[slot] = Storage.LOCAL;
      }
    }
  }

  private void gatherAssumptions(Callees callees) {
    for (int pc = reachable.nextSetBit(0); pc >= 0; pc = reachable.nextSetBit(pc + 1)) {
      Instruction instruction = program.code[pc];
      if (instruction.op == Op.GUARD && !leavesAt(pc)) {
        assumptions.add(((Guard) program.constant(instruction.operands[0])).lookup().unchanged());
      } else if (instruction.op == Op.CALL && blind.get(pc)) {
        considerCall(pc, callees);
      }
    }
    if (program.isProcedure() && !isFrameless()) {
      assumptions.add(program.layout.noNewCaptures());
    }
    Assumption unpolled = program.scope.interp().unpolled();
    if (unpolled != null) {
      assumptions.add(unpolled);
    }
  }

  private void considerCall(int pc, Callees callees) {
    Instruction call = program.code[pc];
    Callee callee = (Callee) program.constant(call.operands[0]);
    Command command = callee.settled();
    Signature direct = null;
    if (command instanceof Procedure procedure
        && call.runs > 0
        && !call.mistrusted
        && procedure.lambda().dialect() == program.dialect()
        && procedure.lambda().accepts(call.operands.length - 2)) {
      direct = callees.signatureOf(procedure);
    }
    if (command != null && (direct != null || program.isPureCall(call, command))) {
      assumptions.add(Objects.requireNonNull(callee.lookup()).unchanged());
      fixedCalls.put(pc, new FixedCall(command, direct));
    }
  }

  public @Nullable FixedCall fixedCall(int pc) {
    return fixedCalls.get(pc);
  }

  /** Whether the unit starts a call, so that only the parameters have values at its entry. */
  public boolean startsCall() {
    return program.isProcedure() && request.entry() == 0 && program.code[0].op != Op.LOOP;
  }

  /** Whether the world may change while an instruction runs. */
  public boolean isOpaque(int pc) {
    return program.code[pc].op.kind == Op.Kind.OPAQUE && !blind.get(pc);
  }

  /** Whether an instruction may be running in a generator's frame, and have to pause. */
  public boolean mayPause(int pc) {
    return program.isPausable() && isOpaque(pc);
  }

  /** Where a variable is, or null if the unit does not use it. */
  public @Nullable Storage storage(int variable) {
    return storage[variable];
  }

  /** The variable that an instruction names, if it is in a JVM local; else -1. */
  public int localOf(Instruction instruction) {
    int variable = variableOf(program, instruction);
    return variable >= 0 && storage[variable] == Storage.LOCAL ? variable : -1;
  }

  public Shapes shapes() {
    return shapes;
  }

  public Assignments assignments() {
    return assignments;
  }
}
