package org.cloverfield.runtime.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.cloverfield.runtime.syntax.ListParser.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a pilcrow stands for a newline, and a caret marks the place of an error. */
class ScriptParserTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          x (a $b [c] {*}$d) ()           → <x> list(<a> var(b) [<c>] expand(var(d))) list()
          x (f(x) y;z \\) g($a)h)         → <x> list(<f(x)> <y;z> <)> concat(<g(> var(a) <)h>))
          x (#a # b)¶ #c)¶ (d))           → <x> list(<#a> list(<d>))
          x [y (a]b)] a(b c)              → <x> [<y> list(<a]b>)] <a(b> <c)>
          x #0 a#b # c; d¶y #             → <x> <#0> <a#b>; <y> <#>
          x # a \\¶ b¶y \\¶ #c "# d"      → <x>; <y> <#c> <# d>
          x [y # z]¶]                     → <x> [<y>]
          x {["]} {#fff} {5" nail} {#}    → <x> <["]> <#fff> <5" nail> <#>
          x { y "}" }                     → <x> < y "}" >
          x {¶#if {¶y "{" ;#}¶}           → <x> <¶#if {¶y "{" ;#}¶>
          x {¶"[y "}"] $a(") ${"}"¶}      → <x> <¶"[y "}"] $a(") ${"}"¶>
          x {¶{*}"}" {#}{a} a"¶}          → <x> <¶{*}"}" {#}{a} a"¶>
          x {¶y {"} {a #b} \\¶ #c}        → <x> <¶y {"} {a #b}  #c>
          x {# a }¶}                      → <x> <# a }¶>
          x {¶{data}T¶}\\¶ b¶T \\¶ c}     → <x> <¶{data}T¶}\\¶ b¶T  c>
          x {data}T T "¶a¶TT¶b T c        → <x> <a¶TT> <c>
          x ({data}É¶É)                   → <x> list(<>)
          x $m{1 $i}(k){end-1}            → <x> var(m {<1>} {var(i)} (<k>) {<end-1>})
          x $m{$a{0}+1} $m{[f]}           → <x> var(m {concat(var(a {<0>}) <+1>)}) var(m {[<f>]})
          x ${f}(x) ${f}{0}               → <x> concat(var(f) <(x)>) concat(var(f) <{0}>)
          x $$a{1} $$$a                   → <x> deref(var(a) {<1>}) deref(deref(var(a)))
          x $&a(k){0} $&{b c}             → <x> ref(a (<k>) {<0>}) ref(b c)
          x $$ $& a$$. \\$$p              → <x> <$$> <$&> <a$$.> concat(<$> var(p))
          x "$r" $r "[y]"                 → <x> concat(var(r)) var(r) concat([<y>])
          {#}a {#}[b]¶x {#}(c) d          → <x> <d>
          x {null}[y] {null} {meta}$a     → <x> null <null> metaOf(var(a))
          x {meta (a $b)}{null}c          → <x> meta(list(<a> var(b)) null)
          x {delay}[y $z] {delay}$a       → <x> delay(<y> var(z)) var(a)
          x {delay}"[y]" {delay}[]        → <x> concat([<y>]) []
          x {ref s}(a {ref s}{})          → <x> cell(s list(<a> cell(s <>)))
          x {ref 1}a [y {ref 1}b]         → <x> cell(1 <a>) [<y> cell(1 <b>)]
          x {#}{ref 1}a {ref 1}b;{ref 1}c → <x> cell(1 <b>); cell(1 <c>)
          """)
  void readsCloverfield(String text, String expected) {
    Script script = ScriptParser.parse(text.replace('¶', '\n'), Dialect.CLF);
    assertNull(script.error());
    assertEquals(expected, Sketch.of(script).replace('\n', '¶'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          x (a b)^c                       → false → extra characters after close-paren
          x ^(a b                         → true  → missing close-paren
          x {a¶^"}"¶y                     → true  → missing close-brace
          x {^# to do}                    → true  → starts a comment
          x {¶y "}"¶z {^# a}¶y "}"¶}      → true  → write \\#
          x {¶y ^"a¶}¶z                   → true  → write \\"
          x ^{¶y "a                       → true  → missing close-brace
          x {¶y "[a {b}^c]"¶}             → false → unknown modifier {b}
          x {¶^"[" a¶"b" c¶}              → false → write \\[
          x {nope}^y                      → false → {delay}
          x ^{data}END¶ENDS               → true  → END
          x {¶^{data}END¶}                → true  → END
          x ^{data}-                      → false → needs a tag
          x {data}T¶T^.                   → false → closing tag
          x {delay}[a; ^b]                → false → one command
          x {ref 1}a (^{ref 1}b)          → false → write {ref 1}{}
          x ^{ref a b}c                   → false → exactly one ID
          x ^{meta a b}c                  → false → exactly one word
          x {meta ^(a}c                   → false → missing close-paren
          x {meta a}^{*}c                 → false → {*} cannot stand
          x $a^{}                         → false → missing position
          x $a^{1                         → true  → missing close-brace
          """)
  void explainsErrors(String marked, boolean incomplete, String message) {
    SyntaxError error =
        ScriptParser.parse(marked.replace('¶', '\n').replace("^", ""), Dialect.CLF).error();
    assertNotNull(error);
    assertTrue(error.getMessage().contains(message), error.getMessage());
    assertEquals(marked.indexOf('^'), error.offset());
    assertEquals(incomplete, error.incomplete());
  }

  @Test
  void commandsSpanWhatErrorInfoQuotes() {
    String text = " a b  ;c [d ] # e\n";
    List<String> spans =
        ScriptParser.parse(text, Dialect.CLF).commands().stream()
            .map(command -> text.substring(command.start(), command.end()))
            .toList();
    assertEquals(List.of("a b  ", "c [d ]"), spans);
  }

  @Test
  void escapesNameCodePoints() {
    Script script = ScriptParser.parse("\\U1F600x \\U110000 \\400", Dialect.TCL);
    assertEquals("<😀x> <" + Character.toString(0x11000) + "0> < 0>", Sketch.of(script));
  }

  @Test
  void nestingHasAStatedLimit() {
    String limit = "nested too deeply: the limit is 2000 levels";
    for (String opener : List.of("[", "(", "\"[", "$a(", "$a{", "{meta}", "{\n\"[", "$")) {
      Script script = ScriptParser.parse(opener.repeat(50_000) + "x", Dialect.CLF);
      assertEquals(limit, script.error().getMessage(), opener);
    }
    for (String opener : List.of("(", "-", "f(", "2**", "1?1:")) {
      String text = opener.repeat(50_000);
      SyntaxError error =
          assertThrows(SyntaxError.class, () -> ExprParser.parse(text, Dialect.TCL));
      assertEquals(limit, error.getMessage(), opener);
    }
  }

  @Test
  void bracesNestWithoutLimit() {
    for (Dialect dialect : Dialect.values()) {
      String inner = "{".repeat(300_000) + "\n" + "}x".repeat(300_000);
      assertEquals("<" + inner + ">", Sketch.of(ScriptParser.parse("{" + inner + "}", dialect)));
    }
  }

  @Test
  void eachBraceOfALongLineIsMatchedByItsOwnRule() {
    Script script = ScriptParser.parse("{\"{\"} {[\"]} ".repeat(100_000), Dialect.CLF);
    assertEquals("<\"{\"> <[\"]> ".repeat(100_000).strip(), Sketch.of(script));
  }

  @Test
  void scriptsWorkUnchangedAsBodies() {
    for (String text :
        Differential.texts(
            8,
            "a ",
            "\n",
            "; ",
            "\"}\" ",
            "\"{\" ",
            "# }\n",
            "#a\n",
            "{b} ",
            "{\"} ",
            "[c \"}\"] ",
            "(d \"{\") ",
            "{*}\"}\" ",
            "{#}e ",
            "{data}T\n}\\\n\"\nT ",
            "\\\n",
            "\"[f \"{\"]\" ",
            "$v{0} ",
            "\\} ",
            "{null}\"}\" ")) {
      Script direct = ScriptParser.parse(text + "\n\n", Dialect.CLF);
      assertNull(direct.error(), text);
      Script outer = ScriptParser.parse("{\n" + text + "\n\n}", Dialect.CLF);
      assertNull(outer.error(), text);
      Word.Literal body = (Word.Literal) outer.commands().getFirst().words().getFirst();
      assertEquals(
          Sketch.of(direct), Sketch.of(ScriptParser.parse(body.text(), Dialect.CLF)), text);
    }
  }

  @Test
  void anyTextGivesATreeOrAnErrorInsideIt() {
    for (String text :
        Differential.texts(
            10, "a", " ", "\n", ";", "{", "}", "(", ")", "[", "]", "\"", "#", "# ", "\\", "$", "&",
            "{*}", "{#}", "{data}", "{meta ", "{ref ", "{delay}", "{null}", "😀")) {
      SyntaxError error = ScriptParser.parse(text, Dialect.CLF).error();
      if (error != null) {
        assertTrue(error.commandStart() <= error.offset() && error.offset() < text.length(), text);
      }
      error = ScriptParser.parseSubst(text, Dialect.CLF, true, true, true).error();
      assertTrue(error == null || error.offset() < text.length(), text);
      try {
        ListParser.parse(text, Reading.LPARSE);
        ExprParser.parse(text, Dialect.CLF);
      } catch (SyntaxError e) {
        assertTrue(e.offset() <= text.length(), text);
      }
    }
  }

  @Test
  void printsTheTree() {
    String text = "😀 \"a\\n$b(k)\"\n  [c]\n{";
    assertEquals(
        """
        command 1:1
          bare "😀" 1:1
          concat 1:3
            quoted "a\\n" 1:4
            variable "b" 1:7
              key 1:10
                bare "k" 1:10
        command 2:3
          substitution 2:3
            command 2:4
              bare "c" 2:4
        error "missing close-brace" 3:1
        """,
        TreePrinter.print(ScriptParser.parse(text, Dialect.TCL), text));
  }
}
