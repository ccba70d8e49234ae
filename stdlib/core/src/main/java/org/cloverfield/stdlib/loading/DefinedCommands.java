package org.cloverfield.stdlib.loading;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Command;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.Script;
import org.cloverfield.runtime.syntax.ScriptParser;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;

/**
 * Finds the commands that a script defines, for {@code auto_mkindex}, without running it: those
 * with literal names, at its top level or within {@code namespace eval}.
 */
final class DefinedCommands {
  private final Interp interp;
  private final Dialect dialect;
  private final ListValue.Builder names = new ListValue.Builder();

  private DefinedCommands(Interp interp, Dialect dialect) {
    this.interp = interp;
    this.dialect = dialect;
  }

  /** The names as {@code auto_index} has them. */
  @Builtin(name = "::tcl::DefinedCommands", usage = "script isCloverfield")
  static ListValue find(Interp interp, String script, boolean isCloverfield) {
    DefinedCommands found = new DefinedCommands(interp, isCloverfield ? Dialect.CLF : Dialect.TCL);
    found.scan(script, "::");
    return found.names.build();
  }

  private void scan(String text, String namespace) {
    Script script = ScriptParser.parse(text, dialect);
    if (script.error() != null) {
      throw new ScriptError(script.error().getMessage());
    }
    int depth = interp.enter();
    try {
      for (Command command : script.commands()) {
        scan(leadingLiterals(command), namespace);
      }
    } finally {
      interp.leave(depth);
    }
  }

  private static List<String> leadingLiterals(Command command) {
    List<String> words = new ArrayList<>();
    for (Word word : command.words()) {
      if (!(word instanceof Word.Literal literal)) {
        break;
      }
      String text = literal.text();
      words.add(words.isEmpty() && text.startsWith("::") ? text.substring(2) : text);
    }
    return words;
  }

  private void scan(List<String> words, String namespace) {
    if (matches(words, 2, "proc")) {
      add(words.get(1), namespace);
    } else if (matches(words, 3, "oo::class", "create") || matches(words, 3, "class", "create")) {
      add(words.get(2), namespace);
    } else if (matches(words, 3, "namespace", "ensemble", "create")) {
      int option = words.indexOf("-command");
      add(option > 0 && option + 1 < words.size() ? words.get(option + 1) : namespace, namespace);
    } else if (matches(words, 4, "namespace", "eval")) {
      String name = words.get(2);
      scan(
          String.join(" ", words.subList(3, words.size())),
          name.startsWith("::") ? name : (namespace.equals("::") ? "" : namespace) + "::" + name);
    }
  }

  private static boolean matches(List<String> words, int fewest, String... start) {
    return words.size() >= fewest && words.subList(0, start.length).equals(List.of(start));
  }

  private void add(String name, String namespace) {
    names.add(AutoLoader.qualify(name, namespace).get(0));
  }
}
