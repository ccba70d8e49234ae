package org.cloverfield.tests.fuzz;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The quick pass: every seed, past findings among them, and a fixed series of splices of them. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SeedsTest {
  private static final int SPLICES = 500;

  @ParameterizedTest
  @EnumSource
  void givesResultsOrScriptErrors(Target target) {
    Parsers parsers = new Parsers();
    List<String> seeds = target.seeds();
    Random random = new Random(1);
    for (int i = 0; i < seeds.size() + SPLICES; i++) {
      String input = i < seeds.size() ? seeds.get(i) : splice(seeds, random);
      assertDoesNotThrow(() -> target.read(parsers, input), input);
    }
  }

  /** A seed with a few of its characters replaced by a few of another's. */
  private static String splice(List<String> seeds, Random random) {
    String host = seeds.get(random.nextInt(seeds.size()));
    String donor = seeds.get(random.nextInt(seeds.size()));
    int at = random.nextInt(host.length() + 1);
    int from = random.nextInt(donor.length() + 1);
    return host.substring(0, at)
        + donor.substring(from, Math.min(donor.length(), from + random.nextInt(4)))
        + host.substring(Math.min(host.length(), at + random.nextInt(4)));
  }
}
