package org.cloverfield.runtime.interp.namespace;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.ElementPlace;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.PlaceReference;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.jspecify.annotations.Nullable;

/** Finds and links variables by name, as {@code upvar}, {@code global} and {@code variable} do. */
public final class Variables {

  private Variables() {}

  /** The place that a name or a reference denotes in a frame. It is for one command's use. */
  public static Place place(Frame frame, Value name) {
    Value plain = name instanceof Indirect ? Indirect.uncover(name) : name;
    if (plain instanceof Var resolved) {
      return resolved;
    }
    if (plain instanceof PlaceReference reference) {
      return reference.place();
    }
    Text text = plain.asText();
    VariableName parts = VariableName.of(text);
    if (parts.isSimple()) {
      return frame.variable(text);
    }
    Var variable = parts.isQualified() ? parts.existing(frame.namespace()) : null;
    variable = variable != null ? variable : frame.variable(parts.whole());
    Text key = parts.key();
    return key == null ? variable : new ElementPlace(variable, key);
  }

  /** As {@link #place}, for a link, which does not keep the name. */
  public static Place linkTarget(Frame frame, Value name) {
    if (name instanceof Text text
        && VariableName.of(text) instanceof VariableName parts
        && parts.isQualified()
        && parts.key() == null
        && parts.holderFrom(frame.namespace()) instanceof Namespace holder
        && holder.variables().get(parts.tail()) instanceof Var found) {
      return found;
    }
    return place(frame, name);
  }

  /**
   * The variable that <code>${qualifiers}::tail</code> leads to from a namespace, found with no
   * name put together. Null if there is none, or if the parts might read otherwise once they were
   * joined.
   */
  public static @Nullable Var member(Namespace start, Value qualifiers, Value tail) {
    if (!(qualifiers instanceof Text text)) {
      return null;
    }
    Namespace holder = text.view(Namespace.class);
    if (holder == null || !holder.isReachable() || holder.interp() != start.interp()) {
      holder = Names.isAbsolute(text.toString()) ? start.find(text) : null;
    }
    return holder == null || holder.hasParenthesis() ? null : holder.variables().get(tail);
  }

  /** A list of variable names, as {@code foreach} takes. A reference by itself is one name. */
  public static ListValue names(Value list) {
    return Indirect.uncover(list) instanceof PlaceReference ? ListValue.of(list) : list.asList();
  }

  /** The place that a name denotes in a namespace alone, with no look at the global one. */
  public static Place placeIn(Namespace namespace, Value name, String action) {
    Text text = name.asText();
    Var known = namespace.variables().get(text);
    if (known != null) {
      return known;
    }
    Var variable = ownVariable(namespace, text, action);
    Text key = VariableName.of(text).key();
    return key == null ? variable : new ElementPlace(variable, key);
  }

  private static Var ownVariable(Namespace namespace, Text name, String action) {
    VariableName parts = VariableName.of(name);
    Namespace holder = parts.holderFrom(namespace);
    if (holder == null) {
      throw new ScriptError(
          "can't " + action + " \"" + name + "\": parent namespace doesn't exist",
          "TCL",
          "LOOKUP",
          "VARNAME",
          parts.whole().toString());
    }
    return holder.variables().slot(parts.isSimple() ? name : parts.tail());
  }

  /** The namespace that a name denotes for code in another, or Tcl's error. */
  public static Namespace namespaceNamed(Namespace current, Value name) {
    Text text = name.asText();
    Namespace found = text.isEmpty() && current.parent() != null ? null : current.find(text);
    if (found == null || found.isDying()) {
      String where = Names.isAbsolute(text.toString()) ? "" : " in \"" + current.fullName() + "\"";
      throw new ScriptError(
          "namespace \"" + text + "\" not found" + where,
          "TCL",
          "LOOKUP",
          "NAMESPACE",
          text.toString());
    }
    return found;
  }

  /** The namespace variable that {@code variable name} declares, which from then on is listed. */
  public static Var declare(Namespace namespace, Value name, String action) {
    Text text = name.asText();
    if (VariableName.of(text).key() != null) {
      throw new ScriptError(
          "can't define \"" + name + "\": name refers to an element in an array",
          "TCL",
          "UPVAR",
          "LOCAL_ELEMENT");
    }
    return declare(ownVariable(namespace, text, action), action);
  }

