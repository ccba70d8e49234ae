package org.cloverfield.tools.survey;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.source.ScriptText;
import org.jspecify.annotations.Nullable;

/** The commands, variables and packages that a program's host gives it, as files declare them. */
public final class HostCommands {
  /** The name of a project's declarations, which hold for its folder and all below. */
  public static final String FILE_NAME = ".clover-commands";

  private final Map<String, HostCommand> commands = new HashMap<>();
  private final Set<String> variables = new HashSet<>();
  private final Set<String> packages = new HashSet<>();
  private final Set<Path> searched = new HashSet<>();
  private final List<Finding> faults = new ArrayList<>();

  HostCommands() {}

  /** Reads the declarations in a folder and in those above it, unless it has done so. */
  public void search(Path folder) {
    for (Path at = folder; at != null && searched.add(at); at = at.getParent()) {
      Path file = at.resolve(FILE_NAME);
      try {
        if (Files.exists(file)) {
          declare(
              file.toString(),
              ScriptText.decodeLeniently(Files.readAllBytes(file), file.toString()));
        }
      } catch (IOException failure) {
        fault(file.toString(), 1, Errno.of(failure).error("couldn't read it").getMessage());
      } catch (ScriptError failure) {
        fault(file.toString(), 1, failure.getMessage());
      }
    }
  }

  /** Adds the declarations in some text. An earlier one of the same command stays. */
  public void declare(String path, String text) {
    List<String> comment = new ArrayList<>();
    List<String> lines = text.lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      int number = i + 1;
      StringBuilder line = new StringBuilder(lines.get(i));
      while (lines.get(i).endsWith("\\") && i + 1 < lines.size()) {
        line.replace(line.length() - 1, line.length(), " ").append(lines.get(++i));
      }
      if (line.indexOf("#") == 0) {
        comment.add(line.substring(1).strip());
        continue;
      }
      try {
        add(List.of(line.toString().split("\\s+", -1)), String.join(" ", comment));
      } catch (IllegalArgumentException malformed) {
        fault(path, number, String.valueOf(malformed.getMessage()));
      }
      comment.clear();
    }
  }

  private void add(List<String> words, String summary) {
    String name = words.getFirst();
    if (name.startsWith("$")) {
      words.forEach(word -> variables.add(Names.tail(word.replace("$", ""))));
    } else if (name.equals("package")) {
      packages.addAll(words.subList(1, words.size()));
    } else if (!name.isEmpty()) {
      commands.putIfAbsent(
          Site.topLevel().qualify(name),
          new HostCommand(name, String.join(" ", words.subList(1, words.size())), summary));
    }
  }

  private void fault(String path, int line, String message) {
    faults.add(new Finding(path, line, 1, Finding.Severity.ERROR, "declaration", message));
  }

  /** What is wrong with the declarations. */
  public List<Finding> faults() {
    return List.copyOf(faults);
  }

  /** The command of a full name, or null. */
  public @Nullable HostCommand find(String name) {
    return commands.get(name);
  }

  /** The simple names of a namespace's commands. */
  public List<String> commandsIn(String namespace) {
    return commands.keySet().stream()
        .filter(name -> Names.qualifiers(name).equals(namespace))
        .map(Names::tail)
        .toList();
  }

  /** The variables, by the tails of their names. */
  public Set<String> variables() {
    return Collections.unmodifiableSet(variables);
  }

  public Set<String> packages() {
    return Collections.unmodifiableSet(packages);
  }
}
