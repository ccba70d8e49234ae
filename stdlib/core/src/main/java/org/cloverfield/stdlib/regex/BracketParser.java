package org.cloverfield.stdlib.regex;

/** Reads one bracket expression, from just after its opening bracket. */
final class BracketParser {
  /** An element that is a class, and so cannot be an end of a range. */
  private static final int CLASS = -1;

  private final PatternCursor source;
  private final int groupsOpened;
  private final CharSet.Builder members = new CharSet.Builder();

  BracketParser(PatternCursor source, int groupsOpened) {
    this.source = source;
    this.groupsOpened = groupsOpened;
  }

  CharSet parse() throws RegexException {
    boolean complemented = source.accept("^");
    item();
    while (!source.accept("]")) {
      if (seesRangeDash()) {
        throw Fault.ERANGE.exception();
      }
      item();
    }
    if (complemented && source.has(Regex.LINE_STOP)) {
      members.add('\n');
    }
    return complemented ? members.build().complement() : members.build();
  }

  private boolean seesRangeDash() {
    return source.sees("-") && !source.sees("-]");
  }

  private void item() throws RegexException {
    int first = element();
    if (first == CLASS) {
      return;
    }
    int last = first;
    if (seesRangeDash()) {
      source.accept("-");
      last = source.sees("[:") || source.sees("[=") ? CLASS : element();
      checkNextToken();
      if (last < first) {
        throw Fault.ERANGE.exception();
      }
      if (last != first) {
        source.note(Trait.UNPORT);
      }
    }
    add(first, last);
  }

  private void add(int first, int last) {
    members.range(first, last);
    if (source.has(Regex.NOCASE)) {
      members.otherCases(first, last);
    }
  }

  /** Returns the next character, or adds the class that is next and returns {@link #CLASS}. */
  private int element() throws RegexException {
    if (source.accept("[.")) {
      return collatingElement(name(".]"));
    }
    if (source.accept("[=")) {
      source.note(Trait.LOCALE);
      int c = collatingElement(name("=]"));
      add(c, c);
      return CLASS;
    }
    if (source.accept("[:")) {
      source.note(Trait.LOCALE);
      members.add(CharSet.named(name(":]"), source.has(Regex.NOCASE)));
      return CLASS;
    }
    int c = source.take(Fault.EBRACK);
    if (c != '\\') {
      return c;
    }
    source.note(Trait.BBS);
    return source.isAdvanced() ? escape() : c;
  }

  private String name(String closer) throws RegexException {
    String name = source.takeUntil(closer, Fault.EBRACK);
    checkNextToken();
    return name;
  }

  /** Tcl reads one token ahead, so a fault there is reported before one in this element. */
  private void checkNextToken() throws RegexException {
    int next = source.position();
    int c = source.take(Fault.EBRACK);
    if (c == '[') {
      source.take(Fault.EBRACK);
    } else if (c == '\\' && source.isAdvanced()) {
      escape();
    }
    source.moveTo(next);
  }

  private int escape() throws RegexException {
    source.note(Trait.NONPOSIX);
    CharSet shorthand = Escapes.shorthand(source, false);
    if (shorthand != null) {
      members.add(shorthand);
      return CLASS;
    }
    if (Escapes.backref(source, groupsOpened) != 0) {
      throw Fault.EESCAPE.exception();
    }
    return Escapes.character(source);
  }

  private int collatingElement(String name) throws RegexException {
    if (name.codePointCount(0, name.length()) == 1) {
      return name.codePointAt(0);
    }
    source.note(Trait.LOCALE);
    return CharacterNames.lookUp(name);
  }
}
