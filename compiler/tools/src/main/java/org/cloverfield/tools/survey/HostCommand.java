package org.cloverfield.tools.survey;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.cloverfield.runtime.interp.call.Role;
import org.cloverfield.runtime.syntax.Word;

/**
 * A command that a project says its host has, such as {@code get_cells ?-filter expr? pattern}. Its
 * options may stand anywhere among its other arguments, and may be abbreviated.
 */
public final class HostCommand {
  /** An optional part, or an option with its value, or any other word. */
  private static final Pattern PART = Pattern.compile("\\?[^?]+\\?|-\\w\\S* [^\\s?-]\\S*|[^\\s?]+");

  private final String name;
  private final String usage;
  private final String summary;
  private final Map<String, Integer> valueCounts = new LinkedHashMap<>();
  private final List<String> requiredOptions = new ArrayList<>();
  private final List<String> parameters = new ArrayList<>();
  private final Arity arity;

  /** Throws {@code IllegalArgumentException} if the usage is malformed. */
  HostCommand(String name, String usage, String summary) {
    this.name = name;
    this.usage = usage;
    this.summary = summary;
    if (!PART.matcher(usage).replaceAll("").isBlank()) {
      throw new IllegalArgumentException("each optional part needs a ? before it and after it");
    }
    for (MatchResult part : PART.matcher(usage).results().toList()) {
      String[] words = part.group().replace("?", "").strip().split(" ", -1);
      if (words[0].startsWith("-")) {
        valueCounts.put(words[0], words.length - 1);
        if (part.group().startsWith("-")) {
          requiredOptions.add(words[0]);
        }
      } else {
        parameters.add(part.group());
      }
    }
    arity = Arity.of(String.join(" ", parameters));
  }

  public String name() {
    return name;
  }

  public String usage() {
    return usage;
  }

  public String summary() {
    return summary;
  }

  public Set<String> options() {
    return Collections.unmodifiableSet(valueCounts.keySet());
  }

  /** The options that a word spells or abbreviates. */
  public List<String> optionsLike(String word) {
    return valueCounts.containsKey(word)
        ? List.of(word)
        : valueCounts.keySet().stream().filter(each -> each.startsWith(word)).toList();
  }

  /**
   * A call's words, sorted into kinds.
   *
   * @param strays the words that look like options, and are not
   * @param missing the required options that are not given, and any that lacks its value
   */
  public record Reading(List<Argument> operands, List<Argument> strays, List<String> missing) {}

  public Reading read(List<Argument> words) {
    Reading reading =
        new Reading(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(requiredOptions));
    for (int i = 0; i < words.size(); i++) {
      Argument word = words.get(i);
      if (valueCounts.isEmpty() || !word.looksLikeOption()) {
        reading.operands().add(word);
        continue;
      }
      List<String> options = optionsLike(word.sketch(""));
      if (options.size() == 1) {
        reading.missing().remove(options.getFirst());
        i += valueCounts.getOrDefault(options.getFirst(), 0);
        if (i >= words.size()) {
          reading.missing().add(options.getFirst());
        }
      } else {
        reading.strays().add(word);
      }
    }
    return reading;
  }

  /** Whether a call may be right. A variable may hold an option, and an expansion anything. */
  public boolean admits(Reading reading) {
    List<Argument> operands = reading.operands();
    if (operands.stream().anyMatch(each -> each.word() instanceof Word.Expand)) {
      return true;
    }
    boolean mayHideOptions =
        !valueCounts.isEmpty()
            && operands.size() > arity.least()
            && operands.stream().anyMatch(each -> each.word() instanceof Word.Variable);
    return mayHideOptions || (reading.missing().isEmpty() && arity.admits(operands));
  }

  /** The names of its parameters say which are scripts or variables. */
  List<Role> rolesOf(List<Argument> words) {
    List<Role> roles = new ArrayList<>(Collections.nCopies(words.size(), Role.VALUE));
    List<Argument> operands = read(words).operands();
    int spare = operands.size() - arity.least();
    if (spare < 0 || operands.size() > arity.most()) {
      return roles;
    }
    int at = 0;
    for (String parameter : parameters) {
      boolean repeats = parameter.contains("...");
      int count =
          repeats
              ? spare
              : parameter.startsWith("?") ? Math.min(spare, parameter.split(" ", -1).length) : 1;
      spare -= repeats || parameter.startsWith("?") ? count : 0;
      Role role =
          switch (parameter.replace("?", "")) {
            case "body", "script" -> Role.SCRIPT;
            case "varName" -> Role.WRITE;
            case "varList" -> Role.WRITES;
            default -> Role.VALUE;
          };
      if (role != Role.VALUE && count == 1) {
        roles.set(words.indexOf(operands.get(at)), role);
      }
      at += count;
    }
    return roles;
  }
}
