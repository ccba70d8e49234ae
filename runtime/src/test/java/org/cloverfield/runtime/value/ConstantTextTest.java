package org.cloverfield.runtime.value;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import org.junit.jupiter.api.Test;

class ConstantTextTest {
  @Test
  void onlyTextOfOneInterpreterRemembers() {
    Text own = Text.of("NONE");
    own.remember("view");
    ReturnOptions.NONE.remember("view");
    assertEquals("view", own.view(String.class));
    assertNull(ReturnOptions.NONE.view(String.class));
  }
}
