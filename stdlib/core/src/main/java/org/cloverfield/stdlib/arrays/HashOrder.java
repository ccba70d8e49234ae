package org.cloverfield.stdlib.arrays;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;

/**
 * The order in which tclsh walks a hash table, which real scripts lean on.
 *
 * <p>That table has 4 buckets at first and four times as many after each growth. A new name goes to
 * the front of its bucket, and each growth reverses every bucket. So, taking the names in order of
 * arrival, one that has seen an even number of growths goes to the front of its final bucket and
 * any other to the back. Buckets are chains through {@code next}, holding positions plus one.
 */
public final class HashOrder {
  private final int growths;
  private final int[] first;
  private final int[] last;
  private final int[] next;
  private int count;

  private HashOrder(int size, int peakSize) {
    growths = VarTable.growths(peakSize);
    first = new int[4 << (2 * growths)];
    last = new int[first.length];
    next = new int[size + 1];
  }

  /** Sorts names, given in order of arrival, as a table that never lost one would. */
  public static List<String> of(Collection<String> names) {
    List<String> arrived = List.copyOf(names);
    HashOrder order = new HashOrder(arrived.size(), arrived.size());
    for (int i = 0; i < arrived.size(); i++) {
      order.add(arrived.get(i), VarTable.growths(i));
    }
    return order.arrange(arrived);
  }

  /** A table's variables: in tclsh's order for Tcl, and in order of arrival for Cloverfield. */
  public static List<Var> of(VarTable table, Dialect dialect) {
    return of(table, table.variables(), dialect);
  }

  /** The same order, for some of its variables that are given in order of arrival. */
  static List<Var> of(VarTable table, List<Var> variables, Dialect dialect) {
    return dialect == Dialect.CLF || variables.size() < 2
        ? variables
        : hash(table, variables).arrange(variables);
  }

  /** How many entries each bucket holds. */
  static int[] bucketSizes(VarTable table) {
    HashOrder order = hash(table, table.variables());
    int[] sizes = new int[order.first.length];
    for (int bucket = 0; bucket < sizes.length; bucket++) {
      for (int at = order.first[bucket]; at != 0; at = order.next[at]) {
        sizes[bucket]++;
      }
    }
    return sizes;
  }

  private static HashOrder hash(VarTable table, List<Var> variables) {
    HashOrder order = new HashOrder(variables.size(), table.peakSize());
    for (Var variable : variables) {
      order.add(variable.name().toString(), VarTable.growthsBefore(variable));
    }
    return order;
  }

  private void add(String name, int growthsBefore) {
    int bucket = hashOf(name) & (first.length - 1);
    int added = ++count;
    if (first[bucket] == 0) {
      first[bucket] = added;
      last[bucket] = added;
    } else if ((growths - growthsBefore) % 2 == 0) {
      next[added] = first[bucket];
      first[bucket] = added;
    } else {
      next[last[bucket]] = added;
      last[bucket] = added;
    }
  }

  /** Tcl hashes the bytes of its own UTF-8, in which NUL takes two. */
  private static int hashOf(String name) {
    int hash = 0;
    for (int i = 0; i < name.length(); i++) {
      char unit = name.charAt(i);
      if (unit != 0 && unit < 0x80) {
        hash = hash * 9 + unit;
        continue;
      }
      if (unit < 0x800) {
        hash = hash * 9 + (0xC0 | unit >> 6);
      } else {
        hash = hash * 9 + (0xE0 | unit >> 12);
        hash = hash * 9 + (0x80 | (unit >> 6 & 0x3F));
      }
      hash = hash * 9 + (0x80 | (unit & 0x3F));
    }
    return hash;
  }

  private <T> List<T> arrange(List<T> arrived) {
    List<T> arranged = new ArrayList<>(count);
    for (int start : first) {
      for (int at = start; at != 0; at = next[at]) {
        arranged.add(arrived.get(at - 1));
      }
    }
    return arranged;
  }
}
