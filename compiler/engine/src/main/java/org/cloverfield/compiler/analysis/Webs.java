package org.cloverfield.compiler.analysis;

import java.util.BitSet;
import org.cloverfield.compiler.ir.Context;
import org.cloverfield.compiler.ir.Instruction;
import org.cloverfield.compiler.ir.Op;
import org.cloverfield.compiler.ir.Program;

/**
 * Splits each temporary of a range of code into webs: the writes and reads that are joined by paths
 * on which it is live. Lowering reuses temporaries, so only a web has one shape.
 */
final class Webs {
  private final Flow flow;
  private final int start;
  private final int[] firstNode;
  private final int[] parent;

  /**
   * Each instruction has a node for its result, then one for each temporary that is live before it.
   */
  Webs(Plan plan) {
    Program program = plan.program;
    BitSet reachable = plan.reachable;
    int end = plan.request.end();
    this.flow = plan.flow;
    this.start = plan.request.start();
    this.firstNode = new int[end - start + 1];
    for (int pc = start; pc < end; pc++) {
      firstNode[pc - start + 1] = firstNode[pc - start] + 1 + flow.liveAt(pc).cardinality();
    }
    parent = new int[firstNode[end - start]];
    for (int node = 0; node < parent.length; node++) {
      parent[node] = node;
    }
    for (int pc = reachable.nextSetBit(start); pc >= 0; pc = reachable.nextSetBit(pc + 1)) {
      for (int next : Flow.successors(program, pc)) {
        if (plan.isReachable(next)) {
          connect(program.code[pc], pc, next);
        }
      }
      if (plan.handlerOf(pc) instanceof Context.InCatch handler) {
        connectHandler(pc, handler);
      }
    }
  }

  private void connect(Instruction instruction, int pc, int next) {
    BitSet live = flow.liveAt(next);
    for (int temporary = live.nextSetBit(0);
        temporary >= 0;
        temporary = live.nextSetBit(temporary + 1)) {
      parent[before(next, temporary)] = after(instruction, pc, temporary);
    }
  }

  private void connectHandler(int pc, Context.InCatch handler) {
    BitSet live = flow.liveAt(handler.handler().pc);
    for (int temporary = live.nextSetBit(0);
        temporary >= 0;
        temporary = live.nextSetBit(temporary + 1)) {
      if (temporary != handler.temporary()) {
        parent[before(handler.handler().pc, temporary)] = before(pc, temporary);
      }
    }
  }

  int count() {
    return parent.length;
  }

  private int find(int node) {
    int root = node;
    while (parent[root] != root) {
      parent[root] = parent[parent[root]];
      root = parent[root];
    }
    return root;
  }

  int result(int pc) {
    return find(firstNode[pc - start]);
  }

  /** The web of a temporary that is live before an instruction. */
  int before(int pc, int temporary) {
    BitSet live = flow.liveAt(pc);
    int rank = 0;
    for (int other = live.nextSetBit(0); other != temporary; other = live.nextSetBit(other + 1)) {
      rank++;
    }
    return find(firstNode[pc - start] + 1 + rank);
  }

  /** The web of a temporary that is live after an instruction. */
  int after(Instruction instruction, int pc, int temporary) {
    boolean written =
        instruction.op != Op.GUARD
            && instruction.destination >= 0
            && flow.temporary(instruction.destination) == temporary;
    return written ? result(pc) : before(pc, temporary);
  }
}
