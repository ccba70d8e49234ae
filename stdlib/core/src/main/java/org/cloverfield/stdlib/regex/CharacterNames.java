package org.cloverfield.stdlib.regex;

import java.util.HashMap;
import java.util.Map;

/** The POSIX names of characters, for collating elements such as {@code [.hyphen.]}. */
final class CharacterNames {
  private static final Map<String, Integer> NAMES = new HashMap<>();

  static {
    define(0, "NUL SOH STX ETX EOT ENQ ACK BEL/alert BS/backspace HT/tab LF/newline");
    define(11, "VT/vertical-tab FF/form-feed CR/carriage-return SO SI DLE DC1 DC2 DC3 DC4");
    define(21, "NAK SYN ETB CAN EM SUB ESC IS4/FS IS3/GS IS2/RS IS1/US");
    define(' ', "space exclamation-mark quotation-mark number-sign dollar-sign percent-sign");
    define('&', "ampersand apostrophe left-parenthesis right-parenthesis asterisk plus-sign");
    define(',', "comma hyphen/hyphen-minus period/full-stop slash/solidus");
    define('0', "zero one two three four five six seven eight nine colon semicolon");
    define('<', "less-than-sign equals-sign greater-than-sign question-mark commercial-at");
    define('[', "left-square-bracket backslash/reverse-solidus right-square-bracket");
    define('^', "circumflex/circumflex-accent underscore/low-line grave-accent");
    define('{', "left-brace/left-curly-bracket vertical-line right-brace/right-curly-bracket");
    define('~', "tilde DEL");
  }

  private CharacterNames() {}

  /** Names consecutive characters, with slashes between synonyms. */
  private static void define(int first, String names) {
    int c = first;
    for (String synonyms : names.split(" ", -1)) {
      for (String name : synonyms.split("/", -1)) {
        NAMES.put(name, c);
      }
      c++;
    }
  }

  static int lookUp(String name) throws RegexException {
    Integer c = NAMES.get(name);
    if (c == null) {
      throw Fault.ECOLLATE.exception();
    }
    return c;
  }
}
