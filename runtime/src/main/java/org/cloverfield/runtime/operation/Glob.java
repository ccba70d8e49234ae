package org.cloverfield.runtime.operation;

import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Window;

/** The patterns of {@code string match}. Matching takes no recursion. */
public final class Glob {
  private static final int NO_MATCH = -1;

  /** How a match ended. The early verdicts would stand whatever followed the text. */
  private enum Verdict {
    MATCHES_EARLY,
    FAILS_EARLY,
    MATCHES,
    FAILS
  }

  private Glob() {}

  /** Whether a pattern matches only itself. */
  public static boolean isLiteral(String pattern) {
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      if (c == '*' || c == '?' || c == '[' || c == '\\') {
        return false;
      }
    }
    return true;
  }

  public static boolean matches(String pattern, String text) {
    return matches(pattern, text, false);
  }

  public static boolean matches(String pattern, String text, boolean ignoreCase) {
    Verdict verdict = judge(pattern, text, ignoreCase);
    return verdict == Verdict.MATCHES_EARLY || verdict == Verdict.MATCHES;
  }

  /** Matches a string form, and copies no more of a long one than it must. */
  public static boolean matches(String pattern, Value subject, boolean ignoreCase) {
    Value deciding =
        Window.isScattered(subject)
            ? decidingStart(pattern, subject.asText(), ignoreCase)
            : subject;
    return matches(pattern, deciding.toString(), ignoreCase);
  }

  private static Text decidingStart(String pattern, Text subject, boolean ignoreCase) {
    return Window.around(
            subject,
            0,
            window -> {
              Verdict verdict = judge(pattern, window.text().toString(), ignoreCase);
              return verdict == Verdict.MATCHES_EARLY || verdict == Verdict.FAILS_EARLY;
            })
        .text();
  }

  private static Verdict judge(String pattern, String text, boolean ignoreCase) {
    int at = 0;
    int read = 0;
    int afterStar = NO_MATCH;
    int starEnd = 0;
    long spent = 0;
    while (read < text.length()) {
      if (at < pattern.length() && pattern.charAt(at) == '*') {
        afterStar = ++at;
        starEnd = read;
        if (at == pattern.length()) {
          return Verdict.MATCHES_EARLY;
        }
        continue;
      }
      if (at == afterStar && !ignoreCase && isPlain(pattern.charAt(at))) {
        // After a star, nothing before the next such character can match.
        read = text.indexOf(pattern.charAt(at), read);
        if (read < 0) {
          return Verdict.FAILS;
        }
        starEnd = read;
      }
      int character = text.codePointAt(read);
      int next =
          at < pattern.length()
              ? step(pattern, at, fold(character, ignoreCase), ignoreCase)
              : NO_MATCH;
      if (next != NO_MATCH) {
        at = next;
        read += Character.charCount(character);
      } else if (afterStar == NO_MATCH) {
        return Verdict.FAILS_EARLY;
      } else {
        spent = Checkpoint.spend(spent, at - afterStar + 1);
        starEnd += Character.charCount(text.codePointAt(starEnd));
        read = starEnd;
        at = afterStar;
      }
    }
    while (at < pattern.length() && pattern.charAt(at) == '*') {
      at++;
    }
    return at == pattern.length() ? Verdict.MATCHES : Verdict.FAILS;
  }

  private static boolean isPlain(char c) {
    return c != '*' && c != '?' && c != '[' && c != '\\' && !Character.isSurrogate(c);
  }

  private static int fold(int character, boolean ignoreCase) {
    return ignoreCase ? Character.toLowerCase(character) : character;
  }

  /** Matches one character against the item at an offset, and returns the next item's offset. */
  private static int step(String pattern, int start, int character, boolean ignoreCase) {
    char kind = pattern.charAt(start);
    if (kind == '?') {
      return start + 1;
    }
    if (kind == '[') {
      return stepOverSet(pattern, start + 1, character, ignoreCase);
    }
    int at = kind == '\\' ? start + 1 : start;
    if (at == pattern.length()) {
      return NO_MATCH;
    }
    int wanted = pattern.codePointAt(at);
    return fold(wanted, ignoreCase) == character ? at + Character.charCount(wanted) : NO_MATCH;
  }

  private static int stepOverSet(String pattern, int start, int character, boolean ignoreCase) {
    int at = start;
    while (at < pattern.length() && pattern.charAt(at) != ']') {
      int from = pattern.codePointAt(at);
      int to = from;
      at += Character.charCount(from);
      if (at < pattern.length() && pattern.charAt(at) == '-') {
        if (++at == pattern.length()) {
          return NO_MATCH;
        }
        to = pattern.codePointAt(at);
        at += Character.charCount(to);
      }
      from = fold(from, ignoreCase);
      to = fold(to, ignoreCase);
      if (character >= Math.min(from, to) && character <= Math.max(from, to)) {
        int close = pattern.indexOf(']', at);
        return close < 0 ? pattern.length() : close + 1;
      }
    }
    return NO_MATCH;
  }
}
