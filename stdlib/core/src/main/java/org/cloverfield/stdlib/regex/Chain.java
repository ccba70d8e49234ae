package org.cloverfield.stdlib.regex;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parts in a row. Each in turn takes what it prefers, of what leaves the others a match. */
final class Chain extends Part {
  private final Part[] links;

  /** The width of all that follows each link. */
  private final int[] restWidths;

  /** Backward automata for all that follows each link. They share one NFA. */
  private final @Nullable Dfa[] rests;

  /** How many links to dissect: those after the last group or back-reference have nothing to do. */
  private final int active;

  private @Nullable Nfa backward;

  Chain(Subject subject, Node node, List<Part> parts) {
    super(subject, node);
    links = parts.toArray(new Part[0]);
    restWidths = new int[links.length];
    rests = new Dfa[links.length];
    int count = 0;
    int restWidth = 0;
    for (int i = links.length - 1; i >= 0; i--) {
      includeGroups(links[i]);
      restWidths[i] = restWidth;
      restWidth = Shape.addWidths(restWidth, links[i].width);
      if (count == 0 && !(links[i] instanceof Leaf)) {
        count = i + 1;
      }
    }
    active = count;
  }

  @Override
  boolean dissect(int begin, int end, int[] offsets) {
    if (hasBackrefs()) {
      return backtrack(begin, end, offsets);
    }
    int position = begin;
    for (int i = 0; i < active; i++) {
      int cut = forcedCut(i, position, end);
      if (cut < 0) {
        cut = position + bestLength(i, position, end);
      }
      links[i].dissect(position, cut, offsets);
      position = cut;
    }
    return true;
  }

  private boolean backtrack(int begin, int end, int[] offsets) {
    BitSet[] untried = new BitSet[active];
    int[] starts = new int[active];
    starts[0] = begin;
    untried[0] = choices(0, begin, end);
    int i = 0;
    while (i >= 0) {
      links[i].clearGroups(offsets);
      int length = takeBest(untried[i], links[i].prefersShorter());
      int cut = starts[i] + length;
      if (length < 0) {
        i--;
      } else if (links[i].dissect(starts[i], cut, offsets)) {
        if (++i == active) {
          return true;
        }
        starts[i] = cut;
        untried[i] = choices(i, cut, end);
      }
    }
    return false;
  }

  private BitSet choices(int link, int begin, int end) {
    int cut = forcedCut(link, begin, end);
    if (cut < 0) {
      return viableLengths(link, begin, end);
    }
    BitSet only = new BitSet();
    only.set(cut - begin);
    return only;
  }

  /** Returns where a link must end, if widths alone decide that, and else -1. */
  private int forcedCut(int link, int begin, int end) {
    if (restWidths[link] != Shape.VARIABLE) {
      return subject.move(end, -restWidths[link]);
    }
    return links[link].width == Shape.VARIABLE ? -1 : subject.move(begin, links[link].width);
  }

  private int bestLength(int link, int begin, int end) {
    BitSet lengths = links[link].lengths(begin, end);
    int least = lengths.nextSetBit(0);
    int most = lengths.length() - 1;
    if (least == most) {
      return least;
    }
    BitSet restLengths = rest(link).acceptances(end, begin + least);
    boolean shorter = links[link].prefersShorter();
    int length = shorter ? least : most;
    while (!restLengths.get(end - begin - length)) {
      length = shorter ? lengths.nextSetBit(length + 1) : lengths.previousSetBit(length - 1);
    }
    return length;
  }

  private BitSet viableLengths(int link, int begin, int end) {
    BitSet lengths = links[link].lengths(begin, end);
    if (lengths.cardinality() > 1) {
      BitSet restLengths = rest(link).acceptances(end, begin + lengths.nextSetBit(0));
      for (int n = lengths.nextSetBit(0); n >= 0; n = lengths.nextSetBit(n + 1)) {
        if (!restLengths.get(end - begin - n)) {
          lengths.clear(n);
        }
      }
    }
    return lengths;
  }

  private Dfa rest(int link) {
    Dfa rest = rests[link];
    if (rest == null) {
      if (backward == null) {
        List<Node> nodes = new ArrayList<>();
        for (int i = 1; i < links.length; i++) {
          nodes.add(links[i].node);
        }
        backward = Nfa.backward(nodes);
      }
      rest = new Dfa(subject, backward, Dfa.Mode.LONGEST, backward.boundary(link));
      rests[link] = rest;
    }
    return rest;
  }
}
