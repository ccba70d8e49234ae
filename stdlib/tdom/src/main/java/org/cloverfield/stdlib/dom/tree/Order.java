package org.cloverfield.stdlib.dom.tree;

import java.util.Arrays;

/** Numbers that rise in document order. They are good until the tree next gains or moves a node. */
public final class Order {
  private static final int[] NO_ROWS = {};

  private final Rows rows;
  private int[] places = NO_ROWS;
  private int[] rowsByPlace = NO_ROWS;
  private boolean current;

  Order(Rows rows) {
    this.rows = rows;
  }

  void outdate() {
    current = false;
  }

  public int placeOf(int row) {
    if (rows.isPristine()) {
      return row;
    }
    if (!current) {
      number();
    }
    return places[row];
  }

  /** The inverse of {@link #placeOf}. */
  public int rowAt(int place) {
    return rows.isPristine() ? place : rowsByPlace[place];
  }

  private void number() {
    int count = rows.count();
    if (places.length < count) {
      places = new int[count + count / 8];
      rowsByPlace = new int[places.length];
    } else {
      Arrays.fill(places, 0);
    }
    int place = number(Rows.DOCUMENT, 1);
    for (int top = rows.fragments(); top != Rows.NONE; top = rows.next(top)) {
      place = number(top, place);
    }
    // A query may still hold rows that a script's function has deleted.
    for (int row = Rows.DOCUMENT; place < count; row++) {
      if (places[row] == 0) {
        places[row] = place;
        rowsByPlace[place++] = row;
      }
    }
    current = true;
  }

  private int number(int top, int start) {
    int place = start;
    for (int at = top; at != Rows.NONE; at = rows.following(at, top)) {
      places[at] = place;
      rowsByPlace[place++] = at;
    }
    return place;
  }
}
