package org.cloverfield.runtime.syntax;

import java.util.List;

/** A word of a command, an element of list text, or a part of either. */
public sealed interface Word {
  /** How a literal was written. */
  enum Quoting {
    BARE,
    QUOTED,
    BRACED,
    DATA
  }

  /** Where the word begins, with its quotes and modifiers. */
  int start();

  /** The offset just after the word. */
  int end();

  /** Text with its backslashes processed, whose content begins at {@code textStart}. */
  record Literal(String text, Quoting quoting, int textStart, int start, int end) implements Word {}

  /** Parts joined as strings. It has a single part only as a quoted word in Cloverfield. */
  record Concat(List<Word> parts, int start, int end) implements Word {}

  /** {@code $name}. In Tcl it has at most one selector, a key. */
  record Variable(String name, List<Selector> selectors, int start, int end) implements Word {}

  /** {@code $$name}: the variable that the value of {@code name} names or refers to. */
  record Dereference(Word name, List<Selector> selectors, int start, int end) implements Word {}

  /** {@code $&name}. */
  record Reference(String name, List<Selector> selectors, int start, int end) implements Word {}

  /** {@code [script]}. The script never holds an error: that belongs to the outermost one. */
  record Substitution(Script script, int start, int end) implements Word {}

  /** {@code (a b c)}. */
  record Parenthesized(List<Word> elements, int start, int end) implements Word {}

  /** <code>{*}word</code>, found only directly in a command or in parentheses. */
  record Expand(Word word, int start, int end) implements Word {}

  /** <code>{null}word</code>. */
  record Null(int start, int end) implements Word {}

  /** <code>{dict}word</code>. */
  record AsDict(Word word, int start, int end) implements Word {}

  /** <code>{meta DATA}word</code>. */
  record Meta(Word data, Word word, int start, int end) implements Word {}

  /** <code>{meta}word</code>. */
  record MetaOf(Word word, int start, int end) implements Word {}

  /** <code>{delay}[command]</code>. */
  record Delay(Command command, int start, int end) implements Word {}

  /** <code>{ref ID}word</code>. An ID belongs to the innermost command, or to a whole list text. */
  record Ref(String id, Word word, int start, int end) implements Word {}
}
