package org.cloverfield.stdlib.regex;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Thompson automaton for a tree, which reads the text forward or backward.
 *
 * <p>States are indexes into parallel arrays. A state has a label, a next state and perhaps an
 * alternative. A {@link Node.Chars} label consumes a character; the other labels are constraints,
 * or a {@link Node.Group} that opens or closes there; and a state with no label just branches.
 * State 0 accepts. The automaton is built from there back to its start, and bounds are unrolled.
 */
final class Nfa {
  static final int ACCEPT = 0;
  static final int NONE = -1;

  private final boolean backward;
  private @Nullable Node[] labels = new Node[16];
  private int[] nexts = new int[16];
  private int[] alternatives = new int[16];
  private int[] slots = new int[16];
  private int[] boundaries = {};
  private int size;
  private int start;
  private @Nullable Walk walk;

  private Nfa(boolean backward) {
    this.backward = backward;
    add(null, NONE, NONE);
  }

  static Nfa forward(Node node) {
    Nfa nfa = new Nfa(false);
    nfa.start = nfa.emit(node, ACCEPT);
    return nfa;
  }

  /** Makes an automaton that reads a sequence from its end, and notes where its items meet. */
  static Nfa backward(List<Node> items) {
    Nfa nfa = new Nfa(true);
    nfa.boundaries = new int[items.size()];
    for (int i = 0; i < items.size(); i++) {
      nfa.boundaries[i] = nfa.add(null, nfa.start, NONE);
      nfa.start = nfa.emit(items.get(i), nfa.boundaries[i]);
    }
    return nfa;
  }

  /** Adds states that match a node and go on to {@code next}, and returns the first of them. */
  private int emit(Node node, int next) {
    if (node instanceof Node.Sequence sequence) {
      int entry = next;
      for (Node item : backward ? sequence.items() : sequence.items().reversed()) {
        entry = emit(item, entry);
      }
      return entry;
    }
    if (node instanceof Node.Choice choice) {
      int entry = NONE;
      for (Node branch : choice.branches()) {
        entry = add(null, emit(branch, next), entry);
      }
      return entry;
    }
    if (node instanceof Node.Repeat repeat) {
      return emitRepeat(repeat, next);
    }
    if (node instanceof Node.Group group) {
      int close = addSave(group, group.number() * 2 + 1, next);
      return addSave(group, group.number() * 2, emit(group.body(), close));
    }
    if (node instanceof Node.Backref backref) {
      return emit(backref.outline(), next);
    }
    return add(node, next, NONE);
  }

  private int emitRepeat(Node.Repeat repeat, int next) {
    int entry = next;
    int required = repeat.min();
    if (repeat.max() == Node.UNBOUNDED) {
      int loop = add(null, next, NONE);
      int body = emit(repeat.body(), loop);
      alternatives[loop] = body;
      entry = required == 0 ? loop : body;
      required--;
    }
    for (int i = repeat.min(); i < repeat.max(); i++) {
      entry = add(null, emit(repeat.body(), entry), next);
    }
    for (int i = 0; i < required; i++) {
      entry = emit(repeat.body(), entry);
    }
    return entry;
  }

  private int addSave(Node.Group group, int slot, int next) {
    int state = add(group, next, NONE);
    slots[state] = slot;
    return state;
  }

  private int add(@Nullable Node label, int next, int alternative) {
    if (size == labels.length) {
      labels = Arrays.copyOf(labels, size * 2);
      nexts = Arrays.copyOf(nexts, size * 2);
      alternatives = Arrays.copyOf(alternatives, size * 2);
      slots = Arrays.copyOf(slots, size * 2);
    }
    labels[size] = label;
    nexts[size] = next;
    alternatives[size] = alternative;
    return size++;
  }

  boolean isBackward() {
    return backward;
  }

  int size() {
    return size;
  }

  int start() {
    return start;
  }

  /** Returns the state that a backward automaton is in once it has read the items from here on. */
  int boundary(int item) {
    return boundaries[item];
  }

  @Nullable Node label(int state) {
    return labels[state];
  }

  int next(int state) {
    return nexts[state];
  }

  int alternative(int state) {
    return alternatives[state];
  }

  /** Returns the index in a match's offsets that a state with a group for its label sets. */
  int slot(int state) {
    return slots[state];
  }

  /** Starts a walk, which ends the one before it. */
  Walk walk() {
    if (walk == null) {
      walk = new Walk(size);
    }
    walk.restart();
    return walk;
  }

  /** A work list that hands out each state at most once. */
  static final class Walk {
    private final long[] seenIn;
    private final int[] pending;
    private long round;
    private int count;

    private Walk(int size) {
      seenIn = new long[size];
      pending = new int[size];
    }

    private void restart() {
      round++;
      count = 0;
    }

    /** Adds a state unless it is {@link #NONE}, and returns false if it was seen before. */
    boolean offer(int state) {
      if (state == NONE) {
        return true;
      }
      if (seenIn[state] == round) {
        return false;
      }
      seenIn[state] = round;
      pending[count++] = state;
      return true;
    }

    /** Returns the next state, or {@link #NONE}. */
    int poll() {
      return count == 0 ? NONE : pending[--count];
    }
  }
}
