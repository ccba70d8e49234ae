package org.cloverfield.compiler.support;

import java.util.Objects;
import org.cloverfield.runtime.operation.Strings;
import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/**
 * A word that is one substitution between fixed text, such as {@code ::shapes::$kind}. Such words
 * are mostly names, made again and again from a few parts. So it gives the same value for the same
 * part, with all that the value has remembered: its hash, its command, its variable.
 */
public final class Affixes extends Internal {
  private static final int REMEMBERED = 16;
  private static final int LONGEST_PART = 64;

  /** So many more misses than hits in a row turn the memory off, for {@link #REST} calls. */
  private static final int CREDIT = 64;

  private static final int REST = 4096;

  private final Text prefix;
  private final Text suffix;

  /** Parts and their words in turn. */
  private @Nullable Value[] known = Values.NONE;

  private int credit = CREDIT;

  public Affixes(Text prefix, Text suffix) {
    this.prefix = prefix;
    this.suffix = suffix;
  }

  public static Value around(Affixes word, Value part) {
    if (word.credit <= 0) {
      word.credit = word.credit == 0 ? CREDIT : word.credit + 1;
    } else if (part instanceof Text text && text.length() <= LONGEST_PART) {
      return word.recall(text);
    }
    return word.join(part);
  }

  private Value recall(Text part) {
    long code = part.keyCode();
    int at = 2 * ((int) (code * 0x9E37_79B9_7F4A_7C15L >>> 40) & REMEMBERED - 1);
    if (at < known.length
        && known[at] instanceof Text earlier
        && earlier.keyCode() == code
        && part.isKey(code, earlier)) {
      credit = Math.min(credit + 1, CREDIT);
      return Objects.requireNonNull(known[at + 1]);
    }
    Value joined = join(part);
    // Code that runs once is not worth a table.
    if (--credit == 0) {
      credit = -REST;
    } else if (known.length > 0 || credit < CREDIT - 2) {
      known = known.length > 0 ? known : new Value[2 * REMEMBERED];
      known[at] = part;
      known[at + 1] = joined;
    }
    return joined;
  }

  private Value join(Value part) {
    return suffix.isEmpty()
        ? Strings.join(prefix, part)
        : prefix.isEmpty() ? Strings.join(part, suffix) : Strings.join(prefix, part, suffix);
  }

  @Override
  public String toString() {
    return prefix + "$" + suffix;
  }
}
