package org.cloverfield.runtime.interp;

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
  /** A name of the form {@code array(key)}, taken apart. */
  private record ElementName(Value array, Value key) {}

  private Variables() {}

  /** The place that a name or a reference denotes in a frame. */
  public static Place place(Frame frame, Value name) {
    Value plain = name instanceof Text ? name : Indirect.uncover(name);
    if (plain instanceof PlaceReference reference) {
      return reference.place();
    }
    if (plain instanceof Var resolved) {
      return resolved;
    }
    Text text = plain.asText();
    ElementName element = elementName(text);
    return element == null
        ? frame.variable(text)
        : new ElementPlace(frame.variable(element.array()), element.key());
  }

  /** Whether a name means the same in a procedure as in its namespace. */
  public static boolean isBeyondFrame(Value name) {
    return name instanceof Text text
        ? isQualified(text, elementName(text))
        : name instanceof PlaceReference;
  }

  private static boolean isQualified(Text name, @Nullable ElementName element) {
    return Names.isQualified((element == null ? name : element.array()).toString());
  }

  /** As {@link #place} for a procedure in a namespace, or null if the name would be a local's. */
  public static @Nullable Place placeBeyondFrame(Namespace namespace, Value name) {
    if (!(name instanceof Text text)) {
      return name instanceof PlaceReference reference ? reference.place() : null;
    }
    ElementName element = elementName(text);
    if (!isQualified(text, element)) {
      return null;
    }
    return element == null
        ? namespace.variable(name)
        : namespace.variable(element.array()).element(element.key());
  }

  /** A list of variable names, as {@code foreach} takes. A reference by itself is one name. */
  public static ListValue names(Value list) {
    return Indirect.uncover(list) instanceof PlaceReference ? ListValue.of(list) : list.asList();
  }

  private static @Nullable ElementName elementName(Text name) {
    return name.isEmpty() || name.codePointAt(name.length() - 1) != ')' ? null : split(name);
  }

  private static @Nullable ElementName split(Text name) {
    ElementName parsed = name.view(ElementName.class);
    String text = name.toString();
    int open = parsed == null ? Names.keyStart(text) : -1;
    if (open >= 0) {
      parsed =
          new ElementName(
              Text.of(text.substring(0, open)),
              Text.of(text.substring(open + 1, text.length() - 1)));
      name.remember(parsed);
    }
    return parsed;
  }

  /** The place that a name denotes in a namespace alone, with no look at the global one. */
  public static Place placeIn(Namespace namespace, Value name, String action) {
    Text text = name.asText();
    Var known = namespace.variables().get(text);
    if (known != null) {
      return known;
    }
    ElementName element = elementName(text);
    Var variable = ownVariable(namespace, element == null ? text : element.array(), action, text);
    return element == null ? variable : new ElementPlace(variable, element.key());
  }

  private static Var ownVariable(Namespace namespace, Value name, String action, Value shown) {
    String text = name.toString();
    if (!Names.isQualified(text)) {
      return namespace.variables().slot(name);
    }
    Var known = namespace.interp().fullNames.variable(name);
    if (known != null) {
      return known;
    }
    Namespace holder = namespace.findHolder(text);
    if (holder == null) {
      throw new ScriptError(
          "can't " + action + " \"" + shown + "\": parent namespace doesn't exist",
          "TCL",
          "LOOKUP",
          "VARNAME",
          text);
    }
    Var found = holder.variables().slot(Text.of(Names.tail(text)));
    if (Names.isAbsolute(text)) {
      namespace.interp().fullNames.remember(name, found);
    }
    return found;
  }

  /** The namespace that a name denotes for code in another, or Tcl's error. */
  public static Namespace namespaceNamed(Namespace current, Value name) {
    Namespace known = name.view(Namespace.class);
    if (known != null
        && known.interp() == current.interp()
        && known.isReachable()
        && !known.isDying()) {
      return known;
    }
    String text = name.toString();
    Namespace found = text.isEmpty() && current.parent() != null ? null : current.find(text);
    if (found == null || found.isDying()) {
      String where = Names.isAbsolute(text) ? "" : " in \"" + current.fullName() + "\"";
      throw new ScriptError(
          "namespace \"" + text + "\" not found" + where, "TCL", "LOOKUP", "NAMESPACE", text);
    }
    if (Names.isAbsolute(text)) {
      name.remember(found);
    }
    return found;
  }

  /** The namespace variable that {@code variable name} declares, which from then on is listed. */
  public static Var declare(Namespace namespace, Value name, String action) {
    if (elementName(name.asText()) != null) {
      throw new ScriptError(
          "can't define \"" + name + "\": name refers to an element in an array",
          "TCL",
          "UPVAR",
          "LOCAL_ELEMENT");
    }
    Var variable = ownVariable(namespace, name.asText(), action, name);
    if (!variable.isLink()) {
      variable = variable.obtain(action);
      variable.declare();
    }
    return variable;
  }

  /** Makes a name in a frame a link to a place. */
  public static void link(Interp interp, Frame frame, Value name, Place other) {
    Text text = name.asText();
    if (elementName(text) != null) {
      throw new ScriptError(
          "bad variable name \""
              + name
              + "\": can't create a scalar variable that looks like an array element",
          "TCL",
          "UPVAR",
          "LOCAL_ELEMENT");
    }
    if (frame.isProcedure() && !Names.isQualified(text.toString())) {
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
    ownVariable(frame.namespace(), text, "create", text).linkTo(target, interp.dialect());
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
    if (level instanceof Int up && up.value == 1 && caller != null) {
      return caller;
    }
    Frame found = frameAtLevel(interp, absoluteLevel(level, frame.level()));
    if (found == null) {
      throw new ScriptError(
          "bad level \"" + level + "\"", "TCL", "LOOKUP", "LEVEL", level.toString());
    }
    return found;
  }

  /** The level that a word names for code at some level. It is negative if there is none. */
  public static long absoluteLevel(Value level, int from) {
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
  public static @Nullable Frame frameAtLevel(Interp interp, long level) {
    Frame frame = level == 0 ? interp.globalFrame() : interp.frame();
    while (frame != null && frame.level() > level) {
      frame = frame.caller();
    }
    return frame != null && frame.level() == level ? frame : null;
  }
}
