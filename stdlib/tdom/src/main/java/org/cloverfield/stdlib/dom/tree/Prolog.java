package org.cloverfield.stdlib.dom.tree;

import java.util.LinkedHashSet;
import java.util.Set;

/** What a document says of its type, and of how it should be written. */
public final class Prolog {
  public String publicId = "";
  public String systemId = "";
  public String internalSubset = "";
  public String encoding = "";
  public String mediaType = "";
  public String method = "xml";
  public boolean indent;
  public boolean omitDeclaration;
  public boolean standalone;

  /** The elements whose text is written as CDATA, each as {@code local} or {@code uri:local}. */
  public final Set<String> cdataElements = new LinkedHashSet<>();

  Prolog() {}

  public static String cdataKey(Name name) {
    return name.uri().isEmpty() ? name.local() : name.uri() + ":" + name.local();
  }
}
