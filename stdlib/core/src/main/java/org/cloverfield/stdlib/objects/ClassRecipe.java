package org.cloverfield.stdlib.objects;

import java.util.Map;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.jspecify.annotations.Nullable;

/** A class as the lists of words that {@code oo::define} needs to make it again. */
public final class ClassRecipe {
  /** How many of the first lists place it among other classes. The rest may depend on that. */
  public static final int PLACING = 2;

  // In full, since a script's own command may have the short name.
  private static final String PRIVATE = "::oo::define::private";
  private static final String CLASS_METHOD = "::oo::define::classmethod";
  private static final String PROPERTY = "::oo::define::property";

  private final ListValue.Builder steps = new ListValue.Builder();

  private ClassRecipe() {}

  public static ListValue of(Interp interp, String name) {
    ObjectClass type = ObjectClass.named(interp, Text.of(name), name + " is not a class");
    ClassRecipe recipe = new ClassRecipe();
    recipe.describe(type);
    return recipe.steps.build();
  }

  private void add(ListValue rest, String... first) {
    steps.add(new ListValue.Builder().addAll(ListValue.ofStrings(first)).addAll(rest).build());
  }

  private void describe(ObjectClass type) {
    Definitions own = type.definitions;
    add(ObjectClass.names(type.superclasses()), "superclass", "-set");
    add(ObjectClass.names(own.mixins()), "mixin", "-set");
    add(ListValue.of(own.variables), "variable", "-set");
    if (!own.privateVariables.isEmpty()) {
      add(ListValue.of(own.privateVariables), PRIVATE, "variable", "-set");
    }
    add(ListValue.ofStrings(own.filters), "filter", "-set");
    if (type.constructor instanceof ScriptMethod constructor) {
      add(constructor.definition(), "constructor");
    }
    if (type.destructor instanceof ScriptMethod destructor) {
      add(ListValue.of(destructor.lambda().script()), "destructor");
    }
    if (type.classMethods != null) {
      for (Map.Entry<String, Definitions.Entry> each : type.classMethods.methods.entrySet()) {
        if (each.getValue().method() instanceof ScriptMethod method) {
          add(method.definition(), CLASS_METHOD, each.getKey());
        }
      }
    }
    // These come first, since a method may replace one of a property's two.
    for (Definitions.Entry entry : own.methods.values()) {
      if (entry.method() instanceof PropertyAccessor accessor) {
        add(
            ListValue.EMPTY,
            PROPERTY,
            accessor.variable().toString(),
            "-kind",
            accessor.kindIn(own));
      }
    }
    own.methods.forEach(this::describe);
  }

  private void describe(String name, Definitions.Entry entry) {
    ListValue words = definitionOf(name, entry.method());
    if (words != null) {
      add(words, entry.isPrivate() ? new String[] {PRIVATE} : new String[0]);
    }
    if (!entry.isPrivate()) {
      add(ListValue.EMPTY, entry.exported() ? "export" : "unexport", name);
    }
  }

  private static @Nullable ListValue definitionOf(String name, @Nullable Method method) {
    ListValue.Builder words = new ListValue.Builder();
    return switch (method) {
      case ScriptMethod script -> words.add("method").add(name).addAll(script.definition()).build();
      case Forward forward -> words.add("forward").add(name).addAll(forward.prefix()).build();
      case NewerDefinitions.ToClass _ -> ListValue.ofStrings(CLASS_METHOD, name);
      case null, default -> null;
    };
  }
}
