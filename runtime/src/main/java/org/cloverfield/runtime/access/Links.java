package org.cloverfield.runtime.access;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Body;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.Layout;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.interp.namespace.Variables;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.Reference;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.jspecify.annotations.Nullable;

/**
 * The commands that make a procedure's variable another name for one elsewhere. None makes an
 * object for the link.
 */
public final class Links {
  /**
   * One name in a {@code variable} or {@code global} command, with the variable that it last found.
   */
  public static final class Declaration extends Internal {
    private final Value name;
    private final boolean declares;
    private final boolean qualified;
    private @Nullable Namespace foundFrom;
    private @Nullable Var found;

    public Declaration(Value name, boolean declares) {
      this.name = name;
      this.declares = declares;
      this.qualified = Names.isQualified(name.toString());
    }

    private Var find(Namespace namespace) {
      Var target =
          declares
              ? Variables.declare(namespace, name, "access")
              : (Var) Variables.placeIn(namespace.interp().global(), name, "access");
      // A qualified name keeps its own answer, for as long as that holds.
      foundFrom = qualified ? null : namespace;
      found = target;
      return target;
    }

    @Override
    public String toString() {
      return (declares ? "variable " : "global ") + name;
    }
  }

  /**
   * One pair of names in an {@code upvar}, with the slot in which it last found the other variable.
   */
  public static final class Upvar extends Internal {
    private @Nullable Body body;
    private @Nullable Value name;
    private int slot;

    private Place placeIn(Frame frame, Value other) {
      if (other == name && frame.body == body) {
        return frame.target(slot);
      }
      Layout names = frame.layout();
      int found = names != null && other instanceof Text ? names.slotOf(other) : -1;
      if (found < 0) {
        return Variables.linkTarget(frame, other);
      }
      body = frame.body;
      name = other;
      slot = found;
      return frame.target(found);
    }
  }

  /** One link into a namespace whose name is computed, with the variable that it last found. */
  public static final class Member extends Internal {
    private @Nullable Value where;
    private @Nullable Value name;
    private @Nullable Namespace holder;
    private @Nullable Var found;

    private @Nullable Var recall(Value namespaceName, Value variableName) {
      Var known = found;
      return namespaceName == where
              && variableName == name
              && known != null
              && !known.isDetached()
              && holder != null
              && holder.isReachable()
              && !holder.isDying()
          ? known
          : null;
    }

    private void remember(Value namespaceName, Value variableName, Var variable) {
      // Only an absolute name keeps the namespace that it has led to.
      holder =
          namespaceName instanceof Text
                  && variableName instanceof Text
                  && variable.table() instanceof VarTable table
                  && namespaceName.view(Namespace.class) instanceof Namespace named
                  && table.holder() == named
              ? named
              : null;
      where = namespaceName;
      name = variableName;
      found = variable;
    }
  }

  private Links() {}

  public static void declare(Registers registers, int local, Declaration site, Dialect dialect) {
    Frame frame = (Frame) registers;
    Var target = site.found;
    if (target == null
        || site.foundFrom != frame.namespace()
        || !(site.declares ? target.isDeclared() : target.isDefined())) {
      target = site.find(frame.namespace());
    }
    frame.link(local, target, dialect);
  }

  /** For <code>variable ${ns}::tail</code>. */
  public static void declareMember(
      Registers registers, int local, Value qualifiers, Value tail, Member site, Dialect dialect) {
    Frame frame = (Frame) registers;
    Var target = site.recall(qualifiers, tail);
    if (target == null || !target.isDeclared()) {
      target = Variables.member(frame.namespace(), qualifiers, tail);
      target =
          target != null
              ? Variables.declare(target, "access")
              : Variables.declare(frame.namespace(), Members.name(qualifiers, tail), "access");
      site.remember(qualifiers, tail, target);
    }
    frame.link(local, target, dialect);
  }

  /** One pair of names in {@code namespace upvar}. */
  public static void toNamespace(
      Registers registers, int local, Value where, Value name, Member site, Dialect dialect) {
    Frame frame = (Frame) registers;
    Place target = site.recall(where, name);
    if (target == null) {
      target =
          Variables.placeIn(Variables.namespaceNamed(frame.namespace(), where), name, "access");
      if (target instanceof Var variable) {
        site.remember(where, name, variable);
      }
    }
    frame.link(local, target, dialect);
  }

  public static void upvar(
      Registers registers,
      int local,
      Value level,
      Value other,
      Upvar site,
      Interp interp,
      Dialect dialect) {
    Frame own = (Frame) registers;
    own.link(
        local,
        site.placeIn(other instanceof Reference ? own : Variables.frameAt(interp, level), other),
        dialect);
  }
}
