package org.cloverfield.stdlib.dom.tree;

import java.util.Arrays;

/** An integer for each row, in pages, so that a long column grows with no copying. */
final class Column {
  static final int FIRST_ROWS = 8;

  private static final int PAGE_BITS = 12;
  private static final int PAGE = 1 << PAGE_BITS;

  private int[][] pages = {new int[FIRST_ROWS]};

  int get(int row) {
    return pages[row >>> PAGE_BITS][row & (PAGE - 1)];
  }

  void set(int row, int value) {
    pages[row >>> PAGE_BITS][row & (PAGE - 1)] = value;
  }

  /** Makes room beyond some rows, which fill it, and returns for how many it now has room. */
  int grow(int rows) {
    int page = rows >>> PAGE_BITS;
    if (page == 0) {
      pages[0] = Arrays.copyOf(pages[0], 2 * rows);
      return 2 * rows;
    }
    if (page == pages.length) {
      pages = Arrays.copyOf(pages, 2 * page);
    }
    pages[page] = new int[PAGE];
    return Math.addExact(rows, PAGE);
  }

  /** The first row from a start whose value, less its low bits, is wanted, or else the end. */
  int find(int start, int end, int lowBits, boolean[] wanted) {
    for (int row = start; row < end; ) {
      int[] page = pages[row >>> PAGE_BITS];
      for (int stop = Math.min(end, (row | (PAGE - 1)) + 1); row < stop; row++) {
        if (wanted[page[row & (PAGE - 1)] >>> lowBits]) {
          return row;
        }
      }
    }
    return end;
  }
}
