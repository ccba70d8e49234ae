package org.cloverfield.runtime.interp.call;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.interp.namespace.VariableName;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.jspecify.annotations.Nullable;

/** One level of variables: a procedure's, or a namespace's as {@code namespace eval} makes. */
public final class Frame extends Registers {
  private final @Nullable Frame caller;
  private final int level;
  private final Namespace namespace;
  private final Value[] words;
  final @Nullable CallContext context;
  public Value @Nullable [] tailcall;

  /** A bit for each slot that holds the target of a link. Later slots always get an object. */
  private int bareLinks;

  /**
   * The locals that have no slot: a table, or the target of the only one, which has that one's
   * name.
   */
  private @Nullable Object extras;

  /** A frame whose variables are its namespace's. */
  public Frame(
      @Nullable Frame caller, Namespace namespace, Value[] words, @Nullable CallContext context) {
    super(null, Values.NONE);
    this.context = context;
    this.caller = caller;
    this.level = caller == null ? 0 : caller.level + 1;
    this.namespace = namespace;
    this.words = words;
  }

  /** A procedure's frame. */
  Frame(Frame caller, CallContext context, Value[] words, Body body, @Nullable Value[] slots) {
    super(body, slots);
    this.caller = caller;
    this.level = caller.level + 1;
    this.context = context;
    this.words = words;
    this.namespace =
        context instanceof Procedure procedure ? procedure.namespace() : context.namespace();
  }

  /** The frame that {@code uplevel 1} means, or null for the global one. */
  public @Nullable Frame caller() {
    return caller;
  }

  public int level() {
    return level;
  }

  public Namespace namespace() {
    return namespace;
  }

  /** The command that made the frame, as {@code info level} gives it. */
  public ListValue words() {
    Rewrite rewrite = words.length == 0 ? null : words[0].view(Rewrite.class);
    if (rewrite == null) {
      return ListValue.of(words);
    }
    Value[] shown = Values.slice(words, 0, words.length);
    shown[0] = rewrite.name();
    return ListValue.of(shown);
  }

  /** The slots of a procedure's variables, or null if this is not a procedure's frame. */
  public @Nullable Layout layout() {
    return body == null ? null : body.layout();
  }

  public boolean isProcedure() {
    return body != null;
  }

  /** What made the call, such as a procedure or a method, or null. */
  public @Nullable CallContext context() {
    return context;
  }

  /**
   * What an ending of a procedure's body becomes for its caller, or null if the call just gives
   * that ending's result.
   */
  @Nullable Unwind pass(Unwind ending) {
    CallContext called = Objects.requireNonNull(context);
    if (ending instanceof ControlFlow flow) {
      if (flow.code() != Unwind.BREAK && flow.code() != Unwind.CONTINUE) {
        return flow.oneLevelUp();
      }
      if (called.takesLoopEnding(flow.code())) {
        return null;
      }
    }
    ScriptError error =
        ending instanceof ControlFlow flow ? flow.unhandled() : (ScriptError) ending;
    ListValue shown = words();
    error.leaveLevel("CALL", shown);
    return error.addContext(called.describe(shown)).nextCommand();
  }

  private boolean isBareLink(int slot) {
    return slot < Integer.SIZE && (bareLinks >>> slot & 1) != 0;
  }

  @Override
  public Var cell(int slot) {
    return slots[slot] instanceof Var own && !isBareLink(slot) ? own : makeCell(slot);
  }

  private Var makeCell(int slot) {
    Layout names = Objects.requireNonNull(layout());
    Var cell;
    if (slots[slot] instanceof Var target) {
      cell = Var.link(names.name(slot), target);
      bareLinks &= ~(1 << slot);
    } else {
      cell = Var.local(names.name(slot), slots[slot]);
      names.capture(slot);
    }
    slots[slot] = cell;
    return cell;
  }

  /** As {@link #cell}, for a use that shows no name. */
  public Var target(int slot) {
    return slots[slot] instanceof Var held ? held : makeCell(slot);
  }

  /** Makes the variable in a captured slot another name for a place. */
  public void link(int slot, Place place, Dialect dialect) {
    if (slot < Integer.SIZE && (slots[slot] == null || isBareLink(slot))) {
      slots[slot] = Var.targetFor(place, dialect);
      bareLinks |= 1 << slot;
    } else {
      cell(slot).linkTo(place, dialect);
    }
  }

  /** Makes a procedure's variable of the same name as a namespace's a link to that. */
  public void linkNamesake(Var target, Dialect dialect) {
    Layout names = Objects.requireNonNull(layout());
    int slot = names.slotOf(target.name());
    if (slot >= 0) {
      names.capture(slot);
      link(slot, target, dialect);
    } else if ((extras == null || extras == target) && !target.isLink()) {
      extras = target;
    } else {
      extras().slot(target.name()).linkTo(target, dialect);
    }
  }

  @Override
  public boolean isDirect(int slot) {
    return !(slots[slot] instanceof Var);
  }

  /**
   * The variable that a name with no array key denotes here, for as long as the frame lasts. It
   * need not exist.
   */
  public Var variable(Value name) {
    Layout names = layout();
    int slot = names == null ? -1 : names.slotOf(name);
    if (slot >= 0) {
      return cell(slot);
    }
    return names == null || VariableName.of(name.asText()).isQualified()
        ? namespace.variable(name)
        : extras().slot(name);
  }

  private VarTable extras() {
    if (extras instanceof VarTable known) {
      return known;
    }
    VarTable table = VarTable.of(this);
    List<Value> names = context == null ? List.of() : context.linkedNames();
    for (int i = 0; context != null && i < names.size(); i++) {
      if (Objects.requireNonNull(layout()).slotOf(names.get(i)) < 0) {
        table.slot(names.get(i)).linkTo(context.linked(i), Dialect.CLF);
      }
    }
    if (extras instanceof Var only) {
      table.slot(only.name()).linkTo(only, Dialect.CLF);
    }
    extras = table;
    return table;
  }

  /** The names of the procedure's variables that have values, with or without its links. */
  public List<Value> localNames(boolean includeLinks) {
    List<Value> names = new ArrayList<>();
    Layout layout = layout();
    for (int slot = 0; layout != null && slot < layout.variableCount(); slot++) {
      if (isDirect(slot) ? slots[slot] != null : isListed(cell(slot), includeLinks)) {
        names.add(layout.name(slot));
      }
    }
    for (Var extra : layout == null ? List.<Var>of() : extras().variables()) {
      if (isListed(extra, includeLinks)) {
        names.add(extra.name());
      }
    }
    return names;
  }

  private static boolean isListed(Var variable, boolean includeLinks) {
    return variable.isLink() ? includeLinks : variable.isDefined();
  }

  /** Ends the frame's life, once it is no longer the current one. */
  public void leave(Interp interp) {
    if (interp.hasSeenLocalTrace) {
      retire();
    }
    namespace.vacate();
  }

  /** Runs the unset traces on the locals. */
  private void retire() {
    Layout layout = layout();
    for (int slot = 0; layout != null && slot < layout.variableCount(); slot++) {
      if (slots[slot] instanceof Var own && !isBareLink(slot)) {
        own.retire();
      }
    }
    if (extras instanceof VarTable table) {
      table.variables().forEach(Var::retire);
    }
  }

  @Override
  public Frame frame() {
    return this;
  }
}
