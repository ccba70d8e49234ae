package org.cloverfield.stdlib.regex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a pattern, which can share out a stretch of the text among the groups within it.
 *
 * <p>Parts form a tree that is coarser than the syntax: whatever has no group or back-reference is
 * a leaf. Each part builds its automata when it first needs them. The groups within a part are
 * numbered consecutively.
 */
abstract sealed class Part
    permits Part.Leaf, Part.Capture, Part.Alternatives, Part.Reference, Chain, Loop {
  final Subject subject;
  final Node node;
  final int shape;
  final int width;
  private int firstGroup = Integer.MAX_VALUE;
  private int lastGroup;
  private @Nullable Dfa forward;

  Part(Subject subject, Node node) {
    this.subject = subject;
    this.node = node;
    shape = Shape.of(node);
    width = Shape.width(node);
  }

  static Part of(Subject subject, Node node, boolean ignoreCase) {
    int shape = Shape.of(node);
    if (node instanceof Node.Repeat repeat && repeat.min() == 1 && repeat.max() == 1) {
      // Such a bound sets the preference of what is around it, but not how its atom is cut out.
      return of(subject, repeat.body(), ignoreCase);
    }
    if ((shape & (Shape.CAPTURES | Shape.BACKREFS)) == 0) {
      return new Leaf(subject, node);
    }
    if (node instanceof Node.Group group) {
      return new Capture(subject, group, of(subject, group.body(), ignoreCase));
    }
    if (node instanceof Node.Backref backref) {
      return new Reference(subject, backref, ignoreCase);
    }
    if (node instanceof Node.Choice choice) {
      List<Part> branches = new ArrayList<>();
      for (Node branch : choice.branches()) {
        branches.add(of(subject, branch, ignoreCase));
      }
      return new Alternatives(subject, choice, branches);
    }
    if (node instanceof Node.Repeat repeat) {
      return repetition(subject, repeat, of(subject, repeat.body(), ignoreCase));
    }
    return new Chain(subject, node, links(subject, (Node.Sequence) node, ignoreCase));
  }

  private static Part repetition(Subject subject, Node.Repeat repeat, Part body) {
    if (repeat.min() == 0 || body.hasBackrefs()) {
      return new Loop(subject, repeat, body);
    }
    // Only the last round is reported, so the rounds before it are one leaf.
    int max = repeat.max() == Node.UNBOUNDED ? Node.UNBOUNDED : repeat.max() - 1;
    Node earlier = new Node.Repeat(repeat.body(), repeat.min() - 1, max, repeat.preference());
    return new Chain(subject, repeat, List.of(new Leaf(subject, earlier), body));
  }

  /** Cuts a sequence as Tcl does: plain items that agree in preference count as one. */
  private static List<Part> links(Subject subject, Node.Sequence sequence, boolean ignoreCase) {
    List<Part> links = new ArrayList<>();
    List<Node> items = sequence.items();
    int runStart = 0;
    int runShape = Shape.NEUTRAL;
    for (int i = 0; i < items.size(); i++) {
      runShape = Shape.join(runShape, Shape.of(items.get(i)));
      if ((runShape & (Shape.MIXED | Shape.CAPTURES | Shape.BACKREFS)) != 0) {
        if (runStart < i) {
          links.add(new Leaf(subject, new Node.Sequence(items.subList(runStart, i))));
        }
        links.add(of(subject, items.get(i), ignoreCase));
        runStart = i + 1;
        runShape = Shape.NEUTRAL;
      }
    }
    if (runStart < items.size()) {
      links.add(new Leaf(subject, new Node.Sequence(items.subList(runStart, items.size()))));
    }
    return links;
  }

  /**
   * Sets the offsets of this part's groups, for a stretch that its automaton is known to match.
   * Returns false if a back-reference fails, and may then leave some of them set.
   */
  abstract boolean dissect(int begin, int end, int[] offsets);

  final boolean prefersShorter() {
    return (shape & Shape.SHORTER) != 0;
  }

  final boolean hasBackrefs() {
    return (shape & Shape.BACKREFS) != 0;
  }

  /** Returns the lengths of the matches at {@code begin} that end by {@code limit}. */
  final BitSet lengths(int begin, int limit) {
    if (forward == null) {
      forward = new Dfa(subject, Nfa.forward(node), Dfa.Mode.LONGEST);
    }
    return forward.acceptances(begin, limit);
  }

  /** Removes and returns the length that is preferred, or -1 if none is left. */
  static int takeBest(BitSet lengths, boolean shortest) {
    int best = shortest ? lengths.nextSetBit(0) : lengths.length() - 1;
    if (best >= 0) {
      lengths.clear(best);
    }
    return best;
  }

  final void includeGroups(Part child) {
    firstGroup = Math.min(firstGroup, child.firstGroup);
    lastGroup = Math.max(lastGroup, child.lastGroup);
  }

  final void includeGroup(int number) {
    firstGroup = Math.min(firstGroup, number);
    lastGroup = Math.max(lastGroup, number);
  }

  final void clearGroups(int[] offsets) {
    if (firstGroup <= lastGroup) {
      Arrays.fill(offsets, firstGroup * 2, lastGroup * 2 + 2, -1);
    }
  }

  static final class Leaf extends Part {
    Leaf(Subject subject, Node node) {
      super(subject, node);
    }

    @Override
    boolean dissect(int begin, int end, int[] offsets) {
      return true;
    }
  }

  static final class Capture extends Part {
    private final int number;
    private final Part body;

    Capture(Subject subject, Node.Group group, Part body) {
      super(subject, group);
      this.number = group.number();
      this.body = body;
      includeGroup(number);
      includeGroups(body);
    }

    @Override
    boolean dissect(int begin, int end, int[] offsets) {
      offsets[number * 2] = begin;
      offsets[number * 2 + 1] = end;
      return body.dissect(begin, end, offsets);
    }
  }

  /**
   * The first branch that matches the whole stretch takes it. A branch that fails leaves no group
   * set, though in tclsh it can.
   */
  static final class Alternatives extends Part {
    private final List<Part> branches;

    Alternatives(Subject subject, Node.Choice choice, List<Part> branches) {
      super(subject, choice);
      this.branches = branches;
      for (Part branch : branches) {
        includeGroups(branch);
      }
    }

    @Override
    boolean dissect(int begin, int end, int[] offsets) {
      for (Part branch : branches) {
        if (branch.lengths(begin, end).get(end - begin)) {
          if (branch.dissect(begin, end, offsets)) {
            return true;
          }
          branch.clearGroups(offsets);
        }
      }
      return false;
    }
  }

  /** A back-reference. It fails, even under a star, if its group has not matched. */
  static final class Reference extends Part {
    private final int group;
    private final Node.Repeat bounds;
    private final boolean ignoreCase;

    Reference(Subject subject, Node.Backref backref, boolean ignoreCase) {
      super(subject, backref);
      this.group = backref.group();
      this.bounds = backref.outline();
      this.ignoreCase = ignoreCase;
    }

    @Override
    boolean dissect(int begin, int end, int[] offsets) {
      int original = offsets[group * 2];
      int length = offsets[group * 2 + 1] - original;
      if (length == 0) {
        return original >= 0 && begin == end;
      }
      int copies = (end - begin) / length;
      if (copies * length != end - begin
          || copies < bounds.min()
          || (bounds.max() != Node.UNBOUNDED && copies > bounds.max())) {
        return false;
      }
      String text = subject.text();
      for (int copy = begin; copy < end; copy += length) {
        if (!text.regionMatches(ignoreCase, copy, text, original, length)) {
          return false;
        }
      }
      return true;
    }
  }
}
