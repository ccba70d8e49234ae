package org.cloverfield.stdlib.regex;

import org.cloverfield.runtime.limit.Checkpoint;

/**
 * The text under search, as all the automata of one pattern see it.
 *
 * <p>The text begins at {@code from}: anchors see an edge there, whatever comes before it.
 */
final class Subject {
  final Alphabet alphabet;
  private final Lookahead[] lookaheads;
  private String text = "";
  private int from;
  private boolean notBol;
  private boolean open;
  private boolean sawEnd;
  private long spent;

  Subject(Syntax syntax) {
    alphabet = new Alphabet(syntax);
    lookaheads = new Lookahead[syntax.lookaheads().size()];
    for (int i = 0; i < lookaheads.length; i++) {
      lookaheads[i] = new Lookahead(this, syntax.lookaheads().get(i), !syntax.anchors().isEmpty());
    }
  }

  void open(String text, int from, boolean notBol) {
    this.text = text;
    this.from = from;
    this.notBol = notBol;
    open = true;
    sawEnd = false;
  }

  /** Lets go of the text, which may be large, since patterns live on in caches. */
  void close() {
    text = "";
    open = false;
  }

  boolean isOpen() {
    return open;
  }

  /** Counts work, and so may stop the search with a limit's error. */
  void spend(long work) {
    spent = Checkpoint.spend(spent, work);
  }

  /** Notes that an answer rests on what is at a position, which may be the end. */
  void noteRead(int position) {
    sawEnd |= position >= text.length();
  }

  /** Whether more text could have changed what an automaton found in the last search. */
  boolean sawEnd() {
    return sawEnd;
  }

  String text() {
    return text;
  }

  int from() {
    return from;
  }

  int symbolAt(int position) {
    noteRead(position);
    return position < text.length() ? alphabet.symbolOf(text.codePointAt(position)) : Anchor.EDGE;
  }

  int symbolBefore(int position) {
    if (position == from) {
      return notBol ? Anchor.EDGE_WITHIN_LINE : Anchor.EDGE;
    }
    return alphabet.symbolOf(
        position == from + 1 ? text.charAt(from) : text.codePointBefore(position));
  }

  /** Returns the position one character on. */
  int after(int position) {
    return position + Character.charCount(text.codePointAt(position));
  }

  /** Returns the position one character back. */
  int before(int position) {
    return position == from + 1
        ? from
        : position - Character.charCount(text.codePointBefore(position));
  }

  /** Moves by a number of characters, back if it is negative. */
  int move(int position, int characters) {
    int moved = position;
    for (int i = 0; i < characters; i++) {
      moved = after(moved);
    }
    for (int i = 0; i > characters; i--) {
      moved = before(moved);
    }
    return moved;
  }

  boolean lookaheadMatches(int index, int position) {
    return lookaheads[index].matchesAt(position);
  }
}
