package org.cloverfield.runtime.syntax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.cloverfield.runtime.testing.Oracle;

/** Compares a function with a Tcl procedure over many inputs, in one run of tclsh. */
final class Differential {
  /** Raise it with {@code -Dclover.samples} for a longer search. */
  static final int SAMPLES = Integer.getInteger("clover.samples", 5000);

  private Differential() {}

  /** Seeded texts, each of up to {@code most} of the pieces. */
  static List<String> texts(int most, String... pieces) {
    Random random = new Random(86);
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < SAMPLES; i++) {
      StringBuilder text = new StringBuilder();
      for (int count = random.nextInt(most + 1); count > 0; count--) {
        text.append(pieces[random.nextInt(pieces.length)]);
      }
      texts.add(text.toString());
    }
    return texts;
  }

  /** The definitions must include a procedure {@code answer} of one argument. */
  static void compare(List<String> inputs, String definitions, UnaryOperator<String> ours) {
    HexFormat hex = HexFormat.of();
    StringBuilder script = new StringBuilder(definitions).append("\nforeach hex {\n");
    for (String input : inputs) {
      script.append('{').append(hex.formatHex(input.getBytes(UTF_8))).append("}\n");
    }
    script.append(
        """
        } {
          set reply [answer [encoding convertfrom utf-8 [binary decode hex $hex]]]
          puts [binary encode hex [encoding convertto utf-8 $reply]]
        }
        """);
    List<String> replies = Oracle.tclsh(script.toString()).lines().toList();
    assertEquals(inputs.size(), replies.size());
    List<String> differences = new ArrayList<>();
    for (int i = 0; i < inputs.size() && differences.size() < 8; i++) {
      String expected = new String(hex.parseHex(replies.get(i)), UTF_8);
      String actual = ours.apply(inputs.get(i));
      if (!expected.equals(actual)) {
        differences.add("\n<" + inputs.get(i) + ">\n tclsh: " + expected + "\n ours:  " + actual);
      }
    }
    assertEquals(List.of(), differences);
  }

  static String messageAndCode(SyntaxError error) {
    List<String> code = error.errorCode();
    return error.getMessage() + "|" + (code.isEmpty() ? "NONE" : String.join(" ", code));
  }
}
