package org.cloverfield.stdlib.objects;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** {@code oo::Slot}, and the slots for filters, mixins, superclasses and variables. */
final class Slots {
  private Slots() {}

  static void defineClass(ObjectClass slot) {
    for (String name : List.of("Get", "Set", "-set", "-append", "-clear", "unknown")) {
      slot.definitions.define(name, new Operation(name), name.startsWith("-"));
    }
    slot.definitions.define("--default-operation", forwardTo("-append"), false);
    slot.definitions.setExported("destroy", false);
  }

  /** Makes an object the slot with a name such as {@code define::mixin}. */
  static void defineBuiltIn(Instance slot, String name) {
    String property = Names.tail(name);
    boolean ofClass = name.startsWith("define");
    slot.own().define("Get", new Accessor(property, ofClass, false));
    slot.own().define("Set", new Accessor(property, ofClass, true));
    if (property.equals("mixin") || property.equals("superclass")) {
      slot.own().define("--default-operation", forwardTo("-set"));
    }
  }

  private static Method forwardTo(String method) {
    return new Forward(ListValue.ofStrings("my", method), Dialect.TCL);
  }

  /** A method that all slots have. */
  private record Operation(String name) implements Method {
    @Override
    public @Nullable Value run(
        Interp interp, Invocation call, Value[] words, @Nullable Generator generator) {
      Generator.needStack(generator);
      Instance slot = call.object();
      Value[] arguments =
          call.arguments(words, 0, name.equals("-clear") ? 0 : Integer.MAX_VALUE, "");
      return switch (name) {
        case "-set", "-clear" -> slot.send("Set", ListValue.of(arguments));
        case "-append" ->
            slot.send(
                "Set",
                ListValue.of(MissingCommands.splice(slot.send("Get").asList(), arguments, 0)));
        case "unknown" ->
            arguments.length > 0 && arguments[0].toString().startsWith("-")
                ? new Invocation(slot, call.chain(), call.index() + 1, call.skip())
                    .dispatch(interp, words, null)
                : slot.send("--default-operation", arguments);
        default -> throw new ScriptError("unimplemented", "TCLOO", "ABSTRACT_SLOT");
      };
    }

    @Override
    public String type() {
      return "method";
    }
  }

  /** The {@code Get} or {@code Set} of a built-in slot. */
  private record Accessor(String property, boolean ofClass, boolean writes) implements Method {
    @Override
    public Value run(Interp interp, Invocation call, Value[] words, @Nullable Generator generator) {
      Generator.needStack(generator);
      int count = writes ? 1 : 0;
      Value[] arguments = call.arguments(words, count, count, writes ? property + "List" : "");
      Definitions target = Defining.definitions(interp, ofClass);
      if (!writes) {
        return switch (property) {
          case "filter" -> ListValue.ofStrings(target.filters);
          case "mixin" -> ObjectClass.names(target.mixins());
          case "superclass" -> ObjectClass.names(Defining.type(interp).superclasses());
          default ->
              ListValue.of(Defining.isPrivate(interp) ? target.privateVariables : target.variables);
        };
      }
      ListValue values = arguments[0].asList();
      switch (property) {
        case "filter" -> setFilters(target, values);
        case "mixin" -> setMixins(interp, target, values);
        case "superclass" -> setSuperclasses(interp, Defining.type(interp), values);
        default -> setVariables(target, values, Defining.isPrivate(interp));
      }
      return Text.EMPTY;
    }

    @Override
    public String type() {
      return "core method: \""
          + (ofClass ? "define::" : "objdefine::")
          + property
          + (writes ? " Setter\"" : " Getter\"");
    }
  }

  private static void setFilters(Definitions target, ListValue names) {
    List<String> filters = new ArrayList<>();
    for (Value name : names) {
      filters.add(name.toString());
    }
    target.filters = filters;
    target.changed();
  }

  private static void setMixins(Interp interp, Definitions target, ListValue names) {
    List<ObjectClass> mixins = new ArrayList<>();
    for (Value name : names) {
      ObjectClass mixin = Defining.outerClass(interp, name, "may only mix in classes");
      if (target.ofClass && mixin.reaches(Defining.type(interp))) {
        throw new ScriptError("may not mix a class into itself", "TCL", "OO", "SELF_MIXIN");
      }
      mixins.add(mixin);
    }
    target.setMixins(mixins);
  }

  private static void setSuperclasses(Interp interp, ObjectClass type, ListValue names) {
    ObjectSystem system = type.object.system;
    if (type == system.objectClass) {
      throw Defining.misuse("may not modify the superclass of the root object");
    }
    List<ObjectClass> superclasses = new ArrayList<>();
    for (Value name : names) {
      ObjectClass superclass =
          Defining.outerClass(interp, name, "only a class can be a superclass");
      if (superclasses.contains(superclass)) {
        throw new ScriptError(
            "class should only be a direct superclass once", "TCL", "OO", "REPETITIOUS");
      }
      if (superclass.reaches(type)) {
        throw new ScriptError(
            "attempt to form circular dependency graph", "TCL", "OO", "CIRCULARITY");
      }
      superclasses.add(superclass);
    }
    if (superclasses.isEmpty()) {
      boolean metaclass = type != system.classClass && type.reaches(system.classClass);
      superclasses.add(metaclass ? system.classClass : system.objectClass);
    }
    type.setSuperclasses(superclasses);
  }

  private static void setVariables(Definitions target, ListValue names, boolean isPrivate) {
    Map<String, Value> unique = new LinkedHashMap<>();
    for (Value name : names) {
      String text = name.toString();
      if (Names.isQualified(text) || Names.keyStart(text) >= 0) {
        String fault =
            Names.isQualified(text) ? "contain namespace separators" : "refer to an array element";
        throw new ScriptError(
            "invalid declared variable name \"" + name + "\": must not " + fault,
            "TCL",
            "OO",
            "BAD_DECLVAR");
      }
      unique.putIfAbsent(text, name.asText());
    }
    List<Value> declared = List.copyOf(unique.values());
    target.declare(
        isPrivate ? target.variables : declared, isPrivate ? declared : target.privateVariables);
  }
}
