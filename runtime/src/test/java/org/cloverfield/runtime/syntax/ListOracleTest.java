package org.cloverfield.runtime.syntax;

import java.util.List;
import org.junit.jupiter.api.Test;

class ListOracleTest {
  private static final List<String> TEXTS =
      Differential.texts(
          8,
          "a",
          "é",
          "bcdefghijkl",
          " ",
          " ",
          "\n",
          "\t",
          "\013",
          "\f",
          "\r",
          "{",
          "{",
          "}",
          "}",
          "\"",
          "\\",
          "\\\n",
          "#",
          "[",
          "]",
          "$",
          ";",
          "(",
          ")",
          "\\x4",
          "\\77",
          "7",
          "\0");

  @Test
  void splitsAsTclshDoes() {
    Differential.compare(
        TEXTS,
        """
        proc answer s {
          if {[catch {llength $s} message]} {return $message|$::errorCode}
          join [lmap element $s {string cat < $element >}] ""
        }
        """,
        text -> {
          StringBuilder out = new StringBuilder();
          try {
            ListParser.split(text, (element, _, _) -> out.append('<').append(element).append('>'));
            return out.toString();
          } catch (SyntaxError e) {
            return Differential.messageAndCode(e);
          }
        });
  }

  @Test
  void quotesAsTclshDoes() {
    Differential.compare(
        TEXTS,
        "proc answer s {list $s $s}",
        text -> {
          StringBuilder out = new StringBuilder();
          ElementQuoting.append(out, text, Dialect.TCL, true, false);
          ElementQuoting.append(out.append(' '), text, Dialect.TCL, false, false);
          return out.toString();
        });
  }
}
