package org.cloverfield.runtime.interp.namespace;

import org.jspecify.annotations.Nullable;

/** Takes qualified names and array element names apart. */
public final class Names {
  private Names() {}

  public static boolean isQualified(String name) {
    return name.indexOf(':') >= 0 && name.contains("::");
  }

  public static boolean isAbsolute(String name) {
    return name.length() > 1 && name.charAt(0) == ':' && name.charAt(1) == ':';
  }

  /** The part after the last separator. */
  public static String tail(String name) {
    return name.substring(tailStart(name));
  }

  /** Where the {@link #tail} starts, which is 0 for a name with no separator. */
  static int tailStart(String name) {
    int at = name.length();
    while (at > 1 && (name.charAt(at - 1) != ':' || name.charAt(at - 2) != ':')) {
      at--;
    }
    return at > 1 ? at : 0;
  }

  /** The part before the last separator, which is empty for {@code ::name} too. */
  public static String qualifiers(String name) {
    int end = Math.max(name.lastIndexOf("::"), 0);
    while (end > 0 && name.charAt(end - 1) == ':') {
      end--;
    }
    return name.substring(0, end);
  }

  /**
   * The part before the tail, alone: empty for {@code ::name}, and null for a name with no
   * separator.
   */
  static @Nullable String lastQualifier(String name) {
    return tailStart(name) == 0 ? null : tail(qualifiers(name));
  }

  /** The offset of the parenthesis in {@code array(key)}, or -1 for any other name. */
  public static int keyStart(String name) {
    return name.endsWith(")") ? name.indexOf('(') : -1;
  }

  /** Whether a variable's name has neither a namespace nor a key, and so may be a local's. */
  public static boolean isPlain(String name) {
    return keyStart(name) < 0 && !isQualified(name);
  }
}
