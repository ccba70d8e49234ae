package org.cloverfield.stdlib.regex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sorts characters into symbols, so that a pattern treats all characters of one symbol alike.
 *
 * <p>Symbols are small numbers, and are the columns of the transition tables. The first two stand
 * for the edges of the text. ASCII maps through one array. The rest of Unicode is a grid, whose
 * rows are the intervals between the edges of the pattern's ranges, and whose columns are the
 * groups of general categories that the pattern tells apart. Each symbol keeps one sample (a
 * character and a category), which answers for all of its members.
 */
final class Alphabet {
  private static final int FIRST_CHARACTER_SYMBOL = 2;

  private final int[] ascii = new int[CharSet.ASCII];
  private final int[] columnOfCategory = new int[Integer.SIZE];
  private final int[] rowStarts;
  private final int columns;
  private final int[] grid;
  private final int[] sampleCharacter;
  private final int[] sampleCategory;
  private final int[] sides;
  private int size = FIRST_CHARACTER_SYMBOL;

  Alphabet(Syntax syntax) {
    boolean words = false;
    boolean lines = false;
    for (Anchor anchor : syntax.anchors()) {
      words |= anchor.seesWords();
      lines |= anchor.seesLines();
    }
    List<CharSet> sets = new ArrayList<>(syntax.sets());
    if (words) {
      sets.add(CharSet.WORD);
    }
    if (lines) {
      sets.add(CharSet.of('\n'));
    }
    List<CharSet> wideSets = new ArrayList<>();
    for (CharSet set : sets) {
      if (set.dividesNonAscii()) {
        wideSets.add(set);
      }
    }
    rowStarts = rowStarts(wideSets);
    int[] categoryOfColumn = groupCategories(wideSets);
    columns = categoryOfColumn.length;
    grid = new int[rowStarts.length * columns];
    sampleCharacter = new int[size + CharSet.ASCII + grid.length];
    sampleCategory = new int[sampleCharacter.length];
    divideAscii(sets);
    divideGrid(wideSets, categoryOfColumn);

    sides = new int[size];
    Arrays.fill(sides, Anchor.OTHER);
    if (!syntax.anchors().isEmpty()) {
      sides[Anchor.EDGE] = Anchor.EDGE;
      sides[Anchor.EDGE_WITHIN_LINE] = Anchor.EDGE_WITHIN_LINE;
    }
    for (int symbol = 0; words && symbol < size; symbol++) {
      if (isIn(symbol, CharSet.WORD)) {
        sides[symbol] = Anchor.WORD;
      }
    }
    if (lines) {
      sides[ascii['\n']] = Anchor.NEWLINE;
    }
  }

  private static int[] rowStarts(List<CharSet> sets) {
    int total = 1;
    for (CharSet set : sets) {
      total += set.edges().length;
    }
    int[] starts = new int[total];
    int count = 1;
    starts[0] = CharSet.ASCII;
    for (CharSet set : sets) {
      for (int edge : set.edges()) {
        starts[count++] = Math.max(edge, CharSet.ASCII);
      }
    }
    Arrays.sort(starts);
    count = 1;
    for (int i = 1; i < total; i++) {
      if (starts[i] != starts[count - 1]) {
        starts[count++] = starts[i];
      }
    }
    return Arrays.copyOf(starts, count);
  }

  /** Gives each category its column, and returns one category of each column. */
  private int[] groupCategories(List<CharSet> sets) {
    int[] groups = new int[Integer.SIZE];
    groups[0] = -1;
    int count = 1;
    for (CharSet set : sets) {
      for (int i = count - 1; i >= 0; i--) {
        int inside = groups[i] & set.categories();
        if (inside != 0 && inside != groups[i]) {
          groups[i] ^= inside;
          groups[count++] = inside;
        }
      }
    }
    int[] samples = new int[count];
    for (int column = 0; column < count; column++) {
      for (int rest = groups[column]; rest != 0; rest &= rest - 1) {
        samples[column] = Integer.numberOfTrailingZeros(rest);
        columnOfCategory[samples[column]] = column;
      }
    }
    return samples;
  }

  private void divideAscii(List<CharSet> sets) {
    long[] lows = new long[CharSet.ASCII];
    long[] highs = new long[CharSet.ASCII];
    lows[0] = -1;
    highs[0] = -1;
    int count = 1;
    for (CharSet set : sets) {
      for (int i = count - 1; i >= 0; i--) {
        long low = lows[i] & set.low();
        long high = highs[i] & set.high();
        if ((low | high) != 0 && (low != lows[i] || high != highs[i])) {
          lows[i] ^= low;
          highs[i] ^= high;
          lows[count] = low;
          highs[count++] = high;
        }
      }
    }
    for (int i = 0; i < count; i++) {
      assignAscii(lows[i], 0);
      assignAscii(highs[i], Long.SIZE);
      size++;
    }
  }

  private void assignAscii(long members, int base) {
    for (long rest = members; rest != 0; rest &= rest - 1) {
      int c = base + Long.numberOfTrailingZeros(rest);
      ascii[c] = size;
      sampleCharacter[size] = c;
    }
  }

  private void divideGrid(List<CharSet> sets, int[] categoryOfColumn) {
    int[] categories = new int[grid.length];
    for (int cell = 0; cell < grid.length; cell++) {
      int row = cell / columns;
      boolean alone = row + 1 < rowStarts.length && rowStarts[row + 1] == rowStarts[row] + 1;
      categories[cell] =
          alone ? Character.getType(rowStarts[row]) : categoryOfColumn[cell % columns];
    }
    int count = 1;
    int[] renumbered = new int[grid.length * 2];
    for (CharSet set : sets) {
      Arrays.fill(renumbered, 0, count * 2, -1);
      count = 0;
      for (int cell = 0; cell < grid.length; cell++) {
        boolean inside = set.contains(rowStarts[cell / columns], categories[cell]);
        int half = grid[cell] * 2 + (inside ? 1 : 0);
        if (renumbered[half] < 0) {
          renumbered[half] = count++;
        }
        grid[cell] = renumbered[half];
      }
    }
    for (int cell = 0; cell < grid.length; cell++) {
      grid[cell] += size;
      sampleCharacter[grid[cell]] = rowStarts[cell / columns];
      sampleCategory[grid[cell]] = categories[cell];
    }
    size += count;
  }

  int size() {
    return size;
  }

  /** Returns the symbols of the ASCII characters, for inner loops to index. */
  int[] ascii() {
    return ascii;
  }

  int symbolOf(int c) {
    if (c < CharSet.ASCII) {
      return ascii[c];
    }
    int row = CharSet.edgesUpTo(rowStarts, c) - 1;
    return grid[row * columns + (columns == 1 ? 0 : columnOfCategory[Character.getType(c)])];
  }

  boolean isIn(int symbol, CharSet set) {
    return symbol >= FIRST_CHARACTER_SYMBOL
        && set.contains(sampleCharacter[symbol], sampleCategory[symbol]);
  }

  /** Returns the kind of side that anchors see in a symbol. */
  int side(int symbol) {
    return sides[symbol];
  }
}
