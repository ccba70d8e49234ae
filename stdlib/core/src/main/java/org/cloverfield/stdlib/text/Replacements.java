package org.cloverfield.stdlib.text;

import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/**
 * The table of a {@code string map}, kept on the value that spells it. Keys are chained in their
 * order, in buckets chosen by the low bits of their first character. Links count from one, so that
 * zero ends a chain.
 */
final class Replacements {
  private static final int BUCKETS = 128;

  private final boolean nocase;
  private final String[] keys;
  private final Value[] values;
  private final int[] firstInBucket = new int[BUCKETS];
  private final int[] nextInBucket;

  private Replacements(ListValue pairs, boolean nocase) {
    this.nocase = nocase;
    int count = pairs.size() / 2;
    keys = new String[count];
    values = new Value[count];
    nextInBucket = new int[count];
    for (int i = count - 1; i >= 0; i--) {
      keys[i] = fold(pairs.get(2 * i).toString());
      values[i] = pairs.get(2 * i + 1);
      if (!keys[i].isEmpty()) {
        int bucket = keys[i].charAt(0) % BUCKETS;
        nextInBucket[i] = firstInBucket[bucket];
        firstInBucket[bucket] = i + 1;
      }
    }
  }

  static Replacements of(Value map, boolean nocase) {
    Replacements known = map.view(Replacements.class);
    if (known != null && known.nocase == nocase) {
      return known;
    }
    ListValue pairs = map.asList();
    if (pairs.size() % 2 != 0) {
      throw new ScriptError("char map list unbalanced", "TCL", "OPERATION", "MAP", "UNBALANCED");
    }
    Replacements table = new Replacements(pairs, nocase);
    if (hasFixedKeys(pairs)) {
      map.remember(table);
    }
    return table;
  }

  /** Whether no key can come to read otherwise, as a reference or a list that holds one can. */
  private static boolean hasFixedKeys(ListValue pairs) {
    for (int i = 0; i < pairs.size(); i += 2) {
      if (!(pairs.get(i) instanceof Text || pairs.get(i) instanceof Numeric)) {
        return false;
      }
    }
    return true;
  }

  private String fold(String text) {
    return nocase ? LetterCase.LOWER.apply(text) : text;
  }

  /** The next offset at which a key may stand, or -1. */
  private int candidate(String text, int from) {
    if (keys.length == 1 && !keys[0].isEmpty()) {
      return Substrings.first(text, keys[0], from);
    }
    for (int at = from; at < text.length(); at++) {
      if (firstInBucket[text.charAt(at) % BUCKETS] != 0) {
        return at;
      }
    }
    return -1;
  }

  Text applyTo(Text subject) {
    String text = subject.toString();
    String searched = fold(text);
    StringBuilder out = null;
    int copied = 0;
    long spent = 0;
    for (int at = candidate(searched, 0); at >= 0; at = candidate(searched, at)) {
      int link = firstInBucket[searched.charAt(at) % BUCKETS];
      while (link != 0 && !searched.startsWith(keys[link - 1], at)) {
        spent = Checkpoint.spend(spent, keys[link - 1].length());
        link = nextInBucket[link - 1];
      }
      if (link == 0) {
        at++;
        continue;
      }
      if (out == null) {
        out = new StringBuilder(text.length() + 16);
      }
      out.append(text, copied, at).append(values[link - 1].toString());
      at += keys[link - 1].length();
      copied = at;
    }
    return out == null ? subject : Text.of(out.append(text, copied, text.length()).toString());
  }
}
