package org.cloverfield.runtime.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Runs random scripts in a world whose commands only log their words, here and in tclsh. */
class ScriptOracleTest {
  private static final List<String> SCRIPTS =
      Differential.texts(
          10, "a", "é", " ", " ", "\t", "\r", "\n", ";", "{", "}", "{a b}", "{*}", "[", "]", "[a]",
          "\"", "\"", "$", "$v", "${v}", "$w(", "${w(k)}", "(", ")", "#", "\\", "\\\n", "\\x4", "1",
          "\\10", "\\u00e", ":", "&");

  private static final String WORLD =
      """
      interp create world
      world eval {
        set v V
        array set w {}
        proc fill {name key op} {set ::w($key) "($key)"}
        trace add variable w read fill
        proc unknown args {append ::log <[join $args |]>; return R}
      }
      proc run {script quote} {
        world eval {set log {}}
        if {[world eval [list catch $script result options]] == 0} {
          return [world eval {string cat $log = $result}]
        }
        set message [world eval {set result}]
        if {[string match "can't read*" $message]} {
          set message unreadable
        } elseif {$quote && ![string match *list* $message]} {
          set info [world eval {dict get $options -errorinfo}]
          regexp {while executing\\n"(.*)"\\n    invoked from within\\n"if 1} $info -> command
          append message @ $command
        }
        return [world eval {set log}]!$message
      }
      """;

  private final StringBuilder log = new StringBuilder();

  @Test
  void scriptsSplitIntoTheSameWords() {
    Differential.compare(
        SCRIPTS,
        WORLD + "proc answer s {world eval [list set script $s]; run {if 1 $script} 1}",
        text -> {
          log.setLength(0);
          Script script = ScriptParser.parse(text, Dialect.TCL);
          try {
            String result = run(script);
            SyntaxError error = script.error();
            if (error == null) {
              return log + "=" + result;
            }
            String command = text.substring(error.commandStart(), error.commandEnd());
            return log + "!" + error.getMessage() + "@" + command;
          } catch (SyntaxError | IllegalArgumentException e) {
            return log + "!" + e.getMessage();
          }
        });
  }

  @Test
  void substFindsTheSameParts() {
    for (String option : List.of("", "-nobackslashes", "-nocommands", "-novariables")) {
      Differential.compare(
          SCRIPTS,
          WORLD + "proc answer s {world eval [list set s $s]; run {subst " + option + " $s} 0}",
          text -> {
            log.setLength(0);
            Template template =
                ScriptParser.parseSubst(
                    text,
                    Dialect.TCL,
                    !option.equals("-nobackslashes"),
                    !option.equals("-nocommands"),
                    !option.equals("-novariables"));
            try {
              String result = join(template.parts());
              SyntaxError error = template.error();
              return log + (error == null ? "=" + result : "!" + error.getMessage());
            } catch (SyntaxError | IllegalArgumentException e) {
              return log + "!" + e.getMessage();
            }
          });
    }
  }

  @Test
  void theSameScriptsAreComplete() {
    Differential.compare(
        SCRIPTS,
        "proc answer s {info complete $s}",
        text -> ScriptParser.isComplete(text, Dialect.TCL) ? "1" : "0");
  }

  private String run(Script script) {
    String result = "";
    for (Command command : script.commands()) {
      List<String> words = new ArrayList<>();
      for (Word word : command.words()) {
        if (word instanceof Word.Expand expand) {
          ListParser.split(value(expand.word()), (text, _, _) -> words.add(text));
        } else {
          words.add(value(word));
        }
      }
      result = words.isEmpty() ? "" : "R";
      if (!words.isEmpty()) {
        log.append('<').append(String.join("|", words)).append('>');
      }
    }
    return result;
  }

  private String join(List<Word> parts) {
    return parts.stream().map(this::value).collect(Collectors.joining());
  }

  private String value(Word word) {
    return switch (word) {
      case Word.Literal literal -> literal.text();
      case Word.Concat concat -> join(concat.parts());
      case Word.Substitution substitution -> run(substitution.script());
      case Word.Variable variable -> read(variable);
      default -> throw new AssertionError("not a Tcl word: " + word);
    };
  }

  private String read(Word.Variable variable) {
    boolean keyed = !variable.selectors().isEmpty();
    String result = keyed ? "(" + value(variable.selectors().getFirst().word()) + ")" : "V";
    if (!variable.name().equals(keyed ? "w" : "v")) {
      throw new IllegalArgumentException("unreadable");
    }
    return result;
  }
}
