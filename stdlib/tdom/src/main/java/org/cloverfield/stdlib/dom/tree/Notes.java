package org.cloverfield.stdlib.dom.tree;

import org.jspecify.annotations.Nullable;

/** What only some nodes have. */
public final class Notes {
  /** The number in the text that scripts know the node by, or 0. */
  public long label;

  /** Where it was read, or 0 if that was not kept. */
  public int line;

  public int column;

  /** Set where it differs from the parent's. */
  public @Nullable String baseUri;

  Notes() {}
}
