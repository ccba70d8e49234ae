package org.cloverfield.stdlib.regex;

import static org.cloverfield.stdlib.regex.Categories.DIGITS;
import static org.cloverfield.stdlib.regex.Categories.LETTERS;
import static org.cloverfield.stdlib.regex.Categories.PUNCTUATION;
import static org.cloverfield.stdlib.regex.Categories.SEPARATORS;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of code points.
 *
 * <p>It is the union of some ranges and some Unicode general categories, or the complement of that.
 * {@code edges} lists in order where the ranges start and stop, so a character is in a range when
 * an odd number of edges are at or below it. Named classes stay categories, which makes them cost
 * nothing to compile. The ASCII members are repeated in two bit masks.
 */
final class CharSet {
  static final int ASCII = 128;

  private static final int CONTROLS =
      1 << Character.CONTROL | 1 << Character.FORMAT | 1 << Character.PRIVATE_USE;
  private static final int VISIBLE =
      ~(SEPARATORS | CONTROLS | 1 << Character.SURROGATE | 1 << Character.UNASSIGNED);

  static final CharSet DIGIT = new Builder().categories(DIGITS).build();
  static final CharSet SPACE = new Builder().range('\t', '\r').printableSpaces().build();
  static final CharSet WORD =
      new Builder().categories(LETTERS | DIGITS | 1 << Character.CONNECTOR_PUNCTUATION).build();

  private final int[] edges;
  private final int categories;
  private final boolean complemented;
  private final long low;
  private final long high;

  private CharSet(int[] edges, int categories, boolean complemented, long low, long high) {
    this.edges = edges;
    this.categories = categories;
    this.complemented = complemented;
    this.low = low;
    this.high = high;
  }

  static CharSet of(int c) {
    return new CharSet(new int[] {c, c + 1}, 0, false, bits(c, c, 0), bits(c, c, 64));
  }

  /** Returns the class that {@code [:name:]} stands for. */
  static CharSet named(String name, boolean ignoreCase) throws RegexException {
    Builder set = new Builder();
    switch (name) {
      case "alpha" -> set.categories(LETTERS);
      case "alnum" -> set.categories(LETTERS | DIGITS);
      // Tcl widens these two to alnum, digits and all, when case is ignored.
      case "upper" ->
          set.categories(ignoreCase ? LETTERS | DIGITS : 1 << Character.UPPERCASE_LETTER);
      case "lower" ->
          set.categories(ignoreCase ? LETTERS | DIGITS : 1 << Character.LOWERCASE_LETTER);
      case "digit" -> set.add(DIGIT);
      case "xdigit" -> set.range('0', '9').range('a', 'f').range('A', 'F');
      case "space" -> set.add(SPACE);
      case "blank" -> set.add(' ').add('\t');
      case "punct" -> set.categories(PUNCTUATION);
      case "cntrl" -> set.categories(CONTROLS);
      case "graph" -> set.categories(VISIBLE);
      case "print" -> set.categories(VISIBLE).printableSpaces();
      case "ascii" -> set.range(0, ASCII - 1);
      default -> throw Fault.ECTYPE.exception();
    }
    return set.build();
  }

  /** Returns the part of a range that is among the 64 characters from {@code base}, as a mask. */
  private static long bits(int first, int last, int base) {
    int from = Math.max(first - base, 0);
    int to = Math.min(last - base, 63);
    return from > to ? 0 : (-1L << from) & (-1L >>> (63 - to));
  }

  CharSet complement() {
    return new CharSet(edges, categories, !complemented, ~low, ~high);
  }

  /** Tests a character, given its general category, which matters only beyond ASCII. */
  boolean contains(int c, int category) {
    if (c < ASCII) {
      return ((c < 64 ? low : high) >>> c & 1) != 0;
    }
    boolean listed = (categories >>> category & 1) != 0 || (edgesUpTo(edges, c) & 1) != 0;
    return listed != complemented;
  }

  /** Counts the entries of a sorted array that are at or below {@code c}. */
  static int edgesUpTo(int[] edges, int c) {
    int found = Arrays.binarySearch(edges, c);
    return found >= 0 ? found + 1 : -found - 1;
  }

  /** Returns the only member, or -1 if there is not exactly one. */
  int single() {
    boolean one = !complemented && categories == 0 && edges.length == 2 && edges[1] == edges[0] + 1;
    return one ? edges[0] : -1;
  }

  /** Tells whether some characters beyond ASCII may be members while others are not. */
  boolean dividesNonAscii() {
    return categories != 0 || (edges.length > 0 && edges[edges.length - 1] > ASCII);
  }

  int[] edges() {
    return edges;
  }

  int categories() {
    return categories;
  }

  long low() {
    return low;
  }

  long high() {
    return high;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CharSet set
        && categories == set.categories
        && complemented == set.complemented
        && Arrays.equals(edges, set.edges);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(edges) * 31 + categories + (complemented ? 1 : 0);
  }

  /** Gathers the members of a set, in any order. */
  static final class Builder {
    private long[] ranges = new long[8];
    private int count;
    private int categories;
    private long low;
    private long high;

    Builder add(int c) {
      return range(c, c);
    }

    /** Adds a set that is not a complement. */
    Builder add(CharSet set) {
      for (int i = 0; i < set.edges.length; i += 2) {
        range(set.edges[i], set.edges[i + 1] - 1);
      }
      categories |= set.categories;
      low |= set.low;
      high |= set.high;
      return this;
    }

    Builder range(int first, int last) {
      if (count == ranges.length) {
        ranges = Arrays.copyOf(ranges, count * 2);
      }
      ranges[count++] = (long) first << 32 | last;
      low |= bits(first, last, 0);
      high |= bits(first, last, 64);
      return this;
    }

    /** Adds the other cases of each character in a range. */
    Builder otherCases(int first, int last) {
      for (int c = first; c <= last; c++) {
        addIfOutside(Character.toLowerCase(c), first, last);
        addIfOutside(Character.toUpperCase(c), first, last);
        addIfOutside(Character.toTitleCase(c), first, last);
      }
      return this;
    }

    private void addIfOutside(int c, int first, int last) {
      if (c < first || c > last) {
        add(c);
      }
    }

    private Builder categories(int mask) {
      categories |= mask;
      for (int c = 0; c < 64; c++) {
        low |= (long) (mask >>> Character.getType(c) & 1) << c;
        high |= (long) (mask >>> Character.getType(c + 64) & 1) << c;
      }
      return this;
    }

    private Builder printableSpaces() {
      return categories(SEPARATORS).add(0x85).add(0x180e).add(0x200b).add(0x2060).add(0xfeff);
    }

    CharSet build() {
      Arrays.sort(ranges, 0, count);
      int[] edges = new int[count * 2];
      int used = 0;
      for (int i = 0; i < count; i++) {
        int start = (int) (ranges[i] >>> 32);
        int stop = (int) ranges[i] + 1;
        if (used > 0 && start <= edges[used - 1]) {
          edges[used - 1] = Math.max(edges[used - 1], stop);
        } else {
          edges[used++] = start;
          edges[used++] = stop;
        }
      }
      return new CharSet(Arrays.copyOf(edges, used), categories, false, low, high);
    }
  }
}
