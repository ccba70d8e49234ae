package org.cloverfield.runtime.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class OracleTest {
  @Test
  void scriptAndOutputAreUtf8() {
    assertEquals("2 É€\n", Oracle.tclsh("puts \"[string length é€] [string toupper é€]\""));
  }

  @Test
  void failingScriptFailsTheTest() {
    Oracle.assumeTclsh();
    var failure = assertThrows(AssertionError.class, () -> Oracle.tclsh("error boom"));
    assertTrue(failure.getMessage().contains("boom"));
  }

  @Test
  void tcllibLoads() {
    Oracle.assumeTcllib();
    assertEquals("YQ==\n", Oracle.tclsh("package require base64; puts [base64::encode a]"));
  }
}
