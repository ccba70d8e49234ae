package org.cloverfield.stdlib.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.cloverfield.runtime.value.Text;

/**
 * A checked format string of {@code scan}, kept on its value: a list of directives, each of which
 * matches white space, one given character, or a field.
 */
final class ScanPattern {
  /** As a conversion: any white space. */
  static final char SPACE = ' ';

  /** As a conversion: exactly one character. */
  static final char LITERAL = '%';

  /** As a slot: the field is read, and not kept. */
  static final int DISCARDED = -1;

  private static final int MOST_SLOTS = 1 << 20;

  /**
   * One step of a scan.
   *
   * @param width the most characters to read, or 0 for no limit
   * @param ranges the first and last character of each range that a set or a literal accepts
   */
  record Directive(
      char conversion, int slot, int width, boolean big, boolean negated, List<Integer> ranges) {
    boolean accepts(int c) {
      for (int i = 0; i < ranges.size(); i += 2) {
        if (c >= ranges.get(i) && c <= ranges.get(i + 1)) {
          return !negated;
        }
      }
      return negated;
    }
  }

  final List<Directive> directives = new ArrayList<>();
  private final int variables;
  private final BitSet filled = new BitSet();
  private boolean positional;
  private boolean sequential;
  private boolean filledTwice;

  private ScanPattern(String text, int variables) {
    this.variables = variables;
    Cursor cursor = new Cursor(text);
    for (int c = cursor.next(); c != Cursor.END; c = cursor.next()) {
      if (c == '%' && !cursor.take('%')) {
        directives.add(readField(cursor));
      } else {
        directives.add(
            new Directive(
                Characters.isSpace(c) ? SPACE : LITERAL,
                DISCARDED,
                0,
                false,
                false,
                List.of(c, c)));
      }
    }
    if (filledTwice) {
      throw Cursor.error(
          "variable is assigned by multiple \"%n$\" conversion specifiers", "POLYASSIGNED");
    }
    if (filled.cardinality() < variables) {
      throw Cursor.error("variable is not assigned by any conversion specifiers", "UNASSIGNED");
    }
  }

  /** The pattern for a call with this many variable names. */
  static ScanPattern of(Text format, int variables) {
    ScanPattern pattern = format.view(ScanPattern.class);
    if (pattern == null || pattern.variables != variables) {
      pattern = new ScanPattern(format.toString(), variables);
      format.remember(pattern);
    }
    return pattern;
  }

  /** The number of results. */
  int slots() {
    return filled.length();
  }

  private Directive readField(Cursor cursor) {
    int slot = cursor.take('*') ? DISCARDED : claimSlot(cursor.position());
    boolean hasWidth = cursor.atDigit();
    int width = cursor.number();
    boolean wide = cursor.take('l');
    boolean big = wide && cursor.take('l');
    wide = wide || cursor.take('L');
    if (!wide) {
      cursor.take('h');
    }
    int conversion = cursor.next();
    if (conversion == 'c' && hasWidth) {
      throw Cursor.error("field width may not be specified in %c conversion", "BADWIDTH");
    }
    if (wide && "cns[".indexOf(conversion) >= 0) {
      throw Cursor.error(
          "field size modifier may not be specified in %" + (char) conversion + " conversion",
          "BADSIZE");
    }
    if (big && conversion == 'u') {
      throw Cursor.error("unsigned bignum scans are invalid", "BADUNSIGNED");
    }
    if ("cns[dioxXbueEfgG".indexOf(conversion) < 0) {
      throw Cursor.error(
          "bad scan conversion character \"" + Character.toString(Math.max(conversion, 0)) + "\"",
          "BADTYPE");
    }
    boolean negated = conversion == '[' && cursor.take('^');
    return new Directive(
        (char) conversion,
        slot,
        width,
        big,
        negated,
        conversion == '[' ? readSet(cursor) : List.of());
  }

  private int claimSlot(int position) {
    positional |= position >= 0;
    sequential |= position < 0;
    if (positional && sequential) {
      throw Cursor.mixedPositions();
    }
    int slot = positional ? position - 1 : slots();
    if (slot < 0 || slot >= (variables > 0 ? variables : MOST_SLOTS)) {
      throw positional
          ? Cursor.positionOutOfRange()
          : Cursor.error(
              "different numbers of variable names and field specifiers", "FIELDVARMISMATCH");
    }
    filledTwice |= filled.get(slot);
    filled.set(slot);
    return slot;
  }

  private static List<Integer> readSet(Cursor cursor) {
    List<Integer> ranges = new ArrayList<>();
    do {
      int from = cursor.next();
      int to = from;
      if (cursor.take('-')) {
        if (cursor.peek() == ']') {
          Collections.addAll(ranges, (int) '-', (int) '-');
        } else {
          to = cursor.next();
        }
      }
      if (to == Cursor.END) {
        throw Cursor.error("unmatched [ in format string", "BRACKET");
      }
      Collections.addAll(ranges, Math.min(from, to), Math.max(from, to));
    } while (!cursor.take(']'));
    return ranges;
  }
}
