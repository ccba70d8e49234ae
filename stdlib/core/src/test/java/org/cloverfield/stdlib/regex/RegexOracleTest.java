package org.cloverfield.stdlib.regex;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.BeforeTry;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;
import org.cloverfield.runtime.testing.Oracle;
import org.opentest4j.TestAbortedException;

/**
 * Compares the engine with tclsh on random patterns. Each try is a batch for one process, and shows
 * its shortest differences. {@code -Dregex.patterns} makes the batches longer.
 */
@PropertyDefaults(tries = 5, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
@AddLifecycleHook(RegexOracleTest.NeedsTclsh.class)
class RegexOracleTest {
  private static final int PATTERNS = Integer.getInteger("regex.patterns", 300);
  private static final String PROCEDURES =
      """
      proc find {pattern text from} {
        catch {join [regexp -inline -indices -start $from -- $pattern $text]} result
        puts $result
      }
      proc about {pattern} {
        if {[catch {regexp -about -- $pattern} result]} {set result [lrange $::errorCode 1 2]}
        puts [concat {*}$result]
      }
      """;

  private record Case(String command, String label, String answer) {}

  private final List<Case> cases = new ArrayList<>();

  /** jqwik takes a failed assumption for a rejected try, and not for a reason to skip. */
  static final class NeedsTclsh implements SkipExecutionHook {
    @Override
    public SkipResult shouldBeSkipped(LifecycleContext context) {
      try {
        Oracle.assumeTclsh();
        return SkipResult.doNotSkip();
      } catch (TestAbortedException absent) {
        return SkipResult.skip(absent.getMessage());
      }
    }
  }

  @BeforeTry
  void startsABatch() {
    cases.clear();
  }

  @Property(seed = "1")
  void findsTheSameGroups(@ForAll long seed) throws RegexException {
    addSearches(new RandomPatterns(seed), false, "aaaabbbc Bé\n", 9);
    compare();
  }

  @Property(seed = "2")
  void findsTheSameGroupsWithBackrefs(@ForAll long seed) throws RegexException {
    addSearches(new RandomPatterns(seed), true, "aaaabbA ", 7);
    compare();
  }

  @Property(seed = "3")
  void findsTheSameGroupsAfterManyFalseStarts(@ForAll long seed) throws RegexException {
    RandomPatterns random = new RandomPatterns(seed);
    for (int i = 0; i < PATTERNS / 3; i++) {
      String pattern = "[ab]*" + "?".repeat(i % 2) + "c";
      pattern += random.pattern(false).replaceFirst("^\\(\\?[a-z]\\)", "");
      addSearch(pattern, "ab".repeat(40) + " " + random.text("aabbcc ", 20), 0);
    }
    compare();
  }

  @Property(seed = "4")
  void reportsTheSameErrorsAndTraits(@ForAll long seed) {
    RandomPatterns random = new RandomPatterns(seed);
    for (int i = 0; i < PATTERNS * 4; i++) {
      String pattern = i % 8 == 0 ? random.pattern(false) : random.jumble();
      cases.add(new Case("about " + quote(pattern), pattern, about(pattern)));
    }
    compare();
  }

  private static String about(String pattern) {
    try {
      Regex regex = Regex.compile(pattern, 0);
      return (regex.groupCount() + " " + String.join(" ", regex.traits())).strip();
    } catch (RegexException e) {
      return e.code() + " " + e.getMessage();
    }
  }

  private void addSearches(RandomPatterns random, boolean backrefs, String letters, int maxLength)
      throws RegexException {
    for (int i = 0; i < PATTERNS; i++) {
      String pattern = random.pattern(backrefs);
      for (int n = 0; n < 6; n++) {
        String text = random.text(n < 2 ? "aab" : letters, maxLength);
        addSearch(pattern, text, n == 5 ? random.below(text.length() + 1) : 0);
      }
    }
  }

  private void addSearch(String pattern, String text, int from) throws RegexException {
    Regex regex = Regex.compile(pattern, 0);
    boolean notBol = from > 0 && text.charAt(from - 1) != '\n';
    int[] offsets = regex.find(text, from, notBol, true);
    String label = pattern + " on <" + text + "> from " + from;
    assertEquals(offsets != null, regex.matches(text, from, notBol), label);
    List<String> indices = new ArrayList<>();
    if (offsets != null) {
      int[] whole = regex.find(text, from, notBol, false);
      assertEquals(List.of(offsets[0], offsets[1]), List.of(whole[0], whole[1]), label);
      for (int i = 0; i < offsets.length; i += 2) {
        indices.add(offsets[i] < 0 ? "-1 -1" : offsets[i] + " " + (offsets[i + 1] - 1));
      }
    }
    String command = "find " + quote(pattern) + " " + quote(text) + " " + from;
    cases.add(new Case(command, label, String.join(" ", indices)));
  }

  private void compare() {
    StringBuilder script = new StringBuilder(PROCEDURES);
    cases.forEach(each -> script.append(each.command).append('\n'));
    List<String> expected = Oracle.tclsh(script.toString()).lines().toList();
    assertEquals(cases.size(), expected.size());
    List<String> differences = new ArrayList<>();
    for (int i = 0; i < cases.size(); i++) {
      Case each = cases.get(i);
      // tclsh gives up on some nested constraints that this engine handles.
      if (!each.answer.equals(expected.get(i)) && !expected.get(i).endsWith("too complex")) {
        String label = each.label.replace("\n", "␤");
        differences.add(label + "  tclsh: " + expected.get(i) + "  ours: " + each.answer);
      }
    }
    differences.sort(Comparator.comparingInt(String::length));
    String shortest = String.join("\n", differences.subList(0, Math.min(20, differences.size())));
    assertEquals(0, differences.size(), shortest);
  }

  private static String quote(String text) {
    StringBuilder word = new StringBuilder("\"");
    for (char c : text.toCharArray()) {
      word.append(c < 128 && !Character.isLetterOrDigit(c) ? "\\%03o".formatted((int) c) : c);
    }
    return word.append('"').toString();
  }
}
