package org.cloverfield.stdlib.regex;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A compiled regular expression. It learns as it runs, so only one thread may use it at a time.
 *
 * <p>Offsets count UTF-16 units, and a surrogate pair is one character. A search sees nothing
 * before {@code from}: {@code \A} matches there, and so does {@code \m} before a letter. So does
 * {@code ^}, unless {@code notBol} is set. Tcl's commands set it at any offset but 0 that does not
 * follow a newline.
 */
public final class Regex {
  /** Ignores case. */
  public static final int NOCASE = 1;

  /** Ignores white space and comments in the pattern. */
  public static final int EXPANDED = 2;

  /** Keeps {@code .} and complemented sets from matching a newline. */
  public static final int LINE_STOP = 4;

  /** Lets {@code ^} and {@code $} match at newlines. */
  public static final int LINE_ANCHOR = 8;

  /** Both kinds of sensitivity to newlines. */
  public static final int LINE = LINE_STOP | LINE_ANCHOR;

  /** Reads the pattern as a POSIX basic expression, not an advanced one. */
  public static final int BASIC = 16;

  /** Reads the pattern as a POSIX extended expression, not an advanced one. */
  public static final int EXTENDED = 32;

  /** Reads the pattern as plain text. */
  public static final int LITERAL = 64;

  /** The JDK's search is fastest, but takes time in proportion to this at worst. */
  private static final int MAX_PREFIX = 64;

  private final Syntax syntax;
  private final int flags;
  private final String prefix;
  private final boolean isPlainText;
  private @Nullable Searcher searcher;

  private Regex(Syntax syntax, int flags) {
    this.syntax = syntax;
    this.flags = flags;
    StringBuilder text = new StringBuilder();
    boolean whole = Shape.appendPrefix(syntax.root(), text);
    isPlainText = whole && syntax.groupCount() == 0 && text.length() <= MAX_PREFIX;
    prefix = text.substring(0, Math.min(text.length(), MAX_PREFIX));
  }

  /** Compiles a pattern under a combination of this class's flags. */
  public static Regex compile(String pattern, int flags) throws RegexException {
    Syntax syntax = Parser.parse(pattern, flags);
    SizeLimit.check(syntax, pattern.length());
    return new Regex(syntax, flags);
  }

  /** Returns the flags that this was compiled with. */
  public int flags() {
    return flags;
  }

  /** Returns the number of capturing groups. */
  public int groupCount() {
    return syntax.groupCount();
  }

  /** Tells whether there is a match at or after {@code from}, which is at most the length. */
  public boolean matches(String text, int from, boolean notBol) {
    return isPlainText ? text.indexOf(prefix, from) >= 0 : searcher().matches(text, from, notBol);
  }

  /**
   * Finds the first match at or after {@code from}, which is at most the length of the text.
   *
   * @return null if there is none; else a new array of the start and the exclusive end of the
   *     match, and then of each group if {@code captures} is set, with -1 for one that took no part
   */
  public int @Nullable [] find(String text, int from, boolean notBol, boolean captures) {
    if (isPlainText) {
      int start = text.indexOf(prefix, from);
      return start < 0 ? null : new int[] {start, start + prefix.length()};
    }
    return searcher().find(text, from, notBol, captures);
  }

  /** Tells whether {@link #find} would give the same answer whatever followed this text. */
  public boolean isSettledBy(String text, int from, boolean notBol) {
    return isPlainText ? matches(text, from, notBol) : searcher().isSettledBy(text, from, notBol);
  }

  /** Returns the names, such as {@code REG_UBACKREF}, that {@code regexp -about} lists. */
  public List<String> traits() {
    Set<Trait> traits = EnumSet.copyOf(syntax.traits());
    if (searcher().canMatch(true)) {
      traits.add(Trait.EMPTYMATCH);
    } else if (!searcher().canMatch(false)) {
      traits.add(Trait.IMPOSSIBLE);
    }
    if ((Shape.of(syntax.root()) & Shape.SHORTER) != 0) {
      traits.add(Trait.SHORTEST);
    }
    List<String> names = new ArrayList<>();
    for (Trait trait : traits) {
      names.add("REG_U" + trait.name());
    }
    return names;
  }

  private Searcher searcher() {
    if (searcher == null || searcher.isBusy()) {
      searcher = new Searcher(syntax, prefix);
    }
    return searcher;
  }
}
