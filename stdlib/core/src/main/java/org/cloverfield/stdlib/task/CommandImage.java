package org.cloverfield.stdlib.task;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Lambda;
import org.cloverfield.runtime.interp.call.Procedure;
import org.cloverfield.runtime.interp.ensemble.Ensemble;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.interps.Alias;
import org.cloverfield.stdlib.interps.Refusal;
import org.cloverfield.stdlib.jvm.Bridge;
import org.jspecify.annotations.Nullable;

/** One namespace's commands and how it finds others, as any thread may define them again. */
final class CommandImage {
  /** These come before all else. */
  final List<Consumer<Interp>> renames = new ArrayList<>();

  /** These show outside the namespace, so they cannot wait until it is used. */
  final List<Consumer<Interp>> registrations = new ArrayList<>();

  private final List<String> exports;
  private final Map<String, Integer> numbers = new LinkedHashMap<>();
  private final List<Function<Namespace, Command>> procedures = new ArrayList<>();
  private final List<Consumer<Interp>> ensembles = new ArrayList<>();

  /** These refer to other commands and namespaces. */
  private final List<Consumer<Interp>> links = new ArrayList<>();

  CommandImage(Namespace namespace) {
    String name = namespace.fullName();
    exports = namespace.exports();
    if (!namespace.path().isEmpty()) {
      List<String> path = namespace.path().stream().map(ProgramImage::homeOf).toList();
      links.add(
          interp ->
              interp
                  .global()
                  .obtain(name)
                  .setPath(path.stream().map(interp.global()::obtain).toList()));
    }
    if (namespace.unknownHandler() instanceof ListValue handler
        && Parcel.orNull(handler) instanceof Parcel copy) {
      links.add(
          interp -> interp.global().obtain(name).setUnknownHandler(copy.open(interp).asList()));
    }
    for (CommandEntry entry : namespace.enteredCommands()) {
      note(new Name(name, entry.name()), entry);
    }
  }

  /** All that an image of a namespace's commands depends on. */
  static List<Object> witnesses(Namespace namespace) {
    List<CommandEntry> entries = namespace.enteredCommands();
    List<Object> all = new ArrayList<>(2 * entries.size());
    all.addAll(namespace.exports());
    all.addAll(namespace.path());
    if (namespace.unknownHandler() instanceof ListValue handler) {
      all.add(handler);
    }
    for (CommandEntry entry : entries) {
      Command command = entry.madeCommand();
      if (entry.importedFrom() != null) {
        all.add(entry.origin().fullName());
      } else if (command instanceof Ensemble ensemble && !ensemble.isAsBuiltIn()) {
        all.add(ensemble.settings());
      } else if (!entry.isProcedure()
          && !(command instanceof Alias)
          && entry.firstName() == null
          && Bridge.copierOf(command) == null) {
        continue;
      }
      all.add(entry);
      all.add(entry.name());
    }
    return all;
  }

  /** Each procedure is made at its first use, unless it must replace a command. */
  void defineIn(Namespace holder) {
    holder.setExports(exports);
    if (holder.hasCommands()) {
      numbers.forEach(
          (name, number) -> {
            if (holder.command(name) != null) {
              holder.define(name, procedures.get(number).apply(holder));
            }
          });
    }
    if (!numbers.isEmpty()) {
      holder.inherit(new Namespace.Stock(new Maker(procedures, holder), numbers));
    }
    ensembles.forEach(step -> step.accept(holder.interp()));
  }

  void link(Interp interp) {
    links.forEach(step -> step.accept(interp));
  }

  private record Maker(List<Function<Namespace, Command>> procedures, Namespace holder)
      implements CommandEntry.Factory {
    @Override
    public Command create(Interp interp, int index) {
      return procedures.get(index).apply(holder);
    }

    @Override
    public boolean makesProcedures() {
      return true;
    }
  }

