package org.cloverfield.runtime.interp;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.jspecify.annotations.Nullable;

/** One level of variables: a procedure's, or a namespace's as {@code namespace eval} makes. */
public final class Frame extends Registers {

  private @Nullable Frame caller;
  private int level;
  private final Namespace namespace;
  private final Value[] words;
  private final @Nullable Layout layout;
  private @Nullable VarTable extras;
  final @Nullable CallContext context;
  Value @Nullable [] tailcall;
  private boolean occupying;

  /** A frame whose variables are its namespace's. */
  Frame(@Nullable Frame caller, Namespace namespace, Value[] words, @Nullable CallContext context) {
    super(Values.NONE);
    this.context = context;
    this.caller = caller;
    this.level = caller == null ? 0 : caller.level + 1;
    this.namespace = namespace;
    this.words = words;
    this.layout = null;
  }

  /** A procedure's frame. */
  public Frame(
      Frame caller, CallContext context, Value[] words, Layout layout, @Nullable Value[] slots) {
    super(slots);
    this.caller = caller;
    this.level = caller.level + 1;
    this.context = context;
    this.namespace = context.namespace();
    this.words = words;
    this.layout = layout;
  }

  /** Gives its caller to a frame that was made before that had one. */
  public void placeBelow(Frame above) {
    caller = above;
    level = above.level + 1;
  }

  /** Keeps the namespace's contents until the frame is left. */
  void occupy() {
    if (!occupying) {
      occupying = true;
      namespace.occupants++;
    }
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
    Value[] shown = Values.slice(words, 0, words.length);
    if (shown.length > 0 && shown[0].view(Rewrite.class) != null) {
      shown[0] = Text.of(shown[0].toString());
    }
    return ListValue.of(shown);
  }

  /** The slots of a procedure's variables, or null if this is not a procedure's frame. */
  public @Nullable Layout layout() {
    return layout;
  }

  public boolean isProcedure() {
    return layout != null;
  }

  /** What made the call, such as a procedure or a method, or null. */
  public @Nullable CallContext context() {
    return context;
  }

  /**
   * What an ending of a procedure's body becomes for its caller, or null if the call just gives
   * that ending's result.
   */
  public @Nullable Unwind pass(Unwind ending) {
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

  @Override
  protected Var makeCell(int slot) {
    Layout names = Objects.requireNonNull(layout);
    if (cells == null) {
      cells = new Var[names.variableCount()];
    }
    Var cell = Var.local(names.name(slot), slots[slot]);
    cells[slot] = cell;
    slots[slot] = null;
    names.capture(slot);
    return cell;
  }

  @Override
  public boolean isDirect(int slot) {
    return cells == null || cells[slot] == null;
  }

  /** The variable that a name with no array key denotes here. It need not exist. */
  public Var variable(Value name) {
    if (layout != null) {
      int slot = layout.slotOf(name);
      if (slot >= 0) {
        return cell(slot);
      }
    }
    if (layout == null || Names.isQualified(name.toString())) {
      return namespace.variable(name);
    }
    return extras().slot(name);
  }

  /** The locals that have no slot. */
  private VarTable extras() {
    if (extras == null) {
      extras = VarTable.of(this);
      List<Value> names = context == null ? List.of() : context.linkedNames();
      for (int i = 0; context != null && i < names.size(); i++) {
        if (Objects.requireNonNull(layout).slotOf(names.get(i)) < 0) {
          extras.slot(names.get(i)).linkTo(context.linkedOnDemand(i), Dialect.CLF);
        }
      }
    }
    return extras;
  }

  /** The names of the procedure's variables that have values, with or without its links. */
  public List<Value> localNames(boolean includeLinks) {
    List<Value> names = new ArrayList<>();
    for (int slot = 0; layout != null && slot < layout.variableCount(); slot++) {
      Var cell = cells == null ? null : cells[slot];
      if (cell == null ? slots[slot] != null : isListed(cell, includeLinks)) {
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
  void leave() {
    if (namespace.interp().variableWatch().hasSeenLocalTrace()) {
      retire();
    }
    if (occupying) {
      occupying = false;
      namespace.vacate();
    }
  }

  /** Runs the unset traces on the locals. */
  private void retire() {
    if (cells != null) {
      for (Var cell : cells) {
        if (cell != null) {
          cell.retire();
        }
      }
    }
    if (extras != null) {
      extras.variables().forEach(Var::retire);
    }
  }

  @Override
  public Frame frame() {
    return this;
  }
}
