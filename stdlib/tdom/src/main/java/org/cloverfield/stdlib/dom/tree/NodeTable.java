package org.cloverfield.stdlib.dom.tree;

import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The {@link Node} of each row that has been given one. */
final class NodeTable {
  private static final int PAGE_BITS = 8;
  private static final int IN_PAGE = (1 << PAGE_BITS) - 1;
  private static final int FIRST_ROWS = 8;

  private @Nullable Node[] @Nullable [] pages = {new Node[FIRST_ROWS]};

  @Nullable Node get(int row) {
    int number = row >>> PAGE_BITS;
    @Nullable Node[] page = number < pages.length ? pages[number] : null;
    return page != null && (row & IN_PAGE) < page.length ? page[row & IN_PAGE] : null;
  }

  void put(int row, @Nullable Node node) {
    int number = row >>> PAGE_BITS;
    if (number >= pages.length) {
      pages = Arrays.copyOf(pages, 2 * number);
    }
    @Nullable Node[] page = pages[number];
    if (page == null || (row & IN_PAGE) >= page.length) {
      page = page == null ? new Node[IN_PAGE + 1] : Arrays.copyOf(page, IN_PAGE + 1);
      pages[number] = page;
    }
    page[row & IN_PAGE] = node;
  }

  void forEach(Consumer<Node> action) {
    for (@Nullable Node[] page : pages) {
      for (int i = 0; page != null && i < page.length; i++) {
        if (page[i] instanceof Node node) {
          action.accept(node);
        }
      }
    }
  }
}
