package org.cloverfield.stdlib.dom.tree;

import java.util.ArrayList;
import java.util.List;

/** The string values of rows, as XPath defines them. */
public final class StringValues {
  private StringValues() {}

  public static String of(Document document, int row) {
    return isParent(document, row) ? below(document, row, true) : document.contents().value(row);
  }

  /** Gives the value in pieces. */
  public static void give(Document document, int row, TextTaker taker) {
    if (!isParent(document, row)) {
      document.contents().giveValue(row, taker);
    }
    Rows rows = document.rows();
    for (int at = rows.first(row); at != Rows.NONE; at = rows.following(at, row)) {
      document.spendOnNodes(1);
      if (rows.isText(at)) {
        document.contents().giveValue(at, taker);
      }
    }
  }

  private static boolean isParent(Document document, int row) {
    Kind kind = document.rows().kind(row);
    return kind == Kind.ELEMENT || kind == Kind.DOCUMENT;
  }

  static String below(Document document, int top, boolean withCdata) {
    Rows rows = document.rows();
    int first = rows.first(top);
    if (rows.kind(first) == Kind.TEXT && rows.next(first) == Rows.NONE) {
      return document.contents().value(first);
    }
    List<String> parts = new ArrayList<>();
    int visited = 0;
    for (int at = first; at != Rows.NONE; at = rows.following(at, top)) {
      visited++;
      if (withCdata ? rows.isText(at) : rows.kind(at) == Kind.TEXT) {
        parts.add(document.contents().value(at));
      }
    }
    document.spendOnNodes(visited);
    return parts.size() == 1 ? parts.getFirst() : String.join("", parts);
  }
}