  /** Declares a namespace's variable, which need not be in its table yet. */
  public static Var declare(Var variable, String action) {
    if (variable.isLink() || variable.isDeclared()) {
      return variable;
    }
    Var entered = variable.obtain(action);
    entered.declare();
    return entered;
  }

  /** Makes a name in a frame a link to a place. */
  public static void link(Interp interp, Frame frame, Value name, Place other) {
    Text text = name.asText();
    VariableName parts = VariableName.of(text);
    if (parts.key() != null) {
      throw new ScriptError(
          "bad variable name \""
              + name
              + "\": can't create a scalar variable that looks like an array element",
          "TCL",
          "UPVAR",
          "LOCAL_ELEMENT");
    }
    if (frame.isProcedure() && parts.isSimple()) {
      frame.variable(text).linkTo(other, interp.dialect());
      return;
    }
    Var target = other.linkTarget(interp.dialect());
    if (other instanceof Var && !isInNamespace(target) && frame.level() > 0) {
      throw new ScriptError(
          "bad variable name \""
              + name
              + "\": can't create namespace variable that refers to procedure variable",
          "TCL",
          "UPVAR",
          "INVERTED");
    }
    ownVariable(frame.namespace(), text, "create").linkTo(target, interp.dialect());
  }

  /** Makes a procedure's variable a link to the one that {@code variable name} has declared. */
  public static void linkDeclared(Interp interp, Value name, Var declared) {
    Text text = name.asText();
    VariableName parts = VariableName.of(text);
    Text local = parts.isSimple() ? text : parts.tail();
    if (local.sameText(declared.name())) {
      interp.frame().linkNamesake(declared, interp.dialect());
    } else {
      link(interp, interp.frame(), local, declared);
    }
  }

  static boolean isInNamespace(Var variable) {
    VarTable table = variable.table();
    Var array = table == null ? null : table.owner();
    return array != null
        ? isInNamespace(array)
        : table != null && table.holder() instanceof Namespace;
  }

  /** Whether the first argument of {@code upvar} or {@code uplevel} is meant as a level. */
  public static boolean looksLikeLevel(Value word) {
    if (word instanceof Int level && level.value >= 0) {
      return true;
    }
    if (word instanceof Aggregate list && list.size() != 1) {
      return false;
    }
    if (word.asNumberOrNull() instanceof Int level) {
      return narrowed(level) >= 0;
    }
    Text text = word.asText();
    int first = text.isEmpty() ? 0 : text.codePointAt(0);
    return first == '#' || (first >= '0' && first <= '9');
  }

  /** As wherever Tcl wants an int, a magnitude that fits 32 unsigned bits wraps. */
  private static long narrowed(Int level) {
    return level.value < 0 && level.value >= -0xFFFF_FFFFL ? (int) level.value : level.value;
  }

  /** The frame that a level such as {@code 1} or {@code #0} names, seen from the current one. */
  public static Frame frameAt(Interp interp, Value level) {
    Frame frame = interp.frame();
    Frame caller = frame.caller();
    if (level instanceof Int up && up.value >>> 1 == 0 && caller != null) {
      return up.value == 0 ? frame : caller;
    }
    Frame found = frameAtLevel(interp, absoluteLevel(level, frame.level()));
    if (found == null) {
      throw new ScriptError(
          "bad level \"" + level + "\"", "TCL", "LOOKUP", "LEVEL", level.toString());
    }
    return found;
  }

  /** The level that a word names for code at some level. It is negative if there is none. */
  private static long absoluteLevel(Value level, int from) {
    if (level.asNumberOrNull() instanceof Int up) {
      return narrowed(up) < 0 ? -1 : from - narrowed(up);
    }
    Text text = level.asText();
    return !text.isEmpty()
            && text.codePointAt(0) == '#'
            && text.range(1, Text.MAX_LENGTH).asNumberOrNull() instanceof Int absolute
        ? narrowed(absolute)
        : -1;
  }

  /** The current frame or one above it, or null if none has this level. */
  private static @Nullable Frame frameAtLevel(Interp interp, long level) {
    Frame frame = level == 0 ? interp.globalFrame() : interp.frame();
    while (frame != null && frame.level() > level) {
      frame = frame.caller();
    }
    return frame != null && frame.level() == level ? frame : null;
  }
}
