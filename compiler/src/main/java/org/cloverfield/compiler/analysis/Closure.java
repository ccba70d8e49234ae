package org.cloverfield.compiler.analysis;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;
import org.cloverfield.compiler.support.Callee;
import org.cloverfield.compiler.support.Guard;
import org.cloverfield.compiler.support.NamespaceLink;
import org.cloverfield.runtime.interp.Assumption;
import org.cloverfield.runtime.interp.Command;
import org.cloverfield.runtime.interp.Names;
import org.cloverfield.runtime.interp.Procedure;
import org.cloverfield.runtime.interp.VariableWatch;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a procedure is <em>closed</em>: neither it nor anything that it calls can run an
 * unknown script, see a frame or change a command. So it cannot yield, and a generator may call it.
 */
public final class Closure {
  /** Past this many procedures the search gives up, so that compiling stays quick. */
  private static final int MAX_PROCEDURES = 100;

  private final Set<Routine> reached = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Routine> unchecked = new ArrayDeque<>();
  private final Set<Assumption> assumptions = Collections.newSetFromMap(new IdentityHashMap<>());

  private Closure() {}

  /** What must stay true for the procedure to stay closed, or null if it is not. */
  public static @Nullable Set<Assumption> of(Routine routine) {
    Closure closure = new Closure();
    closure.reach(routine);
    while (!closure.unchecked.isEmpty()) {
      if (closure.reached.size() > MAX_PROCEDURES
          || !closure.check(closure.unchecked.pop().program())) {
        return null;
      }
    }
    return closure.assumptions;
  }

  private void reach(Routine routine) {
    if (reached.add(routine)) {
      unchecked.push(routine);
    }
  }

  private boolean check(Program program) {
    for (Instruction instruction : program.code) {
      if (!check(program, instruction)) {
        return false;
      }
    }
    return true;
  }

  private boolean check(Program program, Instruction instruction) {
    int[] operands = instruction.operands;
    Value first = operands.length > 0 && operands[0] < 0 ? program.constant(operands[0]) : null;
    if (instruction.op == Op.LINK_IN || instruction.op == Op.LINK_NAMED) {
      return false;
    }
    if (first instanceof Guard guard) {
      return guard.holds() && assume(guard.lookup().unchanged());
    }
    if (instruction.op == Op.CALL) {
      return first instanceof Callee callee && isClosed(program, instruction, callee);
    }
    VariableWatch watch = program.scope.interp().variableWatch();
    if (instruction.op == Op.LINK) {
      return assume(watch.unwatched(((NamespaceLink) program.constant(operands[1])).simpleName()));
    }
    if (first instanceof Var variable) {
      return assume(watch.unwatched(Names.tail(variable.name().toString())));
    }
    return instruction.op.kind != Op.Kind.OPAQUE;
  }

  private boolean isClosed(Program program, Instruction call, Callee callee) {
    Command command = callee.settled();
    if (command instanceof Procedure procedure) {
      reach(Routine.of(procedure));
    } else if (command == null || !program.isPureCall(call, command)) {
      return false;
    }
    return assume(Objects.requireNonNull(callee.lookup()).unchanged());
  }

  private boolean assume(@Nullable Assumption assumption) {
    if (assumption != null) {
      assumptions.add(assumption);
    }
    return assumption != null;
  }
}
