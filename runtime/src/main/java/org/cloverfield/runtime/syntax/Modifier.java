package org.cloverfield.runtime.syntax;

import org.jspecify.annotations.Nullable;

/** The braced prefixes that change a word's meaning. */
enum Modifier {
  EXPAND("*", false),
  COMMENT("#", false),
  DATA("data", false),
  TRIMMED_DATA("data trim", false),
  DICT("dict", false),
  NULL("null", false),
  META_OF("meta", false),
  META("meta", true),
  DELAY("delay", false),
  REF("ref", true);

  private static final Modifier[] ALL = values();

  private final String keyword;
  private final boolean takesArgument;

  Modifier(String keyword, boolean takesArgument) {
    this.keyword = keyword;
    this.takesArgument = takesArgument;
  }

  /** The modifier that the braces at these offsets spell, if any. */
  static @Nullable Modifier between(String text, int open, int close) {
    for (Modifier modifier : ALL) {
      int after = modifier.argumentStart(open);
      if (after <= close && text.startsWith(modifier.keyword, open + 1)) {
        if (modifier.takesArgument ? Chars.is(text.charAt(after), Chars.SPACE) : after == close) {
          return modifier;
        }
      }
    }
    return null;
  }

  /** The offset after the keyword, given that of the opening brace. */
  int argumentStart(int open) {
    return open + 1 + keyword.length();
  }

  /** Whether the first format of list text knew it, and so printed braces with it in mind. */
  boolean isInListFormat() {
    return this != TRIMMED_DATA && this != DICT;
  }
}
