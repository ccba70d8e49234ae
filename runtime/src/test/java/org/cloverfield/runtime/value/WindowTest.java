package org.cloverfield.runtime.value;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cloverfield.runtime.operation.Comparisons;
import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.syntax.NumberSyntax;

class WindowTest {
  private static final String LINES = "12 \uD83D\uDE00 words\n".repeat(2000);

  private static Text grown(String text) {
    return Text.of(text.substring(0, 1)).append(Text.of(text.substring(1)));
  }

  private static String randomText(Random random, List<String> pieces, int most) {
    StringBuilder text = new StringBuilder();
    for (int left = 1 + random.nextInt(most); left > 0; left--) {
      text.append(pieces.get(random.nextInt(pieces.size())));
    }
    return text.toString();
  }

  @Example
  void shortReadsLeaveTextScattered() {
    for (Text text : List.of(grown(LINES), Text.of(LINES).concat(Text.of(LINES)))) {
      assertNull(text.asNumberOrNull());
      assertTrue(Comparisons.less(text, Text.of("2")));
      assertFalse(Comparisons.equal(text, Real.of(1.5)));
      assertFalse(text.sameText(Text.of("x".repeat(text.length()))));
      assertTrue(Glob.matches("12*words*", text, false));
      assertFalse(Glob.matches("13*", text, false));
      assertEquals(0x1F600, text.codePointAt(text.length() - 8));
      assertEquals("words\n", text.range(text.length() - 6, text.length()).toString());
      assertTrue(Window.isScattered(text));
    }
  }

  @Example
  void textThatIsReadOftenStopsBeingScattered() {
    for (Text text : List.of(grown(LINES), Text.of(LINES).concat(Text.of(LINES)))) {
      for (int i = 0; i < 1000; i++) {
        Window.around(text, i, _ -> true);
      }
      assertFalse(Window.isScattered(text));
    }
  }

  @Example
  void aLaterHalfOfAPairIsHiddenFromOlderVersions() {
    Text before = grown("ab\uD83D");
    Text after = before.append(Text.of("\uDE00c"));
    assertEquals(4, after.length());
    assertEquals(0x1F600, after.codePointAt(2));
    assertEquals('c', after.codePointAt(3));
    assertEquals(0xD83D, before.codePointAt(2));
    assertEquals("b\uD83D", before.range(1, 3).toString());
  }

  @Property(tries = 20_000, seed = "1")
  void aStartThatRulesOutANumberDoesSoWhateverFollows(@ForAll long seed) {
    List<String> pieces =
        List.of(
            "0",
            "9",
            "999999999",
            " ",
            "         ",
            ".",
            "e",
            "-",
            "x",
            "inf",
            "inity",
            "nan(",
            ")");
    String text = randomText(new Random(seed), pieces, 7);
    for (int end = 0; end <= text.length(); end++) {
      String start = text.substring(0, end);
      if (NumberSyntax.startsNoNumber(start)) {
        assertNull(NumberSyntax.parse(start), start);
        assertNull(NumberSyntax.parse(text), text);
        assertEquals(
            NumberSyntax.prefixLength(text, 0, false), NumberSyntax.prefixLength(start, 0, false));
      }
    }
  }
}
