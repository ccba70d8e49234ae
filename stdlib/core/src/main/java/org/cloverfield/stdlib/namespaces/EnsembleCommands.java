package org.cloverfield.stdlib.namespaces;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.ensemble.Ensemble;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** {@code namespace ensemble}. */
@Safe
final class EnsembleCommands {
  private static final String[] CREATE_OPTIONS = {
    "-command", "-map", "-parameters", "-prefixes", "-subcommands", "-unknown"
  };
  private static final String[] OPTIONS = {
    "-map", "-namespace", "-parameters", "-prefixes", "-subcommands", "-unknown"
  };

  private EnsembleCommands() {}

  @Builtin(
      name = "namespace ensemble",
      usage = "subcommand ?arg ...?",
      summary = "Makes, configures or tests for a command with subcommands.",
      example =
          "namespace eval geo {proc one {} {return 1}; namespace export one; namespace ensemble"
              + " create}; geo one => 1",
      options =
          """
          create: Makes the current namespace an ensemble, with the options below.
          configure command: Reads or sets an ensemble's options.
          exists command: Tests whether a command is an ensemble.
          -command name: For create: names the command, if not after the namespace.
          -subcommands list: Names the subcommands, if they are not the exported commands.
          -map dict: Gives the command prefix that each subcommand stands for.
          -parameters list: Names the arguments that come before the subcommand.
          -prefixes boolean: Says whether a subcommand may be abbreviated.
          -unknown prefix: Is called for a subcommand that is not there.
          -namespace: For configure: reads the ensemble's namespace.
          """)
  static Value ensemble(Interp interp, Call call, Value subcommand, Value... words) {
    if (interp.frame().namespace().isDying()) {
      throw new ScriptError(
          "tried to manipulate ensemble of deleted namespace", "TCL", "ENSEMBLE", "DEAD");
    }
    String chosen = Usage.option(subcommand, "subcommand", "configure", "create", "exists");
    if (chosen.equals("create")) {
      if (words.length % 2 != 0) {
        throw call.wrongArguments("create ?option value ...?");
      }
      return create(interp, words);
    }
    if (chosen.equals("exists")) {
      if (words.length != 1) {
        throw call.wrongArguments("exists cmdname");
      }
      return Int.of(ensembleOf(interp.scope().find(words[0].toString())) != null);
    }
    if (words.length != 2 && words.length % 2 == 0) {
      throw call.wrongArguments("configure cmdname ?-option value ...? ?arg ...?");
    }
    return configure(interp, require(interp, words[0].toString()), words);
  }

  private static @Nullable Ensemble ensembleOf(@Nullable CommandEntry entry) {
    return entry != null && entry.command() instanceof Ensemble found && found.isConfigurable()
        ? found
        : null;
  }

  private static Ensemble require(Interp interp, String name) {
    CommandEntry entry = interp.scope().find(name);
    if (entry == null) {
      throw new ScriptError("unknown command \"" + name + "\"", "TCL", "LOOKUP", "COMMAND", name);
    }
    Ensemble ensemble = ensembleOf(entry);
    if (ensemble == null) {
      throw new ScriptError(
          "\"" + name + "\" is not an ensemble command", "TCL", "LOOKUP", "ENSEMBLE", name);
    }
    return ensemble;
  }

  private static Value create(Interp interp, Value[] words) {
    Namespace namespace = interp.frame().namespace();
    String name = namespace.fullName();
    Ensemble.Settings settings = Ensemble.Settings.DEFAULT;
    for (int i = 0; i < words.length; i += 2) {
      String option = Usage.option(words[i], "option", CREATE_OPTIONS);
      if (option.equals("-command")) {
        name = words[i + 1].toString();
      } else {
        settings = with(settings, option, words[i + 1], namespace);
      }
    }
    CommandEntry entry =
        namespace.obtainHolder(name).define(Names.tail(name), new Ensemble(namespace, settings));
    namespace.onDelete(new Removal(entry));
    return entry.fullNameValue();
  }

  /** An ensemble goes with its namespace, wherever its command is. */
  private record Removal(CommandEntry entry) implements Namespace.DeletionHook {
    @Override
    public void namespaceDeleted() {
      entry.delete();
    }
  }

  private static Value configure(Interp interp, Ensemble ensemble, Value[] words) {
    if (words.length == 1) {
      ListValue.Builder all = new ListValue.Builder();
      for (String option : OPTIONS) {
        all.add(option).add(setting(ensemble, option));
      }
      return all.build();
    }
    if (words.length == 2) {
      return setting(ensemble, Usage.option(words[1], "option", OPTIONS));
    }
    Ensemble.Settings settings = ensemble.settings();
    for (int i = 1; i < words.length; i += 2) {
      String option = Usage.option(words[i], "option", OPTIONS);
      if (option.equals("-namespace")) {
        throw new ScriptError("option -namespace is read-only", "TCL", "ENSEMBLE", "READ_ONLY");
      }
      settings = with(settings, option, words[i + 1], interp.frame().namespace());
    }
    ensemble.configure(settings);
    return Text.EMPTY;
  }

  private static Value setting(Ensemble ensemble, String option) {
    Ensemble.Settings settings = ensemble.settings();
    return switch (option) {
      case "-map" -> settings.map();
      case "-namespace" -> Text.of(ensemble.namespace().fullName());
      case "-parameters" -> settings.parameters();
      case "-prefixes" -> Int.of(settings.prefixes());
      case "-subcommands" -> settings.subcommands();
      default -> settings.unknown();
    };
  }

  private static Ensemble.Settings with(
      Ensemble.Settings old, String option, Value value, Namespace current) {
    return new Ensemble.Settings(
        option.equals("-map") ? qualified(value.asDict(), current) : old.map(),
        option.equals("-subcommands") ? value.asList().shared() : old.subcommands(),
        option.equals("-parameters") ? value.asList().shared() : old.parameters(),
        option.equals("-unknown") ? value.asList().shared() : old.unknown(),
        option.equals("-prefixes") ? value.asBoolean() : old.prefixes());
  }

  private static DictValue qualified(DictValue map, Namespace current) {
    ListValue pairs = map.shared().asList();
    DictValue result = map;
    for (int i = 0; i < pairs.size(); i += 2) {
      ListValue target = pairs.get(i + 1).asList();
      if (target.isEmpty()) {
        throw new ScriptError(
            "ensemble subcommand implementations must be non-empty lists",
            "TCL",
            "ENSEMBLE",
            "EMPTY_TARGET");
      }
      String name = target.get(0).toString();
      if (!Names.isAbsolute(name)) {
        result = result.put(pairs.get(i), target.set(0, Text.of(current.qualify(name))).shared());
      }
    }
    return result.shared();
  }
}
