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
import java.util.function.Function;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.runtime.interp.Assumption;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.site.Callee;
import org.cloverfield.runtime.site.Guard;
import org.jspecify.annotations.Nullable;

/**
 * Every decision about one compiled unit: a range of a program with one entry.
 *
 * <p>A <em>general</em> unit makes no guess and keeps its variables in their registers, so it
 * depends only on the instructions. Any other is specialized to the profile and to the commands as
 * they are now, and lists what it assumes. It leaves out the branches that have never been taken.
 */
public final class Plan {
  /** More instructions than this hardly ever fit one method. */
  public static final int MAX_INSTRUCTIONS = 2000;

  /**
   * What to compile.
   *
   * @param signature for a whole procedure that is to be a function, else null
   * @param boxedEntry whether the temporaries that are live at the entry must be taken as they are
   */
  public record Request(
      Routine routine,
      int start,
      int entry,
      int end,
      boolean general,
      boolean boxedEntry,
      @Nullable Signature signature) {
    /** A request for code that runs on registers. */
    public Request(
        Routine routine, int start, int entry, int end, boolean general, boolean boxedEntry) {
      this(routine, start, entry, end, general, boxedEntry, null);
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
      return new Request(routine, entry, entry, cut, general, boxedEntry);
    }
  }

  public final Request request;
  public final Program program;
  public final Flow flow;
  public final Set<Assumption> assumptions = Collections.newSetFromMap(new IdentityHashMap<>());
  final BitSet reachable;

  /**
   * The variables in JVM locals, perhaps unboxed. They are written to their registers before an
   * opaque call.
   */
  private final BitSet locals = new BitSet();

  private final Map<Integer, Command> isolatedCalls = new HashMap<>();
  private final Map<Integer, Routine> functionCalls = new HashMap<>();
  private final Shapes shapes;
  private final Assignments assignments;
  private final Function<Routine, Signature> signatures;

  /** For a function, {@code signatures} gives that of each function that it calls. */
  public Plan(Request request, Function<Routine, Signature> signatures) {
    this.signatures = signatures;
    this.request = request;
    this.program = request.routine().program();
    this.flow = request.routine().flow();
    this.reachable = findReachable(request);
    if (!request.general()) {
      specialize();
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

  /**
   * Whether the unit leaves an instruction to the interpreter, since it is a guard that has failed.
   */
  public boolean leavesAt(int pc) {
    return leavesAt(request, program.code[pc]);
  }

  private static boolean leavesAt(Request request, Instruction instruction) {
    return !request.general()
        && instruction.op == Op.GUARD
        && !((Guard) request.routine().program().constant(instruction.operands[0])).holds();
  }

  /**
   * The handler in the unit to which an instruction's failure jumps, or null if that leaves the
   * unit.
   */
  public Context.@Nullable InCatch handlerOf(int pc) {
    return handlerOf(request, program.code[pc]);
  }

  private static Context.@Nullable InCatch handlerOf(Request request, Instruction instruction) {
    Context.InCatch handler =
        instruction.caught && !request.general() && !leavesAt(request, instruction)
            ? instruction.handler()
            : null;
    return handler != null && handler.handler().pc < request.end() ? handler : null;
  }

  /** The instructions of a whole body that have run. */
  static BitSet taken(Routine routine) {
    return findReachable(new Request(routine, 0, 0, routine.program().code.length, false, false));
  }

  private static BitSet findReachable(Request request) {
    Program program = request.routine().program();
    boolean profiled = !request.general() && program.runs > 0;
    BitSet reachable = new BitSet();
    Deque<Integer> work = new ArrayDeque<>(List.of(request.entry()));
    while (!work.isEmpty()) {
      int pc = work.pop();
      if (pc < request.start() || pc >= request.end() || reachable.get(pc)) {
        continue;
      }
      reachable.set(pc);
      int[] successors =
          leavesAt(request, program.code[pc]) ? new int[0] : Flow.successors(program, pc);
      for (int next : successors) {
        if (!profiled || successors.length == 1 || program.code[next].reached) {
          work.push(next);
        }
      }
      if (handlerOf(request, program.code[pc]) instanceof Context.InCatch handler) {
        work.push(handler.handler().pc);
      }
    }
    return reachable;
  }

  private void specialize() {
    for (int pc = reachable.nextSetBit(0); pc >= 0; pc = reachable.nextSetBit(pc + 1)) {
      Instruction instruction = program.code[pc];
      int variable = program.variableOf(instruction);
      if (variable >= 0) {
        locals.set(variable, program.isProcedure() && !program.layout.isCaptured(variable));
      } else if (instruction.op == Op.GUARD && !leavesAt(pc)) {
        assumptions.add(((Guard) program.constant(instruction.operands[0])).lookup().unchanged());
      } else if (instruction.op == Op.CALL) {
        considerCall(pc);
      }
    }
    if (program.isProcedure()) {
      assumptions.add(program.layout.noNewCaptures());
    }
    Assumption unpolled = program.scope.interp().unpolled();
    if (unpolled != null) {
      assumptions.add(unpolled);
    }
  }

  private void considerCall(int pc) {
    Instruction call = program.code[pc];
    Callee callee = (Callee) program.constant(call.operands[0]);
    Command command = callee.settled();
    if (command != null && program.isIsolatedCall(call, command)) {
      assumptions.add(Objects.requireNonNull(callee.lookup()).unchanged());
      isolatedCalls.put(pc, command);
    } else if (isFunction()) {
      assumptions.add(Objects.requireNonNull(callee.lookup()).unchanged());
      functionCalls.put(pc, Objects.requireNonNull(Purity.callee(program, call)));
    }
  }

  /** The command of a call that is isolated, and so is tied to that command; else null. */
  public @Nullable Command isolatedCall(int pc) {
    return isolatedCalls.get(pc);
  }

  public boolean isFunction() {
    return request.signature() != null;
  }

  /** In a function, the other that an instruction calls; else null. */
  public @Nullable Routine functionCall(int pc) {
    return functionCalls.get(pc);
  }

  public Signature signatureOf(Routine function) {
    return signatures.apply(function);
  }

  /** Whether the unit starts a call, so that only the parameters have values at its entry. */
  public boolean startsCall() {
    return program.isProcedure() && request.entry() == 0 && program.code[0].op != Op.LOOP;
  }

  /**
   * Whether the world may change while an instruction runs, as it may in an access that has met a
   * trace.
   */
  public boolean isOpaque(int pc) {
    Instruction instruction = program.code[pc];
    return instruction.op.kind == Op.Kind.OPAQUE
        ? !isolatedCalls.containsKey(pc) && !isFunction()
        : instruction.op.kind == Op.Kind.ACCESS
            && instruction.mistrusted
            && !request.general()
            && localOf(instruction) < 0;
  }

  /** Whether an instruction may be running in a generator's frame, and have to pause. */
  public boolean mayPause(int pc) {
    return program.isPausable() && isOpaque(pc);
  }

  public boolean isLocal(int variable) {
    return locals.get(variable);
  }

  /** The variable that an instruction names, if it is in a JVM local; else -1. */
  public int localOf(Instruction instruction) {
    int variable = program.variableOf(instruction);
    return variable >= 0 && locals.get(variable) ? variable : -1;
  }

  public Shapes shapes() {
    return shapes;
  }

  public Assignments assignments() {
    return assignments;
  }
}
