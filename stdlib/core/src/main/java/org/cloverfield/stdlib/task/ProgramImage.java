package org.cloverfield.stdlib.task;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.Namespace;

/**
 * What a program has defined, in a form that any thread may define again: namespaces with their
 * variables, procedures, imports, ensembles and aliases. It holds nothing mutable, so tasks share
 * it. A task makes each namespace and each procedure when it first uses that.
 */
final class ProgramImage implements Consumer<Namespace> {
  /** The full names of the variables that cannot cross, here and below. */
  final List<String> lost = new ArrayList<>();

  private final CommandImage commands;
  private final VariableImage variables;
  private final Map<String, ProgramImage> children;
  private final List<Consumer<Interp>> renames = new ArrayList<>();
  private final List<Consumer<Interp>> registrations = new ArrayList<>();

  /** The images of one namespace that were last taken. */
  static final class Latest {
    private final Memo<CommandImage> commands = new Memo<>();
    private final Memo<VariableImage> variables = new Memo<>();
    private final Memo<ProgramImage> whole = new Memo<>();
    private Map<Namespace, Latest> children = Map.of();
  }

  private ProgramImage(
      CommandImage commands, VariableImage variables, Map<String, ProgramImage> children) {
    this.commands = commands;
    this.variables = variables;
    this.children = children;
    renames.addAll(commands.renames);
    registrations.addAll(commands.registrations);
    lost.addAll(variables.lost);
    for (ProgramImage child : children.values()) {
      renames.addAll(child.renames);
      registrations.addAll(child.registrations);
      lost.addAll(child.lost);
    }
  }

  /** Copies only what has changed since the latest image. */
  static ProgramImage of(Namespace namespace, Latest latest) {
    CommandImage commands =
        latest.commands.get(CommandImage.witnesses(namespace), () -> new CommandImage(namespace));
    VariableImage variables =
        latest.variables.get(
            VariableImage.witnesses(namespace), () -> new VariableImage(namespace));
    Map<String, ProgramImage> children = new LinkedHashMap<>();
    Map<Namespace, Latest> below = new HashMap<>();
    for (Namespace child : namespace.children()) {
      if (!isObjects(child)) {
        Latest own = latest.children.get(child) instanceof Latest it ? it : new Latest();
        below.put(child, own);
        children.put(child.name(), of(child, own));
      }
    }
    latest.children = below;
    List<Object> parts = new ArrayList<>(children.values());
    parts.add(commands);
    parts.add(variables);
    return latest.whole.get(parts, () -> new ProgramImage(commands, variables, children));
  }

  private static boolean isObjects(Namespace namespace) {
    return namespace.fullName().startsWith("::oo::Obj");
  }

  /** The name of the namespace that stands for this one in a task. */
  static String homeOf(Namespace namespace) {
    return isObjects(namespace) || namespace.isDying() ? "::" : namespace.fullName();
  }

  /** For the global namespace's image, after any packages have been loaded. */
  void defineIn(Interp interp) {
    renames.forEach(step -> step.accept(interp));
    accept(interp.global());
    registrations.forEach(step -> step.accept(interp));
  }

  private void overlay(Namespace existing, List<CommandImage> present) {
    List<Namespace> inside = existing.madeChildren();
    existing.awaitChildren(children);
    for (Namespace child : inside) {
      if (children.get(child.name()) instanceof ProgramImage image) {
        image.overlay(child, present);
      }
    }
    commands.defineIn(existing);
    variables.defineIn(existing);
    present.add(commands);
  }

  /** Fills a namespace, and those below it that have been made. */
  @Override
  public void accept(Namespace namespace) {
    List<CommandImage> present = new ArrayList<>();
    overlay(namespace, present);
    present.forEach(image -> image.link(namespace.interp()));
  }
}
