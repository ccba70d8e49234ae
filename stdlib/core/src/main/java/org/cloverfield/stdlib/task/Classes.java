package org.cloverfield.stdlib.task;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** A program's TclOO classes, read as {@code info class} gives them and defined again in a task. */
final class Classes {
  /** The definitions are lists of words for {@code oo::define}. */
  private record Described(String name, String metaclass, Parcel definitions) {}

  private final List<Described> classes = new ArrayList<>();

  Classes(Interp interp) {
    Namespace oo = interp.global().find("::oo");

    // Asking would make the object system, which most programs never use.
    if (oo == null || oo.find("Obj1") == null) {
      return;
    }
    Set<String> seen = new HashSet<>(List.of("::oo::object"));
    Deque<String> pending = new ArrayDeque<>(seen);
    while (!pending.isEmpty()) {
      String name = pending.remove();
      for (Value subclass : ask(interp, "subclasses", name)) {
        if (seen.add(subclass.toString())) {
          pending.add(subclass.toString());
        }
      }
      if (!name.startsWith("::oo::")
          && Parcel.orNull(describe(interp, name)) instanceof Parcel copy) {
        Value metaclass = interp.invoke(Text.of("::oo::InfoObject::class"), Text.of(name));
        classes.add(new Described(name, metaclass.toString(), copy));
      }
    }
  }

  private static Value answer(Interp interp, String question, String... arguments) {
    Value[] words = ListValue.ofStrings(arguments).toArray();
    return interp.call(ListValue.ofStrings("::oo::InfoClass::" + question), words);
  }

  private static ListValue ask(Interp interp, String question, String... arguments) {
    return answer(interp, question, arguments).asList();
  }

  private static ListValue words(ListValue rest, String... first) {
    return new ListValue.Builder().addAll(ListValue.ofStrings(first)).addAll(rest).build();
  }

  private static ListValue describe(Interp interp, String name) {
    ListValue.Builder all = new ListValue.Builder();
    all.add(words(ask(interp, "superclasses", name), "superclass", "-set"));
    all.add(words(ask(interp, "mixins", name), "mixin", "-set"));
    all.add(words(ask(interp, "variables", name), "variable", "-set"));
    all.add(words(ask(interp, "filters", name), "filter", "-set"));
    ListValue constructor = ask(interp, "constructor", name);
    if (!constructor.isEmpty()) {
      all.add(words(constructor, "constructor"));
    }
    all.add(ListValue.of(Text.of("destructor"), answer(interp, "destructor", name)));
    for (Value each : ask(interp, "methods", name, "-private")) {
      String method = each.toString();
      boolean forwards = answer(interp, "methodtype", name, method).toString().equals("forward");
      all.add(
          words(
              ask(interp, forwards ? "forward" : "definition", name, method),
              forwards ? "forward" : "method",
              method));
      all.add(ListValue.ofStrings("unexport", method));
    }
    all.add(words(ask(interp, "methods", name), "export"));
    return all.build();
  }

  /** Leaves alone the classes that a package has made. */
  void defineIn(Interp interp) {
    List<Described> made = new ArrayList<>();
    for (Described each : classes) {
      if (interp.global().scope(Dialect.TCL).find(each.name()) == null) {
        interp.invoke(ListValue.ofStrings("::oo::class", "create", each.name()).toArray());
        made.add(each);
      }
    }
    for (Described each : made) {
      for (Value definition : each.definitions().open(interp).asList()) {
        interp.invoke(words(definition.asList(), "::oo::define", each.name()).toArray());
      }
    }
    for (Described each : made) {
      if (!each.metaclass().equals("::oo::class")) {
        interp.invoke(
            ListValue.ofStrings("::oo::objdefine", each.name(), "class", each.metaclass())
                .toArray());
      }
    }
  }
}
