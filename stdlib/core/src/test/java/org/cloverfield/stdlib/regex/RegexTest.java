package org.cloverfield.stdlib.regex;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RegexTest {
  private static final int MILLION = 1_000_000;

  /** Checks the match and its groups, each in angle brackets, with a dash for an unset one. */
  private static void check(String pattern, int flags, String text, String expected)
      throws RegexException {
    int[] offsets = Regex.compile(pattern, flags).find(text, 0, false, true);
    StringBuilder found = new StringBuilder();
    for (int i = 0; offsets != null && i < offsets.length; i += 2) {
      found.append(offsets[i] < 0 ? "-" : "<" + text.substring(offsets[i], offsets[i + 1]) + ">");
    }
    assertEquals(expected, found.toString(), pattern);
  }

  private static void check(String pattern, String text, String expected) throws RegexException {
    check(pattern, 0, text, expected);
  }

  private static int[] find(String pattern, String text) throws RegexException {
    return Regex.compile(pattern, 0).find(text, 0, false, true);
  }

  private static String errorCode(String pattern) {
    return assertThrows(RegexException.class, () -> Regex.compile(pattern, 0)).code();
  }

  @Test
  void theFirstPreferenceRulesTheWholeMatch() throws RegexException {
    check("in|int|integer", "an integer", "<integer>");
    check("<.+?>", "<b><i>", "<<b>>");
    check("x*?(\\d+)", "x123", "<x1><1>");
    check("x*(\\d+?)", "x123", "<x123><123>");
    check("(?:\\d+){1,1}?", "123", "<1>");
  }

  @Test
  void earlierGroupsChooseFirst() throws RegexException {
    check("(.*)/(.*)", "usr/lib/tcl", "<usr/lib/tcl><usr/lib><tcl>");
    check("^(.*?)/(.*)$", "usr/lib/tcl", "<usr/lib/tcl><usr><lib/tcl>");
    check("(\\d+)(\\.\\d+)?", "12.x", "<12><12>-");
    check("(?:(x)|(y))*", "xy", "<xy>-<y>");
    check("(o+)*", "ooo", "<ooo><ooo>");
    check("(o+)+", "ooo", "<ooo><o>");
  }

  @Test
  void backrefsRepeatTheirGroup() throws RegexException {
    check("\\m(\\w+) \\1\\M", "so is is it", "<is is><is>");
    check("(['\"]).*?\\1", "say \"it's\" \"so\"", "<\"it's\"><\">");
    check("(?i)(ha)\\1+", "HahAHA", "<HahAHA><Ha>");
    check("(x)?\\1*", "y", "");
  }

  @Test
  void flagsChooseTheSyntax() throws RegexException {
    check("\\(x\\{2\\}\\)+", Regex.BASIC, "xxx+", "<xx+><xx>");
    check("[\\d]+\\d", Regex.EXTENDED, "1\\dd", "<\\dd>");
    check("f(x)", Regex.LITERAL | Regex.NOCASE, "F(X)", "<F(X)>");
    check("\\d+ # digits\n \\  x", Regex.EXPANDED, "12 x", "<12 x>");
    check("^t.*$", Regex.LINE, "one\ntwo\nsix", "<two>");
    check("^t.*$", Regex.LINE_ANCHOR, "one\ntwo\nsix", "<two\nsix>");
    check("\\D+", Regex.LINE_STOP, "one\ntwo", "<one>");
    check("***=[x]", "a[x]", "<[x]>");
  }

  @Test
  void escapesAndBracketsNameCharacters() throws RegexException {
    check("\\x41\\102\\u43\\U44\\cI\\B", "ABCD\t\\", "<ABCD\t\\>");
    check("[[.tilde.][.seven.][=q=]]+", "a~7qz", "<~7q>");
    check("[[:upper:]][[:lower:]]+", "в Москве", "<Москве>");
    check("(?i)[α-γ]+", "ΔΑβΓ", "<ΑβΓ>");
    check("[[:punct:]]+", "1+¿?", "<¿?>");
  }

  @Test
  void surrogatePairsAreOneCharacter() throws RegexException {
    check("^(.)(.)$", "😀é", "<😀é><😀><é>");
    check("(.*)(.)(.)", "a😀😁😂", "<a😀😁😂><a😀><😁><😂>");
    check("[😀-😁]+", "😂😁😀", "<😁😀>");
    check("\\U1F600\\uD83D\\uDE01", "😀😁", "<😀😁>");
    check("\\uDE00", "😀", "");
    check("\\w+", "-𝐀b-", "<𝐀b>");
  }

  @Test
  void theTextBeginsAtTheOffset() throws RegexException {
    assertArrayEquals(new int[] {2, 3}, Regex.compile("\\A\\mc", 0).find("abc", 2, true, false));
    assertNull(Regex.compile("^c", 0).find("abc", 2, true, false));
    assertTrue(Regex.compile("^c", 0).matches("abc", 2, false));
  }

  @Test
  void errorsAndTraitsAreTcls() throws RegexException {
    RegexException error = assertThrows(RegexException.class, () -> Regex.compile("(x", 0));
    assertEquals("REG_EPAREN parentheses () not balanced", error.code() + " " + error.getMessage());
    assertEquals("REG_ERANGE", errorCode("[z-a]"));
    assertEquals("REG_ESUBREG", errorCode("(x\\1)"));
    assertEquals(
        List.of("REG_UNONPOSIX", "REG_UEMPTYMATCH", "REG_USHORTEST"),
        Regex.compile("x*?", 0).traits());
  }

  @Test
  void hugePatternsWorkOrAreRefused() throws RegexException {
    assertEquals("REG_ESPACE", errorCode("((x{200}){200}){200}"));
    assertEquals("REG_ESPACE", errorCode("(".repeat(50_000)));
    StringBuilder nested = new StringBuilder("(x)");
    for (int group = 1; group < 2000; group++) {
      nested.append("(\\").append(group).append(')');
    }
    assertEquals("REG_ESPACE", errorCode(nested.toString()));
    assertEquals(802, find("(".repeat(400) + "x|y" + ")*".repeat(400), "xy").length);
    assertEquals(4999, find("(x)".repeat(5000), "x".repeat(5000))[10_000]);
  }

  /** Each of these would take hours if it were quadratic, or overflow the stack if it recursed. */
  @Test
  void longTextsTakeLinearTime() throws RegexException {
    String run = "a".repeat(MILLION);
    int[] lastLetter = {0, MILLION, MILLION - 1, MILLION};
    assertArrayEquals(lastLetter, find("^(a|b)*$", run));
    assertArrayEquals(lastLetter, find("(a|a*b)*", run));
    assertArrayEquals(lastLetter, find("(?:(?=a*$)(a))+", run));
    assertArrayEquals(new int[] {MILLION + 1, MILLION + 3}, find("a+b", run + " ab"));
    assertNull(find("(a*)*b", run));
    assertFalse(Regex.compile("(?!a*$)a", 0).matches(run, 0, false));
  }

  @Test
  void anAutomatonWithMillionsOfStatesStillWorks() throws RegexException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 60_000; i++) {
      text.append(random.nextBoolean() ? 'a' : 'b');
    }
    int last = text.lastIndexOf("a", text.length() - 25);
    assertArrayEquals(new int[] {0, last + 25, 0, last}, find("(.*)a.{24}", text.toString()));
  }
}
