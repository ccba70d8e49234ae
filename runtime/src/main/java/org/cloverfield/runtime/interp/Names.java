package org.cloverfield.runtime.interp;

/** Takes qualified names and array element names apart. */
public final class Names {
  private Names() {}

  public static boolean isQualified(String name) {
    return name.indexOf(':') >= 0 && name.contains("::");
  }

  /** The part after the last separator. */
  public static String tail(String name) {
    int separator = name.lastIndexOf("::");
    return separator < 0 ? name : name.substring(separator + 2);
  }

  /** The part before the last separator, which is empty for {@code ::name} too. */
  public static String qualifiers(String name) {
    int end = Math.max(name.lastIndexOf("::"), 0);
    while (end > 0 && name.charAt(end - 1) == ':') {
      end--;
    }
    return name.substring(0, end);
  }

  /** The offset of the parenthesis in {@code array(key)}, or -1 for any other name. */
  public static int keyStart(String name) {
    return name.endsWith(")") ? name.indexOf('(') : -1;
  }
}
