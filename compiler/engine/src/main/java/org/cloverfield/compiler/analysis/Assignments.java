package org.cloverfield.compiler.analysis;

import java.util.BitSet;
import java.util.Objects;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.jspecify.annotations.Nullable;

/**
 * For the variables in JVM locals: which are sure to have a value before each instruction, and
 * which of the unboxed ones may have changed since they were last written to their registers.
 */
public final class Assignments {
  private final Plan plan;
  private final @Nullable BitSet[] assigned;
  private final @Nullable BitSet[] unsaved;
  private final BitSet changed = new BitSet();
  private final BitSet everUnset = new BitSet();

  Assignments(Plan plan) {
    this.plan = plan;
    int start = plan.request.start();
    assigned = new BitSet[plan.request.end() - start];
    unsaved = new BitSet[assigned.length];
    BitSet given = new BitSet();
    given.set(0, plan.startsCall() ? plan.program.parameterCount : 0);
    everUnset.set(0, plan.program.layout.variableCount());
    everUnset.andNot(given);
    merge(plan.request.entry(), given, new BitSet());
    boolean again = true;
    while (again) {
      again = false;
      for (int pc = plan.reachable.nextSetBit(start);
          pc >= 0;
          pc = plan.reachable.nextSetBit(pc + 1)) {
        again |= assigned[pc - start] != null && step(pc);
      }
    }
  }

  /** Passes an instruction's effect on, and says whether that changed an earlier instruction. */
  private boolean step(int pc) {
    Instruction instruction = plan.program.code[pc];
    BitSet nowAssigned = (BitSet) at(assigned, pc).clone();
    BitSet nowUnsaved = plan.isOpaque(pc) ? new BitSet() : (BitSet) at(unsaved, pc).clone();
    int variable = plan.localOf(instruction);
    Op op = instruction.op;
    if (variable >= 0 && (op == Op.STORE || op == Op.UNSET || op == Op.DISCARD)) {
      nowAssigned.set(variable, op == Op.STORE);
      if (plan.shapes().variable(variable) != Shape.BOXED) {
        nowUnsaved.set(variable);
        changed.set(variable);
      }
      everUnset.set(variable, everUnset.get(variable) || op != Op.STORE);
    } else if (variable >= 0 && (op == Op.LOAD || op == Op.PEEK)) {
      nowAssigned.set(variable);
    }
    boolean again = false;
    if (plan.handlerOf(pc) instanceof Context.InCatch handler) {
      merge(handler.handler().pc, at(assigned, pc), at(unsaved, pc));
    }
    for (int next : Flow.successors(plan.program, pc)) {
      again |= plan.isReachable(next) && merge(next, nowAssigned, nowUnsaved) && next <= pc;
    }
    return again;
  }

  private boolean merge(int pc, BitSet incomingAssigned, BitSet incomingUnsaved) {
    int index = pc - plan.request.start();
    BitSet newAssigned = (BitSet) incomingAssigned.clone();
    BitSet newUnsaved = (BitSet) incomingUnsaved.clone();
    if (assigned[index] != null) {
      newAssigned.and(at(assigned, pc));
      newUnsaved.or(at(unsaved, pc));
    }
    boolean differs = !newAssigned.equals(assigned[index]) || !newUnsaved.equals(unsaved[index]);
    assigned[index] = newAssigned;
    unsaved[index] = newUnsaved;
    return differs;
  }

  private BitSet at(@Nullable BitSet[] sets, int pc) {
    return Objects.requireNonNull(sets[pc - plan.request.start()]);
  }

  public boolean isAssigned(int pc, int variable) {
    return at(assigned, pc).get(variable);
  }

  /** The variables to write back before an opaque instruction. Do not change the set. */
  public BitSet unsavedAt(int pc) {
    return at(unsaved, pc);
  }

  /** Whether the variable is unboxed, and the unit writes or unsets it. */
  public boolean isChanged(int variable) {
    return changed.get(variable);
  }

  /** Whether there is any point at which the variable may have no value. */
  public boolean mayBeUnset(int variable) {
    return everUnset.get(variable);
  }
}
