package org.cloverfield.runtime.value;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.HashMap;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class KeyCodeTest {
  @Property(seed = "1")
  void anIntegerHasTheCodeOfItsSpelling(@ForAll long integer) {
    assertEquals(KeyCode.of(Long.toString(integer)), Int.of(integer).keyCode());
  }

  @Test
  void noTwoTextsShareAnExactCode() {
    Map<Long, String> seen = new HashMap<>();
    String alphabet = "\0-01aé";
    for (int number = 0; number < 500_000; number++) {
      StringBuilder text = new StringBuilder();
      for (int rest = number; rest > 0; rest = (rest - 1) / alphabet.length()) {
        text.append(alphabet.charAt((rest - 1) % alphabet.length()));
      }
      long code = KeyCode.of(text.toString());
      assertNotEquals(0, code);
      if (KeyCode.isExact(code)) {
        assertEquals(text.toString(), seen.computeIfAbsent(code, _ -> text.toString()));
      }
    }
  }
}
