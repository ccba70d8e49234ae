package org.cloverfield.stdlib.matching;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Window;
import org.cloverfield.stdlib.regex.Regex;
import org.jspecify.annotations.Nullable;

/** Regular expressions for the commands that have a {@code -regexp} option. */
public final class Matching {
  private Matching() {}

  /** Whether the pattern matches anywhere in the subject. */
  public static boolean matches(Interp interp, Value pattern, Value subject, boolean nocase) {
    return matches(compile(interp, pattern, nocase), subject);
  }

  static boolean matches(Regex regex, Value subject) {
    return regex.matches(decidingStart(regex, subject).toString(), 0, false);
  }

  private static Value decidingStart(Regex regex, Value subject) {
    return Window.isScattered(subject)
        ? windowFor(regex, subject.asText(), 0, false).text()
        : subject;
  }

  /** Enough of a subject to find the first match from an index on, or all such matches. */
  static Window windowFor(Regex regex, Text subject, int start, boolean all) {
    return Window.around(
        subject,
        Math.min(start, subject.length()),
        window -> window.reachesEnd() || (!all && settles(regex, window, start)));
  }

  private static boolean settles(Regex regex, Window window, int start) {
    String text = window.text().toString();
    int from = window.text().offsetOf(start - window.start());
    return regex.isSettledBy(text, from, isMidLine(text, from));
  }

  /** The compiled form of a pattern, for a caller that tries it on many subjects. */
  public static Regex compile(Interp interp, Value pattern, boolean nocase) {
    return Patterns.compile(interp, pattern, nocase ? Regex.NOCASE : 0);
  }

  /** What {@code switch} gives to {@code -matchvar} or {@code -indexvar}; null if no match. */
  public static @Nullable ListValue captures(
      Interp interp, Value pattern, Value subject, boolean nocase, boolean indices) {
    Regex regex = compile(interp, pattern, nocase);
    Text text = decidingStart(regex, subject).asText();
    int[] spans = regex.find(text.toString(), 0, false, true);
    if (spans == null) {
      return null;
    }
    Value[] groups = new Value[spans.length / 2];
    for (int i = 0; i < groups.length; i++) {
      // Unlike regexp, switch reports an empty match at the very start as no match.
      boolean unmatched = spans[2 * i + 1] <= 0;
      groups[i] =
          !indices ? group(text, spans, i) : unmatched ? pair(-1, -1) : span(text, spans, i, 0);
    }
    return ListValue.of(groups);
  }

  /** The text of a group, which is empty if the group took no part or does not exist. */
  static Value group(Text text, int[] spans, int group) {
    if (2 * group >= spans.length || spans[2 * group] < 0) {
      return Text.EMPTY;
    }
    return text.range(text.indexAt(spans[2 * group]), text.indexAt(spans[2 * group + 1]));
  }

  /** The first and last index of a group, each moved by {@code shift}, or -1 twice. */
  static Value span(Text text, int[] spans, int group, long shift) {
    if (2 * group >= spans.length || spans[2 * group] < 0) {
      return pair(-1, -1);
    }
    return pair(
        text.indexAt(spans[2 * group]) + shift, text.indexAt(spans[2 * group + 1]) - 1 + shift);
  }

  private static Value pair(long first, long last) {
    return ListValue.of(Int.of(first), Int.of(last));
  }

  /** Whether {@code ^} must not match at an offset. */
  static boolean isMidLine(String text, int offset) {
    return offset > 0 && text.charAt(offset - 1) != '\n';
  }

  /** Where the search goes on after a match. An empty match steps over one character. */
  static int resumeAfter(String text, int[] spans) {
    int end = spans[1];
    if (end > spans[0]) {
      return end;
    }
    return end + (end < text.length() ? Character.charCount(text.codePointAt(end)) : 1);
  }
}
