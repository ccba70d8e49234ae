package org.cloverfield.stdlib.task;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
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
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.stdlib.interps.Alias;
import org.cloverfield.stdlib.interps.Refusal;
import org.cloverfield.stdlib.jvm.Bridge;
import org.jspecify.annotations.Nullable;

/**
 * What a program has defined, as steps that define it again in another interpreter: namespaces with
 * their variables, procedures, imports, ensembles, aliases and classes. The steps hold nothing
 * mutable. They run after the packages have been loaded.
 */
final class ProgramImage {
  private final List<Consumer<Interp>> renames = new ArrayList<>();
  private final List<Consumer<Interp>> contents = new ArrayList<>();

  /** These refer to other commands and namespaces, so they come last. */
  private final List<Consumer<Interp>> links = new ArrayList<>();

  private final Classes classes;

  ProgramImage(Interp interp) {
    Deque<Namespace> pending = new ArrayDeque<>(List.of(interp.global()));
    while (!pending.isEmpty()) {
      Namespace namespace = pending.remove();
      if (!isObjects(namespace)) {
        note(namespace);
        pending.addAll(namespace.children());
      }
    }
    classes = new Classes(interp);
  }

  private static boolean isObjects(Namespace namespace) {
    return namespace.fullName().startsWith("::oo::Obj");
  }

  /** The name of the namespace that stands for this one in a task. */
  static String homeOf(Namespace namespace) {
    return isObjects(namespace) || namespace.isDying() ? "::" : namespace.fullName();
  }

  void defineIn(Interp interp) {
    renames.forEach(step -> step.accept(interp));
    contents.forEach(step -> step.accept(interp));
    links.forEach(step -> step.accept(interp));
    classes.defineIn(interp);
  }

  private void note(Namespace namespace) {
    String name = namespace.fullName();
    List<String> exports = namespace.exports();
    contents.add(interp -> interp.global().obtain(name).setExports(exports));
    if (namespace.parent() != null) {
      for (Var variable : namespace.variables().variables()) {
        if (!variable.isLink() && Captured.orNull(variable) instanceof Captured copy) {
          String tail = variable.name().toString();
          contents.add(interp -> restore(interp.global().obtain(name), tail, copy));
        }
      }
    }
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

  /** A package has set its variables afresh, but the program may have configured it since. */
  private static void restore(Namespace namespace, String name, Captured value) {
    Var variable = namespace.variables().obtain(Text.of(name));
    boolean alike = (variable.elements() != null) == value.isArray();
    if (!variable.isLink()
        && !variable.isConstant()
        && !variable.mayRunScripts()
        && (alike || !variable.isDefined())) {
      value.storeIn(namespace.interp(), variable);
    }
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
    } else if (command instanceof Procedure procedure) {
      noteProcedure(name, procedure.lambda());
    } else if (command instanceof Alias alias) {
      noteAlias(name, alias);
    } else {
      if (entry.firstName() instanceof String first) {
        renames.add(interp -> rename(interp, first, name));
      }
      if (command instanceof Ensemble ensemble && !ensemble.isAsBuiltIn()) {
        noteEnsemble(name, ensemble);
      } else if (command != null && Bridge.importedAs(command) instanceof String className) {
        contents.add(interp -> Bridge.importInto(name.holder(interp), className));
      }
    }
  }

  private static void rename(Interp interp, String first, Name name) {
    CommandEntry entry = new Name("::" + Names.qualifiers(first), Names.tail(first)).find(interp);
    if (entry != null && name.find(interp) == null) {
      entry.rename(name.holder(interp), name.tail());
    }
  }

  private void noteProcedure(Name name, Lambda lambda) {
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
      contents.add(
          interp ->
              name.holder(interp)
                  .define(name.tail(), new Refusal(reason, "CLOVER", "TASK", "MUTABLE")));
      return;
    }
    contents.add(
        interp -> {
          ListValue opened = parts.open(interp).asList();
          Namespace holder = name.holder(interp);
          Lambda copy = new Lambda(opened.get(0), opened.get(1), dialect);
          holder.define(name.tail(), new Procedure(copy, holder));
        });
  }

  private void noteAlias(Name name, Alias alias) {
    if (alias.ownPrefix() instanceof ListValue prefix
        && Parcel.orNull(prefix) instanceof Parcel copy) {
      Dialect dialect = alias.dialect();
      links.add(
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
    contents.add(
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
