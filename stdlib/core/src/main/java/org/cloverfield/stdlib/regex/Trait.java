package org.cloverfield.stdlib.regex;

/** What {@code regexp -about} says of a pattern, in the order in which it says it. */
enum Trait {
  BACKREF,
  LOOKAHEAD,
  BOUNDS,
  /** A brace that starts no bound. */
  BRACES,
  /** A backslash before a letter or digit, where that is no escape. */
  BSALNUM,
  /** An unmatched closing parenthesis, taken as a character. */
  PBOTCH,
  /** A backslash within brackets. */
  BBS,
  NONPOSIX,
  /** Something that POSIX leaves unspecified. */
  UNSPEC,
  /** Something that depends on the character set. */
  UNPORT,
  LOCALE,
  EMPTYMATCH,
  IMPOSSIBLE,
  SHORTEST
}
