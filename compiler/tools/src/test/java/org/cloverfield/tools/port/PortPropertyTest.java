package org.cloverfield.tools.port;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ScriptError;
import org.junit.jupiter.api.Test;

/** Random Tcl, full of what Cloverfield reads otherwise, must do the same once it is ported. */
class PortPropertyTest {
  private static final int SCRIPTS = Integer.getInteger("clover.portScripts", 3000);
  private static final List<String> PIECES =
      List.of(
          "(", ")", "#", "# ", " ", " ", "\n", "$a", "$b(k)", "$b($a)", "$", "&", "{", "}", "{x}",
          "\"", "\\", "\\\n", "x", "a", ";", "[", "[show]", "\\]", "{data}x", "${a}", "{#}", "\\{",
          "\t");

  /** Records its arguments, as text and as lists of lists. */
  private static final String PRELUDE =
      """
      proc show {args} {foreach word $args {look $word 2}; return [llength $args]}
      proc look {value depth} {
          append ::log <$value>
          if {$depth && [string is list [format %s $value]]} {
              foreach element $value {look $element [expr {$depth - 1}]}
          }
      }
      proc each {args} {foreach element $args {append ::log <$element>}}
      """;

  private final Random random = new Random(8);

  private String noise() {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(6); i >= 0; i--) {
      text.append(PIECES.get(random.nextInt(PIECES.size())));
    }
    return text.toString();
  }

  private String word(int depth) {
    return switch (random.nextInt(depth > 0 ? 7 : 5)) {
      case 0, 1 -> "{" + noise() + "}";
      case 2 -> "\"" + noise() + "\"";
      case 3, 4 -> noise();
      default -> "[" + command(depth - 1) + "]";
    };
  }

  private String body(int depth) {
    String gap = List.of("", " ", "\n").get(random.nextInt(3));
    String remark = random.nextInt(4) == 0 ? ";# " + noise() : "";
    return "{"
        + gap
        + command(depth - 1)
        + (random.nextBoolean() ? "\n" + command(depth - 1) : "")
        + remark
        + gap
        + "}";
  }

  private String command(int depth) {
    return switch (random.nextInt(depth > 0 ? 13 : 5)) {
      case 0, 1 -> "show " + word(depth);
      case 2 -> "show " + word(depth) + " " + word(depth);
      case 3 -> "each {*}[list " + word(depth) + " " + word(depth) + "]";
      case 4 -> "foreach e {" + noise() + noise() + "} {show $e}";
      case 5, 6 -> "if {[show " + word(0) + "] >= 0} " + body(depth);
      case 7 -> "switch -- x {\n" + word(0) + " {}\n default " + body(depth) + "}";
      case 8 -> "apply {{a} {upvar #0 b b; if 1 " + body(depth) + "}} k";
      case 9 -> "each [subst {" + noise() + "}]";
      case 10 -> "show {*}{" + noise() + "}";
      case 11 -> "eval " + body(depth);
      default -> "try " + body(depth) + " finally " + body(depth);
    };
  }

  private static String run(Interp interp, String script, Dialect dialect) {
    interp.evaluateFile("set log {}; set a k; set b(k) v", null, Dialect.TCL);
    interp.evaluateFile(script, null, dialect);
    return interp.globalVariable("log").get().toString();
  }

  @Test
  void portedScriptsDoTheSame() {
    Interp interp = new TieredEngine(Tier.INTERP).newInterp();
    interp.evaluateFile(PRELUDE, null, Dialect.TCL);
    int changed = 0;
    for (int i = 0; i < SCRIPTS; i++) {
      String script = command(3);
      String expected;
      try {
        expected = run(interp, script, Dialect.TCL);
      } catch (ScriptError notAProgram) {
        continue;
      }
      Porter.Result result = PorterTest.port(script, random.nextBoolean());
      if (result.findings().isEmpty()) {
        String actual;
        try {
          actual = run(interp, result.text(), Dialect.CLF);
        } catch (ScriptError error) {
          actual = error.getMessage();
        }
        assertEquals(expected, actual, "\n" + script + "\nbecame\n" + result.text() + "\n");
        changed += result.text().equals(script) ? 0 : 1;
      }
    }
    assertTrue(changed > SCRIPTS / 30, "only " + changed + " scripts needed a change");
  }
}
