package org.cloverfield.stdlib.dom.read;

/** Supplies the text that a document or stylesheet refers to. */
public interface Resolver {
  /** Some text, and the base of the references in it. */
  record Resolved(String baseUri, Source source) {}

  Resolved resolve(String baseUri, String systemId, String publicId);
}
