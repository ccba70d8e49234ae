package org.cloverfield.stdlib.core;

import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.syntax.Template;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/**
 * The command {@code subst}. The engine lowers its text, unless there is nothing in that to run.
 */
public final class SubstCommand {
  /** Which substitutions are made. */
  public record Options(boolean backslashes, boolean commands, boolean variables) {
    /** Reads the words from {@code first} up to the last, which is the text. */
    public static Options of(Value[] words, int first) {
      Options options = new Options(true, true, true);
      for (int i = first; i < words.length - 1; i++) {
        String option =
            Usage.option(words[i], "option", "-nobackslashes", "-nocommands", "-novariables");
        options =
            new Options(
                options.backslashes && !option.equals("-nobackslashes"),
                options.commands && !option.equals("-nocommands"),
                options.variables && !option.equals("-novariables"));
      }
      return options;
    }

    public Template parse(String text, Dialect dialect) {
      return ScriptParser.parseSubst(text, dialect, backslashes, commands, variables);
    }
  }

  private SubstCommand() {}

  @Safe
  @Builtin(
      name = "subst",
      usage = "?-nobackslashes? ?-nocommands? ?-novariables? string",
      summary = "Substitutes variables, commands and backslashes in text.",
      example = "set a 1; subst -nocommands {$a [b]} => 1 [b]",
      roles = "TEXT* TEMPLATE",
      options =
          """
          -nobackslashes: Leaves backslashes as they are.
          -nocommands: Leaves brackets as they are.
          -novariables: Leaves dollar signs as they are.
          """)
  static Value subst(Interp interp, Call call) {
    Value[] words = call.words();
    if (words.length == 1) {
      throw call.wrongArguments();
    }
    Options options = Options.of(words, 1);
    String text = words[words.length - 1].toString();
    if ((options.commands() && text.indexOf('[') >= 0)
        || (options.variables() && text.indexOf('$') >= 0)) {
      return interp.engine().control(interp, call.command(), words);
    }
    if (!options.backslashes() || text.indexOf('\\') < 0) {
      return words[words.length - 1].asText();
    }
    List<Word> parts = options.parse(text, interp.dialect()).parts();
    return parts.isEmpty() ? Text.EMPTY : Text.of(((Word.Literal) parts.getFirst()).text());
  }
}
