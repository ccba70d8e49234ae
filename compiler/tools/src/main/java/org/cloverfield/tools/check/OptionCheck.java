package org.cloverfield.tools.check;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.stdlib.text.Spelling;
import org.cloverfield.tools.manual.Manual;
import org.cloverfield.tools.manual.OptionHelp;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Arity;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.HostCommand;
import org.cloverfield.tools.survey.Resolver;

/** Wrong options of built-ins, and wrong calls of the commands that a host declares. */
final class OptionCheck {
  /** Where a usage begins to speak of options. */
  private static final Pattern OPTIONS = Pattern.compile("\\?(-|switches|option)");

  /** How a built-in's options stand between its operands. */
  private record Layout(int before, int after, Map<String, Integer> valueCounts) {}

  private final Resolver resolver;
  private final Map<String, Layout> layouts = new HashMap<>();

  OptionCheck(Resolver resolver) {
    this.resolver = resolver;
    for (Manual.Entry entry : new Manual().allEntries()) {
      Matcher start = OPTIONS.matcher(entry.usage());
      if (!entry.options().isEmpty() && start.find()) {
        Map<String, Integer> valueCounts = new HashMap<>();
        entry.options().stream()
            .filter(option -> option.name().startsWith("-"))
            .forEach(option -> valueCounts.put(option.name(), option.valueCount()));
        int before = Arity.of(entry.usage().substring(0, start.start()).strip()).least();
        // The usage of switch shows its arms as optional.
        int after = entry.name().equals("switch") ? 2 : Arity.of(entry.usage()).least() - before;
        layouts.put(entry.name(), new Layout(before, after, valueCounts));
      }
    }
  }

  void check(Call call, Findings findings) {
    String target = call.target();
    if (target == null || resolver.definitions().isAltered(target)) {
      return;
    }
    if (layouts.get(call.builtin()) instanceof Layout layout) {
      checkBuiltin(call, layout, findings);
    } else if (resolver.host().find(target) instanceof HostCommand hosted
        && resolver.definitions().definitionsOf(target).isEmpty()) {
      checkHosted(call, hosted, findings);
    }
  }

  private static void checkBuiltin(Call call, Layout layout, Findings findings) {
    List<Argument> words = call.arguments();
    Set<String> names = layout.valueCounts().keySet();
    for (int i = 0; i < words.size() - layout.after(); i++) {
      Argument word = words.get(i);
      if (word.word() instanceof Word.Expand) {
        return;
      } else if (i < layout.before()) {
        continue;
      } else if (!word.looksLikeOption()) {
        // Pairs of a number and a unit come before the options of "clock add".
        if (!call.is("clock add")) {
          return;
        }
        i++;
        continue;
      }
      String name = word.sketch("");
      List<String> matches =
          names.contains(name)
              ? List.of(name)
              : names.stream().filter(each -> each.startsWith(name)).sorted().toList();
      if (matches.size() == 1) {
        i += layout.valueCounts().getOrDefault(matches.getFirst(), 0);
      } else if (!names.contains(OptionHelp.OTHERS)) {
        findings.error(
            call.site(), word.start(), "unknown-option", message(call, name, matches, names));
        return;
      } else if (name.length() > 4
          && names.stream().anyMatch(each -> Spelling.distance(name, each) == 1)) {
        findings.warning(word.start(), "unknown-option", message(call, name, matches, names));
        return;
      } else {
        i++;
      }
    }
  }

  private static void checkHosted(Call call, HostCommand hosted, Findings findings) {
    HostCommand.Reading reading = hosted.read(call.arguments());
    for (Argument stray : reading.strays()) {
      String name = stray.sketch("");
      findings.error(
          call.site(),
          stray.start(),
          "unknown-option",
          message(call, name, hosted.optionsLike(name), hosted.options()));
    }
    if (reading.strays().isEmpty() && !hosted.admits(reading)) {
      String usage = (call.written(" ") + " " + hosted.usage()).strip();
      findings.error(
          call.site(),
          call.head().start(),
          "argument-count",
          "wrong # args: should be \"" + usage + "\"");
    }
  }

  private static String message(Call call, String name, List<String> matches, Set<String> names) {
    return Findings.withGuess(
        (matches.isEmpty() ? "unknown" : "ambiguous")
            + " option \""
            + name
            + "\" of \""
            + call.written(" ")
            + "\"",
        matches.isEmpty() ? Spelling.nearest(name, names) : matches);
  }
}
