package org.cloverfield.stdlib.dom.write;

import org.jspecify.annotations.Nullable;

/** How to write a tree. Not every writer has a use for every field. */
public final class WriteOptions {
  /** One level of indentation, or null to add no white space. */
  public @Nullable String indent;

  public @Nullable String attributeIndent;
  public boolean doctype;
  public boolean declaration;
  public @Nullable String encoding;
  public boolean escapeNonAscii;
  public boolean escapeQuotes;
  public boolean keepGreaterThan;
  public boolean escapeReturns;
  public boolean escapeTabs;
  public boolean noEmptyTags;
  public boolean htmlEntities;
  public boolean breakLines;
  public boolean onlyContents;
  public boolean comments;
}
