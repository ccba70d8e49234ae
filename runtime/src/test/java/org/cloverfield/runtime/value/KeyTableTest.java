package org.cloverfield.runtime.value;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyTableTest {
  private static final int STAYING = 5000;

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 50, Integer.MAX_VALUE})
  void keysThatComeAndGoLeaveShortProbes(int passingKeys) {
    KeyTable table = new KeyTable(0);
    for (int i = 0; i < STAYING; i++) {
      table.put(Text.of("staying" + i), Int.of(i));
    }
    for (int i = 0; i < STAYING * 4; i++) {
      Value key = Text.of("k" + i % passingKeys);
      table.put(key, Int.of(i));
      table.removeAt(table.find(key, key.keyCode()));
      assertNull(table.get(key));
      assertTrue(i % 100 != 0 || longestProbe(table) < 100, "after " + i);
    }
    for (int i = 0; i < STAYING; i++) {
      assertEquals("" + i, String.valueOf(table.get(Text.of("staying" + i))));
    }
  }

  private static int longestProbe(KeyTable table) {
    int longest = 0;
    int run = 0;
    for (int bucket : Objects.requireNonNull(table.index)) {
      run = bucket == 0 ? 0 : run + 1;
      longest = Math.max(longest, run);
    }
    return longest;
  }
}
