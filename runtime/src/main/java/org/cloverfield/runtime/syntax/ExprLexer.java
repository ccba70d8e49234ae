package org.cloverfield.runtime.syntax;

import org.jspecify.annotations.Nullable;

/** Splits an expression into tokens, one at a time, and words its errors as Tcl does. */
final class ExprLexer {
  enum Token {
    /** Before the first token. */
    START,
    /** A number, a boolean word or null. */
    LITERAL,
    /** The first character of a quoted or braced word, or of a substitution. */
    WORD,
    /** A name that an open parenthesis follows. */
    FUNCTION,
    OPERATOR,
    OPEN,
    CLOSE,
    COMMA,
    QUESTION,
    COLON,
    END
  }

  private final String text;
  private final ScriptReader in;

  Token token = Token.START;
  Token previous = Token.START;

  /** The present operator; a sign is given as its infix form. */
  Operator operator = Operator.ADD;

  int start;

  ExprLexer(ScriptReader in) {
    this.text = in.text;
    this.in = in;
  }

  void advance() {
    previous = token;
    in.skipLines(true, in.clover, token == Token.START);
    start = in.pos;
    token = start == in.end ? Token.END : scan(text.charAt(in.pos++));
  }

  String spelling() {
    return text.substring(start, in.pos);
  }

  boolean isNull() {
    return in.clover && spelling().equals("null");
  }

  /** Reads the word that the present token begins. */
  Word word() {
    char c = text.charAt(start);
    if (c == '$' && Variables.plainDollarsEnd(in, start) > start) {
      throw invalidCharacter();
    }
    in.pos = start;
    try {
      return switch (c) {
        case '$' -> Variables.read(in);
        case '[' -> in.bracketed();
        case '"' -> in.quoted();
        default -> in.braced();
      };
    } catch (SyntaxError e) {
      start = e.offset();
      in.pos = e.incomplete() ? start + 1 : start;
      SyntaxError error = describe(e.getMessage(), "", "", e.incomplete());
      throw e.incomplete()
          ? error.withCode("TCL", "PARSE", "EXPR", "UNBALANCED")
          : error.withCode(e.errorCode().toArray(new String[0]));
    }
  }

  private Token scan(char c) {
    return switch (c) {
      case '$', '[', '"', '{' -> Token.WORD;
      case '(' -> Token.OPEN;
      case ')' -> Token.CLOSE;
      case ',' -> Token.COMMA;

      case ':' -> Token.COLON;
      default -> {
        Operator found = operatorAt(start);
        if (found == null) {
          yield c == '?' ? Token.QUESTION : numberOrName(c);
        }
        operator = found;
        in.pos = start + found.symbol().length();
        yield Token.OPERATOR;
      }
    };
  }

  private char charAt(int at) {
    return at < in.end ? text.charAt(at) : '\0';
  }

  private @Nullable Operator operatorAt(int at) {
    char next = charAt(at + 1);
    return switch (charAt(at)) {
      case '+' -> Operator.ADD;
      case '-' -> Operator.SUBTRACT;
      case '/' -> Operator.DIVIDE;
      case '%' -> Operator.REMAINDER;
      case '^' -> Operator.BIT_XOR;
      case '?' -> next == '?' && in.clover ? Operator.DEFAULT : null;
      case '~' -> Operator.BIT_NOT;
      case '*' -> next == '*' ? Operator.POWER : Operator.MULTIPLY;
      case '&' -> next == '&' ? Operator.AND : Operator.BIT_AND;
      case '|' -> next == '|' ? Operator.OR : Operator.BIT_OR;
      case '!' -> next == '=' ? Operator.NOT_EQUAL : Operator.NOT;
      case '=' -> next == '=' ? Operator.EQUAL : null;
      case '<' ->
          next == '<' ? Operator.SHIFT_LEFT : next == '=' ? Operator.LESS_EQUAL : Operator.LESS;
      case '>' ->
          next == '>'
              ? Operator.SHIFT_RIGHT
              : next == '=' ? Operator.GREATER_EQUAL : Operator.GREATER;
      case 'e' -> spelled(Operator.STRING_EQUAL, at);
      case 'i' -> spelled(Operator.IN, at);
      case 'n' -> spelled(next == 'e' ? Operator.STRING_NOT_EQUAL : Operator.NOT_IN, at);
      case 'l' -> infix(next == 't' ? Operator.STRING_LESS : Operator.STRING_LESS_EQUAL, at);
      case 'g' -> infix(next == 't' ? Operator.STRING_GREATER : Operator.STRING_GREATER_EQUAL, at);
      default -> null;
    };
  }

