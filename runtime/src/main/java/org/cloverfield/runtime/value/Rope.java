package org.cloverfield.runtime.value;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Long text as an AVL tree whose leaves are flat. The depths of a node's children differ by at most
 * one, so joining and cutting take logarithmic time. A cut copies the parts of the leaves at its
 * ends, so a small slice never pins a large string. Once a rope is asked for its Java string, or is
 * indexed often enough to pay for it, it keeps a flat copy beside the tree.
 */
final class Rope extends Text {
  private static final int LEAF_LENGTH = 512;
  private static final int CHARACTERS_FOR_EACH_DESCENT = 64;

  private final Text left;
  private final Text right;
  private final int depth;
  private int descents;
  private @Nullable FlatText flat;

  private Rope(Text left, Text right) {
    super(left.length + right.length);
    this.left = left;
    this.right = right;
    this.depth = Math.max(depthOf(left), depthOf(right)) + 1;
  }

  private static int depthOf(Text text) {
    return text instanceof Rope rope ? rope.depth : 0;
  }

  /** The same text with short leaves, built once for a long flat string. */
  static Text treeOf(FlatText text) {
    Text tree = text.view(Rope.class);
    if (tree == null) {
      tree = chop(text, 0, text.length);
      text.remember(tree);
    }
    return tree;
  }

  private static Text chop(FlatText text, int from, int to) {
    if (to - from <= LEAF_LENGTH) {
      return text.copy(from, to);
    }
    int middle = (from + to) >>> 1;
    return new Rope(chop(text, from, middle), chop(text, middle, to));
  }

  static Text join(Text left, Text right) {
    if (left.length == 0 || right.length == 0) {
      return (left.length == 0 ? right : left).range(0, MAX_LENGTH);
    }
    Text head = left instanceof Rope ? left : left.flat();
    Text tail = right instanceof Rope ? right : right.flat();
    if (isLowSurrogate(peek(tail, 0))) {
      return of(head.toString().concat(tail.toString()));
    }
    return link(head, tail);
  }

  private static boolean isLowSurrogate(int codePoint) {
    return codePoint >= Character.MIN_LOW_SURROGATE && codePoint <= Character.MAX_LOW_SURROGATE;
  }

  private static Text link(Text left, Text right) {
    if (left.length + right.length <= LEAF_LENGTH) {
      return FlatText.wrap(left.toString().concat(right.toString()));
    }
    int lean = depthOf(left) - depthOf(right);
    // A short piece sinks to the leaf beside it, so that repeated joins leave few nodes.
    if (left instanceof Rope rope && (lean > 1 || right.length < LEAF_LENGTH / 2)) {
      return balance(rope.left, link(rope.right, right));
    }
    if (right instanceof Rope rope && (lean < -1 || left.length < LEAF_LENGTH / 2)) {
      return balance(link(left, rope.left), rope.right);
    }
    return new Rope(left, right);
  }

  private static Text balance(Text left, Text right) {
    int lean = depthOf(left) - depthOf(right);
    if (lean > 1 && left instanceof Rope heavy) {
      if (heavy.right instanceof Rope inner && inner.depth > depthOf(heavy.left)) {
        return new Rope(new Rope(heavy.left, inner.left), new Rope(inner.right, right));
      }
      return new Rope(heavy.left, new Rope(heavy.right, right));
    }
    if (lean < -1 && right instanceof Rope heavy) {
      if (heavy.left instanceof Rope inner && inner.depth > depthOf(heavy.right)) {
        return new Rope(new Rope(left, inner.left), new Rope(inner.right, heavy.right));
      }
      return new Rope(new Rope(left, heavy.left), heavy.right);
    }
    return new Rope(left, right);
  }

  @Override
  public int codePointAt(int index) {
    if (flat != null || ++descents > length / CHARACTERS_FOR_EACH_DESCENT) {
      return flat().codePointAt(index);
    }
    return peek(this, index);
  }

  /** Whether there is no flat copy, and reads have not yet cost as much as one. */
  boolean isScattered() {
    return flat == null && descents <= length / CHARACTERS_FOR_EACH_DESCENT;
  }

  void countCopy(int characters) {
    if (isScattered()) {
      descents += 1 + characters / CHARACTERS_FOR_EACH_DESCENT;
    }
  }

  private static int peek(Text text, int index) {
    Text node = text;
    int at = index;
    while (node instanceof Rope rope) {
      if (at < rope.left.length) {
        node = rope.left;
      } else {
        at -= rope.left.length;
        node = rope.right;
      }
    }
    return node.codePointAt(at);
  }

  @Override
  Text slice(int from, int to) {
    if (flat != null && to - from < ROPE_THRESHOLD) {
      return flat.copy(from, to);
    }
    int split = left.length;
    if (to <= split) {
      return part(left, from, to);
    }
    if (from >= split) {
      return part(right, from - split, to - split);
    }
    return link(part(left, from, split), part(right, 0, to - split));
  }

  private static Text part(Text node, int from, int to) {
    return to - from == node.length && node.origin() == null ? node : node.slice(from, to);
  }

  @Override
  void appendTo(StringBuilder out) {
    if (flat != null) {
      flat.appendTo(out);
    } else {
      left.appendTo(out);
      right.appendTo(out);
    }
  }

  @Override
  void addPiecesTo(List<String> pieces) {
    if (flat != null) {
      flat.addPiecesTo(pieces);
    } else {
      left.addPiecesTo(pieces);
      right.addPiecesTo(pieces);
    }
  }

  @Override
  FlatText flat() {
    if (flat == null) {
      StringBuilder out = new StringBuilder(length);
      appendTo(out);
      flat = new FlatText(out.toString(), length);
    }
    return flat;
  }

  @Override
  public String toString() {
    return flat().toString();
  }
}
