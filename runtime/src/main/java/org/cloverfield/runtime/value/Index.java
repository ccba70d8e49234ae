package org.cloverfield.runtime.value;

import org.cloverfield.runtime.syntax.NumberSyntax;
import org.jspecify.annotations.Nullable;

/** Tcl's index forms: an integer, {@code end}, and either one plus or minus an integer. */
public final class Index {
  private final boolean fromEnd;
  private final long offset;

  private Index(boolean fromEnd, long offset) {
    this.fromEnd = fromEnd;
    this.offset = offset;
  }

  /**
   * The position that an index names, which may be out of range.
   *
   * @param end the position that {@code end} means
   */
  public static int resolve(Value index, int end) {
    return (int)
        Math.max(Integer.MIN_VALUE + 1, Math.min(resolveWide(index, end), Integer.MAX_VALUE - 1));
  }

  /** As {@link #resolve}, for containers that may hold more than a list can. */
  public static long resolveWide(Value index, long end) {
    return index instanceof Int number ? number.value : resolveText(index, end);
  }

  private static long resolveText(Value index, long end) {
    Index parsed = parse(index);
    if (parsed == null) {
      throw bad(index.toString());
    }
    return parsed.fromEnd ? end + parsed.offset : parsed.offset;
  }

  public static boolean isIndex(Value index) {
    return index instanceof Int || parse(index) != null;
  }

  private static @Nullable Index parse(Value index) {
    Index known = index.view(Index.class);
    return known != null ? known : parseAnew(index);
  }

  private static @Nullable Index parseAnew(Value index) {
    if (index.asNumberOrNull() instanceof Int number) {
      return new Index(false, number.value);
    }
    Index parsed = parseText(index.toString());
    if (parsed != null) {
      index.remember(parsed);
    }
    return parsed;
  }

  private static @Nullable Index parseText(String text) {
    if (!text.isEmpty() && "end".startsWith(text)) {
      return new Index(true, 0);
    }
    if (text.startsWith("end")) {
      Long offset = signedTerm(text, 3);
      return offset == null ? null : new Index(true, offset);
    }
    String sum = text.stripLeading();
    for (int sign = 1; sign < sum.length(); sign++) {
      Long offset = signedTerm(sum, sign);
      if (offset != null
          && !Character.isWhitespace(sum.charAt(sign - 1))
          && NumberSyntax.parse(sum.substring(0, sign)) instanceof Long base) {
        return new Index(false, base + offset);
      }
    }
    return null;
  }

  private static @Nullable Long signedTerm(String text, int at) {
    char sign = text.charAt(at);
    if ((sign == '+' || sign == '-')
        && at + 1 < text.length()
        && !Character.isWhitespace(text.charAt(at + 1))
        && NumberSyntax.parse(text.substring(at + 1)) instanceof Long term) {
      return sign == '-' ? -term : term;
    }
    return null;
  }

  private static ScriptError bad(String text) {
    boolean octal =
        NumberSyntax.looksLikeBadOctal(text.startsWith("end-") ? text.substring(4) : text);
    return new ScriptError(
        "bad index \""
            + text
            + "\": must be integer?[+-]integer? or end?[+-]integer?"
            + (octal ? " (looks like invalid octal number)" : ""),
        "TCL",
        "VALUE",
        "INDEX");
  }
}