  /** Tcl 9's words are operators only after an operand, so a function may still have the name. */
  private @Nullable Operator infix(Operator word, int at) {
    return previous == Token.LITERAL || previous == Token.WORD || previous == Token.CLOSE
        ? spelled(word, at)
        : null;
  }

  private @Nullable Operator spelled(Operator word, int at) {
    return text.startsWith(word.symbol(), at) && !Chars.is(charAt(at + 2), Chars.LETTER)
        ? word
        : null;
  }

  private Token numberOrName(char c) {
    int numberEnd = start + NumberSyntax.prefixLength(text, start, false);
    // Letters after a number make a name of it, unless they are an operator or it holds a point.
    if (numberEnd > start
        && (!Chars.is(charAt(numberEnd), Chars.NAME)
            || Chars.skip(text, start, numberEnd, Chars.NAME) < numberEnd
            || operatorAt(numberEnd) != null)) {
      in.pos = numberEnd;
      return Token.LITERAL;
    } else if (c == '=') {
      throw error("incomplete operator \"=\"", "PARTOP");
    } else if (!Chars.is(c, Chars.LETTER | Chars.DIGIT)) {
      throw invalidCharacter();
    }
    int nameEnd = Chars.skip(text, start, in.end, Chars.NAME);
    in.pos = nameEnd;
    in.skipLines(true, in.clover, false);
    boolean called = in.at('(');
    in.pos = nameEnd;
    if (called) {
      return Token.FUNCTION;
    } else if (!isNull() && NumberSyntax.parseBoolean(spelling()) == null) {
      throw invalidBareword(numberEnd);
    }
    return Token.LITERAL;
  }

  private SyntaxError invalidCharacter() {
    in.pos = text.offsetByCodePoints(start, 1);
    return error("invalid character \"" + spelling() + "\"", "BADCHAR");
  }

  private SyntaxError invalidBareword(int numberEnd) {
    String name = Excerpts.head(text, start, in.pos);
    String message = "invalid bareword \"" + name + "\"";
    String advice =
        ";\nshould be \"$" + name + "\" or \"{" + name + "}\" or \"" + name + "(...)\" or ...";
    if (charAt(start) == '0'
        && (numberEnd == start + 1 || Chars.is(charAt(numberEnd), Chars.DIGIT))) {
      char second = charAt(start + 1);
      if (second == 'b') {
        return describe(message, "", advice + " (invalid binary number?)", false)
            .withCode("TCL", "PARSE", "EXPR", "BADNUMBER", "BINARY");
      } else if (second == 'o' || Chars.is(second, Chars.DIGIT)) {
        return describe(message, "", advice + " (invalid octal number?)", false)
            .withCode("TCL", "PARSE", "EXPR", "BADNUMBER", "OCTAL");
      }
    }
    return describe(message, "", advice, false).withCode("TCL", "PARSE", "EXPR", "BAREWORD");
  }

  /** An error about the present token. */
  SyntaxError error(String message, String code) {
    return describe(message, "", "", false).withCode("TCL", "PARSE", "EXPR", code);
  }

  /** An error about something missing before the present token, whose place is marked. */
  SyntaxError errorAtMark(String message, String code) {
    in.pos = start;
    return describe(message + " at _@_", "_@_", "", false).withCode("TCL", "PARSE", "EXPR", code);
  }

  private SyntaxError describe(String message, String mark, String advice, boolean incomplete) {
    int length = text.length();
    String excerpt =
        Excerpts.tail(text, start)
            + Excerpts.head(text, start, in.pos)
            + mark
            + Excerpts.head(text, in.pos, length);
    return new SyntaxError(
            message + "\nin expression \"" + excerpt + "\"" + advice, start, incomplete)
        .withTraceNote("(parsing expression \"" + Excerpts.head(text, 0, length) + "\")")
        .inCommand(text, 0);
  }
}
