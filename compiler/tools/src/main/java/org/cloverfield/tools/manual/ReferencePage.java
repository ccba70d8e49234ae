package org.cloverfield.tools.manual;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Prints docs/commands.md. {@code scripts/update-reference} runs it. */
final class ReferencePage {
  private static final String INTRODUCTION =
      """
      # Built-in commands

      `scripts/update-reference` generates this page from the built-ins' declarations. At the prompt, `help NAME`
      shows the same text. `?word?` is optional, and `...` repeats. Tcl's commands take the options that Tcl 8.6's
      manual gives them. The bundled packages have [their own pages](packages.md).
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
    for (Manual.Entry entry : new Manual().entries()) {
      sections.computeIfAbsent(sectionOf(entry), _ -> new ArrayList<>()).add(entry);
    }
    StringBuilder page = new StringBuilder(INTRODUCTION);
    sections.forEach(
        (title, entries) -> {
          page.append("\n## ").append(title).append("\n\n| command | does |\n|---|---|\n");
          for (Manual.Entry entry : entries) {
            page.append("| `").append(cell(synopsis(entry))).append("` | ");
            page.append(cell(entry.summary())).append(" |\n");
          }
        });
    return page.toString();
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
