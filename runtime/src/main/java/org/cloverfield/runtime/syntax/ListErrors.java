package org.cloverfield.runtime.syntax;

/** Tcl's errors for list text. The noun is {@code list} or {@code dict}. */
final class ListErrors {
  private static final int EXCERPT_BYTES = 20;

  private ListErrors() {}

  static SyntaxError unmatched(String opener, String code, int offset, String noun) {
    return coded("unmatched open " + opener + " in " + noun, offset, true, noun, code);
  }

  /** The error for the text at {@code after}, joined to the element at {@code start}. */
  static SyntaxError joinedText(
      String text, int start, int after, String closer, String detail, String noun) {
    int limit = Excerpts.forward(text, after, text.length(), EXCERPT_BYTES);
    String joined = text.substring(after, Chars.find(text, after, limit, Chars.SPACE));
    String message =
        noun + " element in " + closer + "s followed by \"" + joined + "\" instead of space";
    return coded(message + detail, start, false, noun, "JUNK");
  }

  static SyntaxError coded(
      String message, int offset, boolean incomplete, String noun, String code) {
    return new SyntaxError(message, offset, incomplete)
        .withCode("TCL", "VALUE", noun.equals("dict") ? "DICTIONARY" : "LIST", code);
  }
}
