package org.cloverfield.stdlib.regex;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a pattern of any flavor into a tree. */
final class Parser {
  /** Every pass over the tree recurses, so this keeps them all within a small stack. */
  private static final int MAX_DEPTH = 400;

  private static final Node EMPTY = new Node.Sequence(List.of());

  private final PatternCursor source;
  private final Quantifiers quantifiers;
  private final List<Node> lookaheads = new ArrayList<>();
  private final Set<CharSet> sets = new HashSet<>();
  private final Set<Anchor> anchors = EnumSet.noneOf(Anchor.class);

  /** The body of each group that has opened, or null while nothing may refer to it. */
  private final List<@Nullable Node> groups = new ArrayList<>();

  private int depth;

  /** Tcl's limits on a lookahead's groups and back-references reach only its outermost level. */
  private boolean directlyInLookahead;

  private Parser(PatternCursor source) {
    this.source = source;
    this.quantifiers = new Quantifiers(source);
  }

  static Syntax parse(String pattern, int flags) throws RegexException {
    PatternCursor source = new PatternCursor(pattern, flags);
    source.readPrefixes();
    Parser parser = new Parser(source);
    Node root = source.has(Regex.LITERAL) ? parser.literal() : parser.alternatives();
    return new Syntax(
        root,
        parser.groups.size(),
        parser.lookaheads,
        parser.sets,
        parser.anchors,
        source.traits(),
        source.has(Regex.NOCASE));
  }

  private Node literal() throws RegexException {
    List<Node> items = new ArrayList<>();
    while (source.peek() != PatternCursor.END) {
      items.add(character(source.take(Fault.BADPAT)));
    }
    return sequence(items);
  }

  private Node alternatives() throws RegexException {
    List<Node> branches = new ArrayList<>();
    do {
      branches.add(branch());
    } while (source.accept("|"));
    return branches.size() == 1 ? branches.get(0) : new Node.Choice(branches);
  }

  private Node branch() throws RegexException {
    List<Node> items = new ArrayList<>();
    for (source.skipIgnored(); !atBranchEnd(); source.skipIgnored()) {
      items.add(source.has(Regex.BASIC) ? basicItem(items) : item());
    }
    return sequence(items);
  }

  private Node sequence(List<Node> items) {
    if (items.isEmpty()) {
      source.note(Trait.UNSPEC);
    }
    return new Node.Sequence(items);
  }

  private boolean atBranchEnd() {
    int c = source.peek();
    if (source.has(Regex.BASIC)) {
      return c == PatternCursor.END || (depth > 0 && source.sees("\\)"));
    }
    return c == PatternCursor.END || c == '|' || (depth > 0 && c == ')');
  }

  /** Reads a constraint or a quantified atom of an extended or advanced pattern. */
  private Node item() throws RegexException {
    int c = source.take(Fault.BADPAT);
    return switch (c) {
      case '*', '+', '?' -> throw Fault.BADRPT.exception();
      case '^' -> startAnchor();
      case '$' -> endAnchor();
      case '(' -> source.isAdvanced() && source.accept("?") ? extension() : group();
      case ')' -> {
        if (source.isAdvanced()) {
          throw Fault.EPAREN.exception();
        }
        source.note(Trait.PBOTCH);
        yield quantified(character(c));
      }
      case '{' -> {
        source.skipSpace();
        if (source.seesDigit()) {
          throw Fault.BADRPT.exception();
        }
        source.note(Trait.BRACES);
        source.note(Trait.UNSPEC);
        yield quantified(character(c));
      }
      case '\\' -> source.isAdvanced() ? escape() : quotedCharacter();
      default -> commonItem(c);
    };
  }

  /** Reads an item of a basic pattern, where meaning depends on the place in the branch. */
  private Node basicItem(List<Node> before) throws RegexException {
    int c = source.take(Fault.BADPAT);
    if (c == '\\') {
      return basicEscape();
    }
    if (c == '^' && before.isEmpty()) {
      if (depth > 0) {
        source.note(Trait.UNSPEC);
      }
      return startAnchor();
    }
    if (c == '$') {
      source.skipSpace();
      if (source.sees("\\)")) {
        source.note(Trait.UNSPEC);
        return endAnchor();
      }
      if (source.peek() == PatternCursor.END) {
        return endAnchor();
      }
    }
    if (c == '*' && !before.isEmpty() && !isStartAnchor(before.getLast())) {
      throw Fault.BADRPT.exception();
    }
    return commonItem(c);
  }

  private static boolean isStartAnchor(Node node) {
    return node instanceof Node.Constraint constraint
        && (constraint.anchor() == Anchor.START || constraint.anchor() == Anchor.LINE_START);
  }

  private Node basicEscape() throws RegexException {
    if (source.accept("(")) {
      return group();
    }
    if (source.accept("<")) {
      return wordAnchor(Anchor.WORD_START);
    }
    if (source.accept(">")) {
      return wordAnchor(Anchor.WORD_END);
    }
    if (source.sees(")")) {
      throw Fault.EPAREN.exception();
    }
    if (source.sees("{")) {
      throw Fault.BADRPT.exception();
    }
    if (source.seesDigit() && source.peek() != '0') {
      return backref(source.take(Fault.EESCAPE) - '0');
    }
    return quotedCharacter();
  }

