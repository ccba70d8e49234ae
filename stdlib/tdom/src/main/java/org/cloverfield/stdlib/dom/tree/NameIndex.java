package org.cloverfield.stdlib.dom.tree;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The answers to searches of a whole document by local name, until its shape or names change. */
final class NameIndex {
  private static final int NAMES_KEPT = 256;

  private final Map<String, int[]> found = new HashMap<>();

  int[] rowsNamed(String local, Document document) {
    int[] rows = found.get(local);
    if (rows == null) {
      if (found.size() == NAMES_KEPT) {
        found.clear();
      }
      rows = search(local, document);
      found.put(local, rows);
    }
    return rows;
  }

  private static int[] search(String local, Document document) {
    Rows rows = document.rows();
    Contents contents = document.contents();
    int hash = local.hashCode();
    int[] matches = new int[16];
    int count = 0;
    for (int at = Rows.DOCUMENT; at != Rows.NONE; at = rows.following(at, Rows.DOCUMENT)) {
      Tag tag = contents.tag(at);
      if (tag.localHash() == hash && tag.name.local().equals(local)) {
        matches = count < matches.length ? matches : Arrays.copyOf(matches, 2 * count);
        matches[count++] = at;
      }
    }
    document.spendOnNodes(rows.count());
    return Arrays.copyOf(matches, count);
  }
}
