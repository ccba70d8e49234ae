package org.cloverfield.stdlib.dom.xpath;

import org.cloverfield.stdlib.dom.tree.Contents;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Rows;
import org.cloverfield.stdlib.dom.tree.Tag;
import org.jaxen.saxpath.Axis;

/** Walks an axis from the nearest item to the farthest, and keeps those that pass a node test. */
final class Collector {
  private static final int NONE = Rows.NONE;

  /** With so many rows for each tag, it pays to test the tags first. */
  private static final int ROWS_FOR_EACH_TAG = 8;

  final NodeSet found;

  private final NodeTest test;
  private final Rows rows;
  private final Contents contents;
  private int room;
  private long visited;

  Collector(Document document, NodeTest test) {
    this.test = test;
    found = new NodeSet(document);
    rows = document.rows();
    contents = document.contents();
  }

  void collect(int axis, int row, int rank, int limit) {
    room = limit;
    visited = 1;
    if (rank != 0) {
      fromAttribute(axis, row, rank);
    } else if (axis == Axis.CHILD) {
      forwards(rows.first(row));
    } else if (axis == Axis.ATTRIBUTE) {
      attributes(row);
    } else {
      fromNode(axis, row);
    }
    found.document.spendOnNodes(visited);
  }

  private void fromNode(int axis, int row) {
    boolean hasSiblings = rows.parent(row) != NONE;
    switch (axis) {
      case Axis.DESCENDANT -> descendants(row);
      case Axis.DESCENDANT_OR_SELF -> {
        offer(row);
        descendants(row);
      }
      case Axis.SELF -> offer(row);
      case Axis.PARENT -> offer(rows.parent(row));
      case Axis.ANCESTOR -> upwards(rows.parent(row));
      case Axis.ANCESTOR_OR_SELF -> upwards(row);
      case Axis.FOLLOWING_SIBLING -> forwards(hasSiblings ? rows.next(row) : NONE);
      case Axis.PRECEDING_SIBLING -> backwards(hasSiblings ? rows.previous(row) : NONE);
      case Axis.FOLLOWING -> onwards(rows.afterDescendants(row, NONE), NONE);
      case Axis.PRECEDING -> preceding(row);
      default -> namespaces(row);
    }
  }

  private void fromAttribute(int axis, int owner, int rank) {
    if (test.type == NodeTest.Type.ANY
        && (axis == Axis.SELF
            || axis == Axis.DESCENDANT_OR_SELF
            || axis == Axis.ANCESTOR_OR_SELF)) {
      keep(owner, rank);
    }
    switch (axis) {
      case Axis.PARENT -> offer(owner);
      case Axis.ANCESTOR, Axis.ANCESTOR_OR_SELF -> upwards(owner);
      case Axis.FOLLOWING -> onwards(rows.following(owner, NONE), NONE);
      case Axis.PRECEDING -> preceding(owner);
      default -> {}
    }
  }

  private void descendants(int top) {
    // The quick ways look at everything, which could cost more than a search that stops early.
    boolean wantsAll = room >= Integer.MAX_VALUE - 1;
    if (wantsAll && rows.isPristine()) {
      offerRange(top + 1, rows.lastWithin(top) + 1);
    } else if (wantsAll
        && top == Rows.DOCUMENT
        && test.type == NodeTest.Type.NAME
        && test.local != null) {
      for (int row : found.document.rowsNamed(test.local)) {
        offer(row);
      }
    } else {
      onwards(rows.first(top), top);
    }
  }

  private void offerRange(int start, int end) {
    if (test.type != NodeTest.Type.NAME
        || end - start < ROWS_FOR_EACH_TAG * (long) contents.tagCount()) {
      for (int row = start; row < end; row++) {
        offer(row);
      }
      return;
    }
    boolean[] tags = contents.tagsThatMayBe(test);
    for (int row = start; (row = rows.nextTagged(row, end, tags)) < end; row++) {
      offer(row);
    }
    visited += end - start;
  }

  private void forwards(int start) {
    for (int at = start; at != NONE && room > 0; at = rows.next(at)) {
      offer(at);
    }
  }

  private void backwards(int start) {
    for (int at = start; at != NONE && room > 0; at = rows.previous(at)) {
      offer(at);
    }
  }

  private void upwards(int start) {
    for (int at = start; at != NONE && room > 0; at = rows.parent(at)) {
      offer(at);
    }
  }

  private void onwards(int start, int top) {
    for (int at = start; at != NONE && room > 0; at = rows.following(at, top)) {
      offer(at);
    }
  }

  private void preceding(int start) {
    int ancestor = rows.parent(start);
    for (int at = start; at != NONE && ancestor != NONE && room > 0; ) {
      int before = rows.previous(at);
      at = before == NONE ? rows.parent(at) : rows.lastWithin(before);
      if (at == ancestor) {
        ancestor = rows.parent(ancestor);
      } else {
        offer(at);
      }
    }
  }

  private void attributes(int row) {
    Tag tag = contents.tag(row);
    for (int i = 0; i < tag.attributeCount(); i++) {
      Name name = tag.attributeName(i);
      if (test.passes(name) && !name.isDeclaration()) {
        keep(row, Item.FIRST_ATTRIBUTE + i);
      }
    }
    visited += tag.attributeCount();
  }

  private void namespaces(int row) {
    if (rows.kind(row) == Kind.ELEMENT) {
      int rank = 0;
      for (var binding : Item.namespacesOf(found.document.node(row))) {
        rank++;
        if (test.passes(Name.plain(binding.getKey()))) {
          keep(row, rank);
        }
      }
      visited += rank;
    }
  }

  private void offer(int row) {
    visited++;
    if (row != NONE && test.passes(rows, contents, row)) {
      keep(row, 0);
    }
  }

  private void keep(int row, int rank) {
    found.add(row, rank);
    room--;
  }
}
