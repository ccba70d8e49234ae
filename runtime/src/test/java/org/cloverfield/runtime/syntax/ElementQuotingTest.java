package org.cloverfield.runtime.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.cloverfield.runtime.syntax.ListParser.Reading;

class ElementQuotingTest {
  private static final int TRIES = 3000;

  @Provide
  Arbitrary<List<String>> lists() {
    return Arbitraries.of(
            "a", "T", " ", "\n", "\t", "{", "}", "{}", "(", ")", "[", "]", "\"", "#", "# ", "\\",
            "$", ";", "{data}", "{null}", "{#}", "😀")
        .list()
        .ofMaxSize(6)
        .map(pieces -> String.join("", pieces))
        .list()
        .ofMaxSize(4);
  }

  @Property(tries = TRIES, seed = "86")
  void listsReadBackByTclsRulesAndAsCommands(
      @ForAll("lists") List<String> elements, @ForAll Dialect dialect) {
    String text = print(elements, dialect, false);
    List<String> split = new ArrayList<>();
    ListParser.split(text, (element, _, _) -> split.add(element));
    assertEquals(elements, split, text);
    assertEquals(elements, wordsOf(text, dialect), text);
    assertEquals(List.of(text), wordsOf("{" + text + "}", dialect), text);
  }

  @Property(tries = TRIES, seed = "86")
  void cloverfieldListsReadBackUnderEveryReading(@ForAll("lists") List<String> elements) {
    String text = print(elements, Dialect.CLF, false);
    for (Reading reading : Reading.values()) {
      assertEquals(elements, texts(ListParser.parse(text, reading)), text);
      assertEquals(List.of(text), texts(ListParser.parse("{" + text + "}", reading)), text);
    }
  }

  @Property(tries = TRIES, seed = "86")
  void elementsReadBackInParenthesesAndDelayedCalls(@ForAll("lists") List<String> elements) {
    String inner = print(elements, Dialect.CLF, true);
    String text = "(" + inner + ") {delay}[f " + inner + "]";
    List<Word> words = ListParser.parse(text, Reading.LPARSE);
    assertEquals(elements, texts(((Word.Parenthesized) words.get(0)).elements()), text);
    List<Word> call = ((Word.Delay) words.get(1)).command().words();
    assertEquals(elements, texts(call.subList(1, call.size())), text);
  }

  @Property(tries = TRIES, seed = "86")
  void bareElementsAreThoseWrittenUnchanged(
      @ForAll("lists") List<String> elements, @ForAll Dialect dialect, @ForAll boolean first) {
    for (String element : elements) {
      StringBuilder out = new StringBuilder();
      ElementQuoting.append(out, element, dialect, first, false);
      assertEquals(element.contentEquals(out), ElementQuoting.isBare(element, dialect, first));
    }
  }

  @Example
  void cloverfieldQuotesNoMoreThanItMust() {
    List<String> elements = List.of("f(x)", "#b", "(c)", "a{b}", "# d", "e\n\"", "g \"h");
    assertEquals(
        "f(x) {#b} {(c)} a{b} \\#\\ d e\\n\\\" {g \"h}", print(elements, Dialect.CLF, false));
    assertEquals("{f(x)}", print(List.of("f(x)"), Dialect.CLF, true));
  }

  private static String print(List<String> elements, Dialect dialect, boolean inParentheses) {
    StringBuilder out = new StringBuilder();
    for (String element : elements) {
      boolean first = out.isEmpty();
      ElementQuoting.append(first ? out : out.append(' '), element, dialect, first, inParentheses);
    }
    return out.toString();
  }

  private static List<String> wordsOf(String text, Dialect dialect) {
    Script script = ScriptParser.parse(text, dialect);
    assertNull(script.error(), text);
    return texts(script.commands().stream().flatMap(command -> command.words().stream()).toList());
  }

  private static List<String> texts(List<Word> words) {
    return words.stream().map(word -> ((Word.Literal) word).text()).toList();
  }
}
