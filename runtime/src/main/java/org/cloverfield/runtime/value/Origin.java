package org.cloverfield.runtime.value;

import java.util.Arrays;
import org.cloverfield.runtime.syntax.Dialect;
import org.jspecify.annotations.Nullable;

/**
 * Where a literal was written.
 *
 * <p>Braces join a line that ends in a backslash to the next, so a body has fewer lines than it had
 * in its file. Tcl's traces count the joined lines, and users want the file's, so both are kept.
 */
public final class Origin {
  /** The place where code was written, as far as finding commands goes. */
  public interface Home {
    /** Runs a command at the top level of this place's namespace. */
    Value runDelayed(Value[] words);
  }

  /** How the name begins of each script that comes with the product. */
  public static final String BUNDLED = "bundled:";

  private static final int[] NO_JOINS = {};

  private final @Nullable String file;
  private final int line;
  private final int joinedLine;
  private final Dialect dialect;
  private final boolean braced;
  private final Home home;

  /** The offsets in the literal at which lines of the file were joined, in order. */
  private final int[] joins;

  /** The start of a file, or with no file of text that was made at run time. */
  public Origin(@Nullable String file, Dialect dialect, Home home) {
    this(file, 1, 1, dialect, false, home, NO_JOINS);
  }

  private Origin(
      @Nullable String file,
      int line,
      int joinedLine,
      Dialect dialect,
      boolean braced,
      Home home,
      int[] joins) {
    this.file = file;
    this.line = line;
    this.joinedLine = joinedLine;
    this.dialect = dialect;
    this.braced = braced;
    this.home = home;
    this.joins = joins;
  }

  public @Nullable String file() {
    return file;
  }

  /** The line of the literal's first character in its file, from 1. */
  public int line() {
    return line;
  }

  /** How many lines below another this is, as Tcl counts them. */
  public int linesBelow(Origin other) {
    return joinedLine - other.joinedLine;
  }

  public Dialect dialect() {
    return dialect;
  }

  /** Whether it was in braces, which lets a Cloverfield list hold comments. */
  public boolean braced() {
    return braced;
  }

  /** Runs the delayed calls that the literal holds when it is read as a list. */
  public Home home() {
    return home;
  }

  /** The same place, for code that is read in a dialect and finds its commands in a home. */
  public Origin movedTo(Dialect newDialect, Home newHome) {
    return newDialect == dialect && newHome == home
        ? this
        : new Origin(file, line, joinedLine, newDialect, braced, newHome, joins);
  }

  /**
   * The origin of a part of this literal.
   *
   * @param newlines how many this literal has before the part
   */
  public Origin part(int newlines, int offset, int length, boolean partBraced) {
    if (newlines == 0 && partBraced == braced && joins.length == 0) {
      return this;
    }
    int before = joinsBefore(offset);
    int[] inside =
        joins.length == 0
            ? NO_JOINS
            : Arrays.copyOfRange(joins, before, joinsBefore(offset + length));
    for (int i = 0; i < inside.length; i++) {
      inside[i] -= offset;
    }
    return new Origin(
        file, line + newlines + before, joinedLine + newlines, dialect, partBraced, home, inside);
  }

  private int joinsBefore(int offset) {
    int found = Arrays.binarySearch(joins, offset);
    return found >= 0 ? found : -found - 1;
  }

  /** Notes where reading some text from between braces has joined its lines. */
  public Origin joining(String text, int from, int to) {
    int[] offsets = new int[4];
    int count = 0;
    int length = 0;
    int at = from;
    while (at < to) {
      int step = text.charAt(at) == '\\' && at + 1 < to ? 2 : 1;
      boolean joined = step == 2 && text.charAt(at + 1) == '\n';
      at += step;
      if (joined) {
        offsets = count < offsets.length ? offsets : Arrays.copyOf(offsets, count * 2);
        offsets[count++] = length;
      }
      while (joined && at < to && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
        at++;
      }
      length += joined ? 1 : step;
    }
    return new Origin(file, line, joinedLine, dialect, braced, home, Arrays.copyOf(offsets, count));
  }
}
