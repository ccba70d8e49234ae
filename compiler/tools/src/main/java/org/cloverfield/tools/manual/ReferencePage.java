package org.cloverfield.tools.manual;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Prints docs/commands.md. {@code scripts/update-reference} runs it. */
final class ReferencePage {
  private static final String INTRODUCTION =
      """
      # Built-in commands

      `scripts/update-reference` generates this page from the built-ins' declarations. At the prompt, `help NAME`
      shows the same text. `?word?` is optional, and `...` repeats. A command's options and keywords follow it. In the examples,
      `notes.txt` has the lines `one` and `two`. The bundled packages also have [their own pages](packages.md).
      """;

  private static final String FUNCTIONS = "tcl::mathfunc::";

  private ReferencePage() {}

  public static void main(String[] arguments) {
    System.out.writeBytes(text().getBytes(StandardCharsets.UTF_8));
    System.out.flush();
  }

  static String text() {
    Map<String, List<Manual.Entry>> sections = new LinkedHashMap<>();
    sections.put("Cloverfield", new ArrayList<>());
    sections.put("Tcl", new ArrayList<>());
    Manual manual = new Manual();
    for (Manual.Entry entry : manual.entries()) {
      sections.computeIfAbsent(sectionOf(entry), _ -> new ArrayList<>()).add(entry);
    }
    StringBuilder page = new StringBuilder(INTRODUCTION);
    sections.forEach((title, entries) -> page.append("\n## " + title + "\n\n" + table(entries)));
    for (Topic topic : manual.topics()) {
      page.append(
          "\n## "
              + (topic.isPackage() ? "Package `" + topic.name() + "`" : "Modifiers")
              + "\n\n"
              + cell(topic.summary())
              + "\n\n");
      if (topic.example() instanceof Example example) {
        page.append(example.transcript().indent(4) + "\n");
      }
      page.append(table(topic.entries()));
    }
    return page.toString();
  }

  private static String table(List<Manual.Entry> entries) {
    StringBuilder table = new StringBuilder("| command | does | example |\n|---|---|---|\n");
    for (Manual.Entry entry : entries) {
      String shown = "";
      if (entry.example() instanceof Example example) {
        shown =
            code(example.script())
                + (example.result() == null ? "" : " gives " + code(example.result()));
      }
      table.append(
          "| " + code(synopsis(entry)) + " | " + cell(entry.summary()) + " | " + shown + " |\n");
      for (OptionHelp option : entry.options()) {
        table.append(
            "| &emsp;" + code(option.synopsis()) + " | " + cell(option.summary()) + " | |\n");
      }
    }
    return table.toString();
  }

  private static String code(String text) {
    return text.lines().map(line -> "`" + cell(line) + "`").collect(Collectors.joining("<br>"));
  }

  private static String sectionOf(Manual.Entry entry) {
    if (entry.cloverOnly()) {
      return "Cloverfield";
    } else if (entry.name().startsWith("oo::")) {
      return "TclOO";
    } else if (entry.name().startsWith(FUNCTIONS)) {
      return "Functions of `expr`";
    } else if (entry.name().startsWith("tcl::mathop::")) {
      return "Operators as commands";
    }
    return entry.name().contains(" ") ? "`" + entry.command() + "`" : "Tcl";
  }

  /** A function is shown as an expression calls it. */
  private static String synopsis(Manual.Entry entry) {
    return entry.name().startsWith(FUNCTIONS)
        ? entry.name().substring(FUNCTIONS.length())
            + "("
            + entry.usage().replace("?value ...?", "...").replace(" ", ", ")
            + ")"
        : entry.synopsis();
  }

  private static String cell(String text) {
    return text.replace("|", "\\|");
  }
}
