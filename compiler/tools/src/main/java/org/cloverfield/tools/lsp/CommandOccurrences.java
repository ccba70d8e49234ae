package org.cloverfield.tools.lsp;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.tools.lsp.Occurrence.Symbol;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Site;

/** The places in a file that name a command or a method. */
final class CommandOccurrences {
  private final FileView view;
  private final List<Occurrence> found = new ArrayList<>();

  private CommandOccurrences(FileView view) {
    this.view = view;
  }

  static List<Occurrence> in(FileView view) {
    CommandOccurrences all = new CommandOccurrences(view);
    view.survey().calls().forEach(all::visit);
    return all.found;
  }

  private void visit(Call call) {
    Site site = call.site();
    List<Argument> words = call.arguments();
    if (call.name().size() > 1 || call.target() == null) {
      addUse(site, call.head());
    }
    if (call.target() instanceof String target) {
      add(Symbol.command(target), call.name().getLast(), false);
    }
    if (definesMethod(call)) {
      addMethod(words.get(words.size() - 3), true);
    } else if (call.head().is("my") || call.head().word() instanceof Word.Variable) {
      words.stream().limit(1).forEach(word -> addMethod(word, false));
    }
    for (int i = 0; i < words.size(); i++) {
      Argument word = words.get(i);
      if (isDefinition(call, i)) {
        Site home = call.is("interp alias") ? Site.topLevel() : site;
        add(Symbol.command(home.qualify(call.sketch(i))), word, true);
      } else if (call.is("namespace export")) {
        add(Symbol.command(site.qualify(call.sketch(i))), word, false);
      } else if (isCommandName(call, i) && !word.isBraced()) {
        addUse(site, word);
      } else if (word.word() instanceof Word.Parenthesized
          && !call.roles().get(i).equals(Role.PARAMETERS)
          && !call.roles().get(i).equals(Role.WRITES)) {
        word.parts().stream().limit(1).forEach(first -> addUse(site, first));
      }
    }
  }

  /** As in a class, where the word may follow {@code oo::define} and a name. */
  static boolean definesMethod(Call call) {
    List<Argument> words = call.arguments();
    return words.size() == 3
        ? call.head().is("method", "classmethod")
        : words.size() == 5 && call.is("oo::define", "oo::objdefine") && words.get(1).is("method");
  }

  private static boolean isDefinition(Call call, int index) {
    return switch (call.builtin()) {
      case "proc", "coroutine" -> index == 0;
      case "rename" -> index == 1;
      case "interp alias" -> index == 1 && call.arguments().size() > 3;
      default ->
          index == 1
              && call.sketch(0).equals("create")
              && (call.builtin().isEmpty() || call.builtin().startsWith("oo::"));
    };
  }

  private static boolean isCommandName(Call call, int index) {
    return switch (call.builtin()) {
      case "list",
          "tailcall",
          "yieldto",
          "rename",
          "task spawn",
          "sequence from",
          "namespace origin",
          "info args",
          "info body",
          "info default",
          "info commands",
          "info procs",
          "oo::define",
          "oo::objdefine" ->
          index == 0;
      case "coroutine", "oo::define::forward", "sequence map", "sequence filter" -> index == 1;
      case "interp alias" -> index == 3;
      case "trace add", "trace remove" ->
          index == 3 || (index == 1 && !call.sketch(0).startsWith("v"));
      case "namespace import" -> true;
      case "namespace which" -> !call.sketch(0).startsWith("-v");
      default ->
          call.head().is("superclass", "mixin")
              || call.roles().get(index) == Role.SCRIPT_PART
                  && (index == 0 || call.roles().get(index - 1) != Role.SCRIPT_PART)
              || call.sketch(index - 1).matches("-(\\w*command|server)");
    };
  }

  private void addUse(Site site, Argument word) {
    if (word.literal() instanceof String name
        && view.resolver().find(name, site, view.file().dialect()) instanceof String target) {
      add(Symbol.command(target), word, false);
    }
  }

  private void addMethod(Argument word, boolean defines) {
    add(new Symbol(Occurrence.Kind.METHOD, word.sketch(""), Symbol.NO_OWNER), word, defines);
  }

  private void add(Symbol symbol, Argument word, boolean defines) {
    if (word.literal() instanceof String name
        && Occurrence.within(symbol, name, view.file(), word.start(), word.end(), defines)
            instanceof Occurrence place) {
      found.add(place);
    }
  }
}
