package org.cloverfield.stdlib.dom.tree;

/**
 * The name of an element or an attribute. One in no namespace has no prefix, whatever colons it
 * holds. A namespace declaration is an attribute in the namespace {@link #XMLNS}.
 */
public record Name(String qualified, String prefix, String local, String uri) {
  public static final String XML = "http://www.w3.org/XML/1998/namespace";
  public static final String XMLNS = "http://www.w3.org/2000/xmlns/";

  public static Name plain(String name) {
    return new Name(name, "", name, "");
  }

  public static Name of(String qualified, String uri) {
    if (uri.isEmpty()) {
      return plain(qualified);
    }
    String prefix = prefixOf(qualified);
    return new Name(qualified, prefix, localOf(qualified), uri);
  }

  public static Name declaring(String prefix) {
    return of(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, XMLNS);
  }

  public static String prefixOf(String qualified) {
    return qualified.substring(0, Math.max(qualified.indexOf(':'), 0));
  }

  public static String localOf(String qualified) {
    return qualified.substring(qualified.indexOf(':') + 1);
  }

  public static boolean spellsDeclaration(String qualified) {
    return qualified.startsWith("xmlns") && (qualified.length() == 5 || qualified.charAt(5) == ':');
  }

  public boolean isDeclaration() {
    return uri.equals(XMLNS);
  }

  /** The prefix that a declaration binds, which is empty for the default namespace. */
  public String declared() {
    return prefix.isEmpty() ? "" : local;
  }
}