  private Node commonItem(int c) throws RegexException {
    if (c == '.') {
      CharSet excluded =
          source.has(Regex.LINE_STOP) ? CharSet.of('\n') : new CharSet.Builder().build();
      return quantified(chars(excluded.complement()));
    }
    if (c != '[') {
      return quantified(character(c));
    }
    if (source.accept("[:<:]]")) {
      return wordAnchor(Anchor.WORD_START);
    }
    if (source.accept("[:>:]]")) {
      return wordAnchor(Anchor.WORD_END);
    }
    return quantified(chars(new BracketParser(source, groups.size()).parse()));
  }

  private Node quotedCharacter() throws RegexException {
    int c = source.take(Fault.EESCAPE);
    if (Character.isLetterOrDigit(c)) {
      source.note(Trait.BSALNUM);
      source.note(Trait.UNSPEC);
    }
    return quantified(character(c));
  }

  private Node escape() throws RegexException {
    CharSet set = Escapes.shorthand(source, false);
    if (set != null) {
      return quantified(chars(set));
    }
    set = Escapes.shorthand(source, true);
    if (set != null) {
      if (source.has(Regex.LINE_STOP)) {
        set = new CharSet.Builder().add(set).add('\n').build();
      }
      return quantified(chars(set.complement()));
    }
    Anchor anchor = Escapes.anchor(source);
    if (anchor != null) {
      return anchor.seesWords() ? wordAnchor(anchor) : constraint(anchor);
    }
    int group = Escapes.backref(source, groups.size());
    return group != 0 ? backref(group) : quantified(character(Escapes.character(source)));
  }

  private Node backref(int group) throws RegexException {
    Node body = group <= groups.size() && !directlyInLookahead ? groups.get(group - 1) : null;
    if (body == null) {
      throw Fault.ESUBREG.exception();
    }
    source.note(Trait.BACKREF);
    Node.Repeat outline = quantifiers.read(body);
    if (outline == null) {
      return new Node.Backref(group, new Node.Repeat(body, 1, 1, Shape.NEUTRAL));
    }
    return outline.max() == 0 ? EMPTY : new Node.Backref(group, outline);
  }

  /** Reads what follows an opening parenthesis and a question mark. */
  private Node extension() throws RegexException {
    source.note(Trait.NONPOSIX);
    int kind = source.take(Fault.BADRPT);
    if (kind == ':') {
      return quantified(parenthesized(false));
    }
    if (kind != '=' && kind != '!') {
      throw Fault.BADRPT.exception();
    }
    source.note(Trait.LOOKAHEAD);
    lookaheads.add(parenthesized(true));
    return new Node.Lookahead(lookaheads.size() - 1, kind == '=');
  }

  private Node group() throws RegexException {
    if (directlyInLookahead) {
      return quantified(parenthesized(false));
    }
    groups.add(null);
    int number = groups.size();
    Node body = parenthesized(false);
    Node item = quantified(new Node.Group(number, body));
    if (!(item instanceof Node.Sequence)) {
      groups.set(number - 1, body);
    }
    return item;
  }

  private Node parenthesized(boolean lookahead) throws RegexException {
    if (++depth > MAX_DEPTH) {
      throw Fault.overLimit(MAX_DEPTH, "nested groups");
    }
    boolean outer = directlyInLookahead;
    directlyInLookahead = lookahead;
    Node body = alternatives();
    directlyInLookahead = outer;
    depth--;
    if (!source.accept(source.has(Regex.BASIC) ? "\\)" : ")")) {
      throw Fault.EPAREN.exception();
    }
    return body;
  }

  /** Applies the quantifier that follows, if any. A bound of zero leaves an empty sequence. */
  private Node quantified(Node atom) throws RegexException {
    Node.Repeat repeat = quantifiers.read(atom);
    if (repeat == null) {
      return atom;
    }
    return repeat.max() == 0 ? EMPTY : repeat;
  }

  private Node startAnchor() {
    return constraint(source.has(Regex.LINE_ANCHOR) ? Anchor.LINE_START : Anchor.START);
  }

  private Node endAnchor() {
    return constraint(source.has(Regex.LINE_ANCHOR) ? Anchor.LINE_END : Anchor.TEXT_END);
  }

  private Node wordAnchor(Anchor anchor) {
    source.note(Trait.NONPOSIX);
    source.note(Trait.LOCALE);
    return constraint(anchor);
  }

  private Node constraint(Anchor anchor) {
    anchors.add(anchor);
    return new Node.Constraint(anchor);
  }

  private Node character(int c) {
    return chars(
        source.has(Regex.NOCASE)
            ? new CharSet.Builder().add(c).otherCases(c, c).build()
            : CharSet.of(c));
  }

  private Node chars(CharSet set) {
    sets.add(set);
    return new Node.Chars(set);
  }
}
