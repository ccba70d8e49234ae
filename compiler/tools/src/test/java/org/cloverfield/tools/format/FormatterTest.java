package org.cloverfield.tools.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.tools.survey.Builtins;
import org.cloverfield.tools.survey.Resolver;
import org.cloverfield.tools.survey.SourceFile;
import org.junit.jupiter.api.Test;

class FormatterTest {
  private static final Builtins BUILTINS = new Builtins(new TieredEngine(Tier.INTERP).newInterp());

  /** Returns null if the text does not parse. */
  private static String format(String text, Dialect dialect, Style style) {
    SourceFile file = new SourceFile("a", text, dialect);
    Resolver resolver = new Resolver(BUILTINS);
    resolver.learn(file);
    return Formatter.flawIn(file, resolver) == null
        ? Formatter.format(file, resolver, style)
        : null;
  }

  private static void assertFormats(Dialect dialect, String before, String after) {
    assertEquals(after, format(before, dialect, Style.DEFAULT));
    assertEquals(after, format(after, dialect, Style.DEFAULT));
  }

  @Test
  void indentsCodeAtEveryDepth() {
    assertFormats(
        Dialect.TCL,
        """
          # kept\s\s
        proc   f {a}  {
        \s\s
        if {$a &&
        [g $a]} {
        switch $a {
        x - y {
        puts "$a"  ;# remark
                }
        }
         } else {
        set n [apply {{x} {
        list $x \\
        [list 1 \\
        2]
        }} 1]
        }
        \t}\
        """,
        """
        # kept
        proc f {a} {

            if {$a &&
                [g $a]} {
                switch $a {
                    x - y {
                        puts "$a"  ;# remark
                    }
                }
            } else {
                set n [apply {{x} {
                    list $x \\
                        [list 1 \\
                            2]
                }} 1]
            }
        }
        """);
  }

  @Test
  void leavesDataAndWhatMattersAlone() {
    String text =
        """
        set a {
          if {1}   {\s
              x}
        }
        unknown {
         a   b
        }
        if 0 {
          prose   here
        }
        catch {  a   "b  }
        puts "one\s
           two"
        # a comment that goes on \\
           to   here
        # and one that does not \\\s
        set b a\\\s
        proc for {a b c d} {}
        for {} 1 {} {
         not   code
        }
        puts \\\
        """;
    assertFormats(Dialect.TCL, text, text);
  }

  @Test
  void keepsTablesAndAlignedContinuations() {
    assertFormats(
        Dialect.TCL,
        "  set a    1\n  set long 2\n\n  set  b  3\n\n  list -a 1 \\\n       -b 2\n",
        "set a    1\nset long 2\n\nset b 3\n\nlist -a 1 \\\n     -b 2\n");
  }

  @Test
  void knowsCloverfieldsWords() {
    assertFormats(
        Dialect.CLF,
        """
        loop x (
        a  # first
        (b
        c)
          ) {
        puts {data}END
          raw  \s
         END
        puts {#}{
          dropped } $x
        }
        """,
        """
        loop x (
            a  # first
            (b
                c)
        ) {
            puts {data}END
          raw  \s
         END
            puts {#}{
          dropped } $x
        }
        """);
  }

  @Test
  void aSyntaxErrorAtAnyDepthIsRefused() {
    assertNull(format("proc f {} {\nputs \"a\n}", Dialect.TCL, Style.DEFAULT));
  }

  /** Random text of the characters that matter, in which each command prints its words. */
  @Test
  void whatAScriptDoesNeverChanges() {
    String[] pieces = {
      " ",
      "  ",
      "\t",
      "\n",
      "\n  ",
      " \n",
      "\\\n",
      "\\ ",
      "\\",
      ";",
      "# c",
      "#",
      "p ",
      "p ",
      "\np ",
      "a",
      "\"",
      "{",
      "}",
      "[p ",
      "]",
      "(",
      ")",
      "{*}",
      "{#}",
      "$v",
      "\"$v\"",
      "{data}E\n",
      "\n E "
    };
    String[] frames = {
      "%s",
      "if 1 {%s}",
      "switch a {a {%s}}",
      "p [expr {\n[p %s] eq\n \"\"}]",
      "apply {{{v 1}} {%s}}",
      "p \"[p %s]\""
    };
    Random random = new Random(1);
    Interp interp = new TieredEngine(Tier.INTERP).newInterp();
    interp.evaluateFile("set v 1; proc p args {lappend ::log $args; return r}", null, Dialect.TCL);
    int changed = 0;
    for (int round = 0; round < 30_000; round++) {
      StringBuilder inside = new StringBuilder("p ");
      for (int i = random.nextInt(12); i > 0; i--) {
        inside.append(pieces[random.nextInt(pieces.length)]);
      }
      String text = frames[random.nextInt(frames.length)].formatted(inside);
      Dialect dialect = Dialect.values()[random.nextInt(2)];
      Style style = new Style(1 + random.nextInt(4), 4, random.nextBoolean(), true, true, null);
      String once = format(text, dialect, style);
      if (once != null && !once.equals(text)) {
        changed++;
        assertEquals(once, format(once, dialect, style), text);
        assertEquals(
            logOf(interp, text, dialect), logOf(interp, once, dialect), dialect + ": " + text);
      }
    }
    assertTrue(changed > 5000);
  }

  private static String logOf(Interp interp, String text, Dialect dialect) {
    interp.globalVariable("log").set(Text.EMPTY);
    String error = "";
    try {
      interp.evaluateFile(text, null, dialect);
    } catch (ScriptError failure) {
      error = failure.getMessage();
    }
    return interp.globalVariable("log").get() + error;
  }
}
