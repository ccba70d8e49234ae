package org.cloverfield.runtime.interp.call;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class RolePatternTest {
  private static List<Role> match(String pattern, String... words) {
    return new RolePattern(pattern).match(Arrays.asList(words));
  }

  @Test
  void aRepeatLeavesWhatTheRestNeeds() {
    assertEquals(
        List.of(Role.WRITE, Role.VALUE, Role.WRITE, Role.VALUE, Role.SCRIPT),
        match("(WRITE VALUE)* SCRIPT", "a", "1", "b", "2", "body"));
    assertNull(match("(WRITE VALUE)* SCRIPT", "a", "body"));
  }

  @Test
  void literalsChooseBetweenWays() {
    String pattern = "'-*'* !'-*' WRITE | $ SCRIPT";
    assertEquals(List.of(Role.VALUE, Role.WRITE), match(pattern, "-all", "name"));
    assertEquals(List.of(Role.VALUE, Role.SCRIPT), match(pattern, null, "body"));
    assertNull(match(pattern, "-all"));
  }

  @Test
  void nestedRepeatsEndOnWordsThatDoNotFit() {
    assertNull(new RolePattern("(VALUE* VALUE*)* 'end'").match(Collections.nCopies(500, "x")));
  }

  @Test
  void aFaultyPatternIsRefused() {
    for (String pattern : List.of("(VALUE", "VALUE)", "NOTHING", "'open")) {
      assertThrows(IllegalArgumentException.class, () -> new RolePattern(pattern), pattern);
    }
  }
}
