package org.cloverfield.tools.prompt;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.ensemble.Ensemble;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.stdlib.filesystem.WorkingDirectory;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jspecify.annotations.Nullable;

/** Completes commands, subcommands, variables and files, from the interpreter as it is now. */
record Completions(Interp interp, Dialect dialect) implements Completer {
  private static final Pattern VARIABLE_PARAMETER = Pattern.compile("\\??(\\w*[vV]ar|array)\\w*.*");

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    String word = line.word();
    List<String> before = line.words().subList(0, line.wordIndex());
    if (!before.isEmpty() && before.getFirst().equals("help")) {
      before = before.subList(1, before.size());
    }
    Command command = before.isEmpty() ? null : resolve(before);
    Set<String> names = new TreeSet<>();
    if (word.startsWith("$")) {
      String sigil = word.startsWith("$&") ? "$&" : "$";
      variables(word.substring(sigil.length())).forEach(name -> names.add(sigil + name));
    } else if (before.isEmpty()) {
      names.addAll(commands(word));
    } else if (command instanceof Ensemble ensemble) {
      names.addAll(ensemble.subcommands());
    } else if (command instanceof BuiltinCommand builtin && takesVariable(builtin)) {
      names.addAll(variables(word));
    } else {
      names.addAll(files(word));
    }
    for (String name : names) {
      boolean finished = !name.startsWith("$") && !name.endsWith("/") && !name.endsWith("::");
      if (name.startsWith(word)) {
        candidates.add(new Candidate(name, name, null, null, null, null, finished));
      }
    }
  }

  private static boolean takesVariable(BuiltinCommand builtin) {
    return builtin.name().equals("unset") || VARIABLE_PARAMETER.matcher(builtin.usage()).matches();
  }

  /** The command whose first argument follows these words, or null. */
  private @Nullable Command resolve(List<String> words) {
    Scope scope = interp.global().scope(dialect);
    CommandEntry entry = scope.find(words.getFirst());
    for (String word : words.subList(1, words.size())) {
      ListValue target =
          entry != null && entry.origin().command() instanceof Ensemble ensemble
              ? ensemble.target(word)
              : null;
      entry = target == null || target.size() != 1 ? null : scope.find(target.get(0).toString());
    }
    return entry == null ? null : entry.origin().command();
  }

  private List<String> commands(String word) {
    List<String> names =
        members(word, holder -> holder.commands().stream().map(CommandEntry::name));
    Namespace clover = interp.global().find("clover");
    if (dialect == Dialect.CLF && clover != null) {
      clover.commands().forEach(entry -> names.add(entry.name()));
    }
    return names;
  }

  private List<String> variables(String word) {
    return members(
        word,
        holder ->
            holder.variables().variables().stream()
                .filter(Var::isDefined)
                .map(variable -> variable.name().toString()));
  }

  /** The members and children of the namespace that a word is in, spelt as the word begins. */
  private List<String> members(String word, Function<Namespace, Stream<String>> listing) {
    String prefix = word.substring(0, word.length() - Names.tail(word).length());
    Namespace holder = interp.global().find(Names.qualifiers(word));
    List<String> names = new ArrayList<>();
    if (holder != null) {
      listing.apply(holder).forEach(name -> names.add(prefix + name));
      holder.children().forEach(child -> names.add(prefix + child.name() + "::"));
    }
    return names;
  }

  private List<String> files(String word) {
    String folder = word.substring(0, word.lastIndexOf('/') + 1);
    File[] files;
    try {
      files =
          WorkingDirectory.resolve(interp, folder.isEmpty() ? "." : folder).toFile().listFiles();
    } catch (IOException | ScriptError noSuchFolder) {
      return List.of();
    }
    boolean hidden = word.startsWith(".", folder.length());
    return Arrays.stream(files == null ? new File[0] : files)
        .filter(file -> hidden || !file.getName().startsWith("."))
        .map(file -> folder + file.getName() + (file.isDirectory() ? "/" : ""))
        .toList();
  }
}
