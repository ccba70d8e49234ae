package org.cloverfield.stdlib.loading;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.syntax.NumberSyntax;
import org.cloverfield.runtime.value.ScriptError;
import org.jspecify.annotations.Nullable;

/**
 * A package's version, as its numbers in order. The letters of {@code 1.2a3} and {@code 1.2b3}
 * count as the numbers -2 and -1, and missing numbers as 0.
 */
record Version(String text, List<BigInteger> parts) implements Comparable<Version> {
  private static final BigInteger ALPHA = BigInteger.valueOf(-2);
  private static final BigInteger BETA = BigInteger.valueOf(-1);

  static Version parse(String text) {
    Version version = parseOrNull(text);
    if (version == null) {
      throw new ScriptError(
          "expected version number but got \"" + text + "\"", "TCL", "VALUE", "VERSION");
    }
    return version;
  }

  static @Nullable Version parseOrNull(String text) {
    List<BigInteger> parts = new ArrayList<>();
    boolean unstable = false;
    int start = 0;
    for (int at = 0; at <= text.length(); at++) {
      char next = at < text.length() ? text.charAt(at) : '.';
      if (next >= '0' && next <= '9') {
        continue;
      }
      if (at == start || (next != '.' && (unstable || (next != 'a' && next != 'b')))) {
        return null;
      }
      parts.add(NumberSyntax.big(text, start, at, 10));
      if (next != '.') {
        unstable = true;
        parts.add(next == 'a' ? ALPHA : BETA);
      }
      start = at + 1;
    }
    return new Version(text, parts);
  }

  boolean isStable() {
    return !parts.contains(ALPHA) && !parts.contains(BETA);
  }

  /** The first alpha release that leads up to this version. */
  Version earliestAlpha() {
    List<BigInteger> longer = new ArrayList<>(parts);
    longer.add(ALPHA);
    return new Version(text, longer);
  }

  private BigInteger part(int index) {
    return index < parts.size() ? parts.get(index) : BigInteger.ZERO;
  }

  @Override
  public int compareTo(Version other) {
    int order = 0;
    for (int i = 0; order == 0 && i < Math.max(parts.size(), other.parts.size()); i++) {
      order = part(i).compareTo(other.part(i));
    }
    return order;
  }

  @Override
  public String toString() {
    return text;
  }
}
