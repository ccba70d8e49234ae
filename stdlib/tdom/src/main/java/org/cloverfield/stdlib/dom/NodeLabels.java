package org.cloverfield.stdlib.dom;

import java.util.HashMap;
import java.util.Map;
import org.cloverfield.stdlib.dom.tree.Node;
import org.cloverfield.stdlib.dom.tree.Notes;
import org.jspecify.annotations.Nullable;

/**
 * Finds a node from its text. A node gets a label only when it is first printed, and no label is
 * used twice. The table is in pages, and a page goes when its last node is deleted.
 */
final class NodeLabels {
  private static final String START = "domNode0x";
  private static final int PAGE = 256;

  private static final class Page {
    final @Nullable Node[] nodes = new Node[PAGE];
    int live;
  }

  private final Map<Long, Page> pages = new HashMap<>();
  private long lastLabel;

  String of(Node node) {
    Notes notes = node.notes();
    if (notes.label == 0) {
      notes.label = ++lastLabel;
      if (!node.isDeleted()) {
        Page page = pages.computeIfAbsent(notes.label / PAGE, _ -> new Page());
        page.nodes[(int) (notes.label % PAGE)] = node;
        page.live++;
      }
    }
    return START + Long.toHexString(notes.label);
  }

  @Nullable Node find(String text) {
    if (!text.startsWith(START)) {
      return null;
    }
    try {
      long label = Long.parseLong(text, START.length(), text.length(), 16);
      Page page = label > 0 ? pages.get(label / PAGE) : null;
      return page == null ? null : page.nodes[(int) (label % PAGE)];
    } catch (NumberFormatException noLabel) {
      return null;
    }
  }

  void release(Notes notes) {
    Page page = notes.label == 0 ? null : pages.get(notes.label / PAGE);
    int slot = (int) (notes.label % PAGE);
    if (page != null && page.nodes[slot] != null) {
      page.nodes[slot] = null;
      if (--page.live == 0) {
        pages.remove(notes.label / PAGE);
      }
    }
  }
}
