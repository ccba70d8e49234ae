package org.cloverfield.tools.aot;

/**
 * Some text that is known before the program runs, such as a file's name.
 *
 * @param anchor what an absolute name was worked out from, which says where it leads in a jar
 */
record Known(String text, Anchor anchor) {
  /** In rising order of precedence. */
  enum Anchor {
    /** Nothing: the name is the same wherever the program runs. */
    NONE,
    /** The working folder, as every relative name is. */
    FOLDER,
    /** The place of the program's file. */
    PROGRAM
  }

  static Known plain(String text) {
    return new Known(text, Anchor.NONE);
  }

  Known with(String other) {
    return new Known(other, anchor);
  }

  /** Whether, as a file's name, it leads to the same place wherever the program runs. */
  boolean isFixed() {
    return anchor == Anchor.NONE && text.startsWith("/");
  }
}
