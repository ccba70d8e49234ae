package org.cloverfield.stdlib.dom.tree;

import org.cloverfield.stdlib.encoding.Encoding;
import org.jspecify.annotations.Nullable;

/**
 * The name of an element or an attribute. One in no namespace has no prefix, whatever colons it
 * holds. A namespace declaration is an attribute in the namespace {@link #XMLNS}.
 */
public final class Name {
  public static final String XML = "http://www.w3.org/XML/1998/namespace";
  public static final String XMLNS = "http://www.w3.org/2000/xmlns/";

  private final String qualified;
  private final String prefix;
  private final String local;
  private final String uri;
  private final boolean declaration;
  private byte @Nullable [] utf8;

  public Name(String qualified, String prefix, String local, String uri) {
    this.qualified = qualified;
    this.prefix = prefix;
    this.local = local;
    this.uri = uri;
    declaration = uri.equals(XMLNS);
  }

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

  public String qualified() {
    return qualified;
  }

  /** The qualified name's bytes, which must not be changed. */
  public byte[] utf8() {
    if (utf8 == null) {
      utf8 = Encoding.UTF_8.encode(qualified);
    }
    return utf8;
  }

  public String prefix() {
    return prefix;
  }

  public String local() {
    return local;
  }

  public String uri() {
    return uri;
  }

  public boolean isDeclaration() {
    return declaration;
  }

  /** The prefix that a declaration binds, which is empty for the default namespace. */
  public String declared() {
    return prefix.isEmpty() ? "" : local;
  }
}
