package org.cloverfield.runtime.syntax;

/** One step into a variable's value: {@code (key)} or <code>{position}</code>. */
public record Selector(Kind kind, Word word) {
  /** What the word of a selector stands for. */
  public enum Kind {
    KEY,
    POSITION,
    /** <code>{first..last}</code>. Its word is the two positions, as if in parentheses. */
    RANGE
  }
}
