package org.cloverfield.runtime.access;

import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.interp.namespace.Variables;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.ElementPlace;
import org.cloverfield.runtime.variable.Var;

/**
 * Variables that are named as <code>${ns}::tail</code>. The name is put together only where an
 * error or a trace could show it.
 */
public final class Members {
  private Members() {}

  static Text name(Value qualifiers, Value tail) {
    return Text.of(qualifiers.toString().concat("::").concat(tail.toString()));
  }

  /** For a link: the variable if there is one, or else its name. */
  public static Value target(Value qualifiers, Value tail, Namespace current) {
    Text text = tail.asText();
    Var found =
        text.isEmpty() || text.codePointAt(0) == ':'
            ? null
            : Variables.member(current, qualifiers, text);
    return found != null ? found : name(qualifiers, text);
  }

  public static Value place(Value qualifiers, Value tail, Frame frame) {
    Var found = Variables.member(frame.namespace(), qualifiers, tail);
    return found != null && found.plainValue() != null
        ? found
        : Variables.place(frame, name(qualifiers, tail));
  }

  public static Value element(Value qualifiers, Value tail, Value key, Frame frame) {
    Var array = Variables.member(frame.namespace(), qualifiers, tail);
    if (array == null) {
      return Variables.place(frame, Text.of(name(qualifiers, tail) + "(" + key + ")"));
    }
    Var element = array.plainElement(key);
    if (element != null) {
      return element;
    }
    Var named = frame.namespace().variableByName(name(qualifiers, tail));
    named.settleOn(array);
    return new ElementPlace(named, key);
  }

  public static Value nameOf(Namespace namespace) {
    return namespace.fullNameValue();
  }
}
