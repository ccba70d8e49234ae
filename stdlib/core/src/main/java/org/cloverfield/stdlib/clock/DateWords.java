package org.cloverfield.stdlib.clock;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** Cuts the text of a free-form scan into numbers, words and marks. */
final class DateWords {
  /**
   * One piece of the text.
   *
   * @param kind N for a number and I for one of six or more digits, M a month, D a weekday, Z a
   *     zone, P am or pm, X next, A ago, E epoch, S stardate, T dst; m, d and s for an amount of
   *     months, days or seconds; ? for an unknown word; or else the mark itself
   */
  record Token(char kind, long value, int start, int end) {}

  private static final List<String> MONTHS =
      List.of(
          "january february march april may june july august september october november december"
              .split(" ", -1));
  private static final List<String> WEEKDAYS =
      List.of("monday tuesday wednesday thursday friday saturday sunday".split(" ", -1));
  private static final String OTHERS =
      "am P0 pm P12 sept M9 tues D2 wednes D3 thur D4 thurs D4 dst T0 year m12 month m1"
          + " fortnight d14 week d7 day d1 hour s3600 minute s60 min s60 second s1 sec s1"
          + " tomorrow d1 yesterday d-1 today d0 now s0 this s0 last N-1 next X1 ago A1 epoch E0"
          + " stardate S0";
  private static final int MOST_DIGITS = 18;

  private DateWords() {}

  static List<Token> of(String text) {
    List<Token> tokens = new ArrayList<>();
    int depth = 0;
    for (int start = 0, end; start < text.length(); start = end) {
      char first = text.charAt(start);
      end = start + 1;
      if (first == '(' || depth > 0) {
        depth += first == '(' ? 1 : first == ')' ? -1 : 0;
      } else if (isDigit(first)) {
        while (end < text.length() && isDigit(text.charAt(end))) {
          end++;
        }
        tokens.add(
            end - start > MOST_DIGITS
                ? new Token('?', 0, start, end)
                : new Token(
                    end - start >= 6 ? 'I' : 'N',
                    Long.parseLong(text, start, end, 10),
                    start,
                    end));
      } else if (Character.isLetter(first)) {
        while (end < text.length()
            && (Character.isLetter(text.charAt(end)) || text.charAt(end) == '.')) {
          end++;
        }
        String meaning = meaning(text.substring(start, end).toLowerCase(Locale.ROOT));
        tokens.add(new Token(meaning.charAt(0), Long.parseLong(meaning.substring(1)), start, end));
      } else if (!Character.isWhitespace(first)) {
        tokens.add(new Token(first, 0, start, end));
      }
    }
    return tokens;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** The kind and then the value. */
  private static String meaning(String spelled) {
    String word = spelled.replace(".", "");
    for (int i = 0; i < MONTHS.size(); i++) {
      if (spells(word, MONTHS.get(i))) {
        return "M" + (i + 1);
      }
      if (i < WEEKDAYS.size() && spells(word, WEEKDAYS.get(i))) {
        return "D" + (i + 1);
      }
    }
    DictValue others = Text.of(OTHERS).asDict();
    Value known = others.get(word);
    if (known != null) {
      return known.toString();
    }
    Integer offset = Zones.abbreviation(word);
    if (offset != null) {
      return "Z" + offset;
    }
    Value unit = word.endsWith("s") ? others.get(word.substring(0, word.length() - 1)) : null;
    return unit != null && Character.isLowerCase(unit.toString().charAt(0))
        ? unit.toString()
        : "?0";
  }

  private static boolean spells(String word, String name) {
    return word.equals(name) || (word.length() == 3 && name.startsWith(word));
  }
}