  private static Function<Namespace, Command> describe(Name name, Lambda lambda) {
    ListValue.Builder parameters = new ListValue.Builder();
    for (int i = 0; i < lambda.parameterCount(); i++) {
      Value fallback = lambda.parameterDefault(i);
      Value parameter = Text.of(lambda.parameterName(i).toString());
      parameters.add(
          fallback == null ? ListValue.of(parameter) : ListValue.of(parameter, fallback));
    }
    Dialect dialect = lambda.dialect();
    Parcel parts;
    try {
      parts =
          Parcel.of(
              ListValue.of(parameters.build(), lambda.script()),
              "procedure \"" + name.tail() + "\"");
    } catch (ScriptError refused) {
      // Only a task that calls it need fail.
      String reason = refused.getMessage();
      return _ -> new Refusal(reason, "CLOVER", "TASK", "MUTABLE");
    }
    return holder -> {
      ListValue opened = parts.open(holder.interp()).asList();
      return new Procedure(new Lambda(opened.get(0), opened.get(1), dialect), holder);
    };
  }

  private record Name(String namespace, String tail) {
    static Name of(CommandEntry entry) {
      return new Name(entry.namespace().fullName(), entry.name());
    }

    Namespace holder(Interp interp) {
      return interp.global().obtain(namespace);
    }

    @Nullable CommandEntry find(Interp interp) {
      Namespace holder = interp.global().find(namespace);
      return holder == null ? null : holder.command(tail);
    }
  }

  private void note(Name name, CommandEntry entry) {
    Command command = entry.madeCommand();
    if (entry.importedFrom() != null) {
      Name source = Name.of(entry.origin());
      links.add(
          interp -> {
            if (name.find(interp) == null && source.find(interp) instanceof CommandEntry found) {
              name.holder(interp).defineImport(name.tail(), found);
            }
          });
    } else if (entry.isProcedure() && entry.command() instanceof Procedure procedure) {
      numbers.put(name.tail(), procedures.size());
      procedures.add(describe(name, procedure.lambda()));
    } else if (command instanceof Alias alias) {
      noteAlias(name, alias);
    } else {
      if (entry.firstName() instanceof String first) {
        renames.add(interp -> rename(interp, first, name));
      }
      if (command instanceof Ensemble ensemble && !ensemble.isAsBuiltIn()) {
        noteEnsemble(name, ensemble);
      } else if (Bridge.copierOf(command) instanceof BiConsumer<Namespace, String> copier) {
        registrations.add(interp -> copier.accept(name.holder(interp), name.tail()));
      }
    }
  }

  private static void rename(Interp interp, String first, Name name) {
    CommandEntry entry = new Name("::" + Names.qualifiers(first), Names.tail(first)).find(interp);
    if (entry != null && name.find(interp) == null) {
      entry.rename(name.holder(interp), name.tail());
    }
  }

  private void noteAlias(Name name, Alias alias) {
    if (alias.ownPrefix() instanceof ListValue prefix
        && Parcel.orNull(prefix) instanceof Parcel copy) {
      Dialect dialect = alias.dialect();
      registrations.add(
          interp -> {
            interp.switchDialect(dialect);
            Alias.createOwn(
                interp, name.holder(interp).qualify(name.tail()), copy.open(interp).asList());
          });
    }
  }

  private void noteEnsemble(Name name, Ensemble ensemble) {
    Ensemble.Settings old = ensemble.settings();
    Parcel copy =
        Parcel.orNull(ListValue.of(old.map(), old.subcommands(), old.parameters(), old.unknown()));
    if (copy == null) {
      return;
    }
    String home = ensemble.namespace().fullName();
    boolean prefixes = old.prefixes();
    ensembles.add(
        interp -> {
          ListValue parts = copy.open(interp).asList();
          var settings =
              new Ensemble.Settings(
                  parts.get(0).asDict(),
                  parts.get(1).asList(),
                  parts.get(2).asList(),
                  parts.get(3).asList(),
                  prefixes);
          if (name.find(interp) instanceof CommandEntry known
              && known.command() instanceof Ensemble present) {
            present.configure(settings);
          } else {
            Namespace namespace = interp.global().obtain(home);
            name.holder(interp).define(name.tail(), new Ensemble(namespace, settings));
          }
        });
  }
}
