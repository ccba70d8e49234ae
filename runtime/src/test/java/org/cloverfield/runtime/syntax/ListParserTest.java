package org.cloverfield.runtime.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.syntax.ListParser.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a pilcrow stands for a newline. */
class ListParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          LITERAL        → a # b (c d) $e [f]          → <a> <#> <b> <(c> <d)> <$e> <[f]>
          LITERAL        → 1 {null}3 {#}4 {meta m}5    → <1> null meta(<m> <5>)
          LITERAL        → {¶"}"} {a\\¶b}              → <¶"}"> <a\\¶b>
          LITERAL        → {delay}[f $x {a]} "b c"]    → delay(<f> <$x> <a]> <b c>)
          LITERAL        → {delay}a {data}T¶b¶T        → <a> <b>
          BRACED_LITERAL → #a b # c¶ #d¶#e¶f #         → <#a> <b> <f> <#>
          LPARSE         → (a (f(x) $c) # d)¶) ()      → list(<a> list(<f(x)> <$c>)) list()
          LPARSE         → {ref 1}(a {ref 1}{})        → cell(1 list(<a> cell(1 <>)))
          LPARSE         → ( {delay}[f (a) {null}{}])  → list(delay(<f> list(<a>) null))
          """)
  void reads(Reading reading, String text, String expected) {
    List<Word> words = ListParser.parse(text.replace('¶', '\n'), reading);
    assertEquals(expected, Sketch.of(words).replace('\n', '¶'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          LITERAL        → a {b                        → unmatched open brace in list
          LITERAL        → {# b}                       → in list: this # starts a comment
          LITERAL        → "a"b                        → in quotes followed by "b" instead of space
          BRACED_LITERAL → {ref 1}a                    → lparse
          LPARSE         → {*}a                        → cannot hold the modifier {*}
          LPARSE         → {nope}a                     → unknown modifier {nope}
          LPARSE         → (a                          → unmatched open paren in list
          LPARSE         → (a)b                        → in parens followed by "b"
          LPARSE         → {delay}[a                   → unmatched open bracket in list
          LPARSE         → {delay}[a; b]               → one command
          LPARSE         → {ref 1}a {delay}[{ref 1}b]  → already has a word
          """)
  void refuses(Reading reading, String text, String message) {
    SyntaxError error = assertThrows(SyntaxError.class, () -> ListParser.parse(text, reading));
    assertTrue(error.getMessage().contains(message), error.getMessage());
  }

  @Test
  void splitSaysWhereElementsBegin() {
    List<String> seen = new ArrayList<>();
    ListParser.split("a {b} \"c\"", (text, start, braced) -> seen.add(text + start + braced));
    assertEquals(List.of("a0false", "b3true", "c7false"), seen);
  }

  @Test
  void splitNamesLparseOnlyForModifiers() {
    assertTrue(failure("a {null}{}", "list").cloverHint().contains("lparse"));
    assertNull(failure("a {b}c", "list").cloverHint());
  }

  @Test
  void splitCanSpeakOfDicts() {
    SyntaxError error = failure("a {b", "dict");
    assertEquals(
        "unmatched open brace in dict|TCL VALUE DICTIONARY BRACE",
        Differential.messageAndCode(error));
    assertEquals(2, error.offset());
  }

  private static SyntaxError failure(String text, String noun) {
    return assertThrows(SyntaxError.class, () -> ListParser.split(text, (_, _, _) -> {}, noun));
  }
}
