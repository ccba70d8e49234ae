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
import org.cloverfield.stdlib.objects.ClassRecipe;

/** A program's TclOO classes, to be defined again in a task. */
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
      for (Value subclass :
          interp.invoke(Text.of("::oo::InfoClass::subclasses"), Text.of(name)).asList()) {
        if (seen.add(subclass.toString())) {
          pending.add(subclass.toString());
        }
      }
      // A script makes the classes behind oo::configurable, as it makes the program's.
      if ((!name.startsWith("::oo::") || name.startsWith("::oo::configur"))
          && Parcel.orNull(ClassRecipe.of(interp, name)) instanceof Parcel copy) {
        Value metaclass = interp.invoke(Text.of("::oo::InfoObject::class"), Text.of(name));
        classes.add(new Described(name, metaclass.toString(), copy));
      }
    }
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
    List<ListValue> recipes =
        made.stream().map(each -> each.definitions().open(interp).asList()).toList();
    for (boolean placing : new boolean[] {true, false}) {
      for (int i = 0; i < made.size(); i++) {
        ListValue recipe = recipes.get(i);
        for (Value step :
            placing
                ? recipe.range(0, ClassRecipe.PLACING)
                : recipe.range(ClassRecipe.PLACING, recipe.size())) {
          interp.call(
              ListValue.ofStrings("::oo::define", made.get(i).name()), step.asList().toArray());
        }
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
