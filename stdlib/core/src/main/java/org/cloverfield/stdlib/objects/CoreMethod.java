package org.cloverfield.stdlib.objects;

import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.interp.namespace.Variables;
import org.cloverfield.runtime.operation.Lists;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.ElementPlace;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.jspecify.annotations.Nullable;

/** The methods of {@code oo::object} and {@code oo::class}. */
record CoreMethod(String name) implements Method {
  private static final int ANY = Integer.MAX_VALUE;
  private static final String CONSTRUCTOR = "oo::class constructor";

  static void defineAll(ObjectClass objectClass, ObjectClass classClass) {
    for (String name : List.of("destroy", "eval", "unknown", "variable", "varname", "<cloned>")) {
      objectClass.definitions.define(name, new CoreMethod(name), name.equals("destroy"));
    }
    for (String name : List.of("create", "new", "createWithNamespace")) {
      classClass.definitions.define(
          name, new CoreMethod(name), !name.equals("createWithNamespace"));
    }
    classClass.constructor = new CoreMethod(CONSTRUCTOR);
  }

  @Override
  public String type() {
    return name.equals("<cloned>") ? "method" : "core method: \"" + name + "\"";
  }

  @Override
  public Value run(Interp interp, Invocation call, Value[] words, @Nullable Generator generator) {
    if (!name.startsWith("var")) {
      Generator.needStack(generator);
    }
    Instance object = call.object();
    switch (name) {
      case "eval" -> {
        return evaluate(interp, call, words);
      }
      case "varname" -> {
        return variableName(object, stored(interp, call.arguments(words, 1, 1, "varName")[0]));
      }
      case "new", "create", "createWithNamespace" -> {
        return create(call, words);
      }
      case "unknown" ->
          throw unknownMethod(call, call.arguments(words, 1, ANY, "method ?arg ...?")[0]);
      case "variable" -> link(interp, object, call.arguments(words, 0, ANY, "?varName ...?"));
      case "<cloned>" ->
          Copying.copyNamespace(
              Instance.named(interp, call.arguments(words, 1, 1, "originObject")[0]).namespace,
              object.namespace);
      case CONSTRUCTOR -> define(interp, object, call.arguments(words, 0, 1, "?definitionScript?"));
      default -> {
        call.arguments(words, 0, 0, "");
        return destroy(object);
      }
    }
    return Text.EMPTY;
  }

  private static Value destroy(Instance object) {
    try {
      return object.runDestructor();
    } finally {
      object.deleteCommand();
    }
  }

  private static void define(Interp interp, Instance object, Value[] script) {
    if (script.length == 1) {
      interp.invoke(Text.of("::oo::define"), object.name(), script[0]);
    }
  }

  private Value create(Invocation call, Value[] words) {
    Instance object = call.object();
    if (object.asClass == null) {
      throw new ScriptError(
          "object \"" + object.name() + "\" is not a class", "TCL", "OO", "INSTANTIATE_NONCLASS");
    }
    int names = name.equals("new") ? 0 : name.equals("create") ? 1 : 2;
    Value[] given =
        call.arguments(
            words,
            names,
            ANY,
            names == 1 ? "objectName ?arg ...?" : "objectName namespaceName ?arg ...?");
    for (int i = 0; i < names; i++) {
      if (given[i].isEmpty()) {
        throw new ScriptError(
            (i == 0 ? "object" : "namespace") + " name must not be empty",
            "TCL",
            "OO",
            "EMPTY_NAME");
      }
    }
    return object.system.construct(
        object.asClass,
        names > 0 ? given[0].toString() : null,
        names > 1 ? given[1].toString() : null,
        words,
        call.skip() + names);
  }

  private static Value evaluate(Interp interp, Invocation call, Value[] words) {
    Value[] parts = call.arguments(words, 1, ANY, "arg ?arg ...?");
    Value script = parts.length == 1 ? parts[0] : Lists.concat(parts, 0, interp.dialect());
    try {
      return interp.inNamespace(
          call.object().namespace, words, null, () -> interp.evaluate(script));
    } catch (ScriptError error) {
      String caller = call.chain().fromOutside() ? call.object().name().toString() : "my";
      throw error.addContext("in \"" + caller + " eval\" script");
    }
  }

  private static ScriptError unknownMethod(Invocation call, Value method) {
    Instance object = call.object();
    boolean fromOutside = call.chain().fromOutside();
    List<String> names =
        new ChainBuilder(object.ownIfAny(), object.type()).methodNames(fromOutside);
    String message;
    if (names.isEmpty()) {
      message =
          "object \"" + object.name() + "\" has no " + (fromOutside ? "visible " : "") + "methods";
    } else {
      String others = String.join(", ", names.subList(0, names.size() - 1));
      message =
          "unknown method \""
              + method
              + "\": must be "
              + others
              + (names.size() > 1 ? " or " : "")
              + names.getLast();
    }
    return new ScriptError(message, "TCL", "LOOKUP", "METHOD", method.toString());
  }

  private static void link(Interp interp, Instance object, Value[] names) {
    for (Value name : names) {
      if (Names.isQualified(name.toString())) {
        throw new ScriptError(
            "variable name \"" + name + "\" illegal: must not contain namespace separator",
            "TCL",
            "UPVAR",
            "INVERTED");
      }
      Var variable = Variables.declare(object.namespace, stored(interp, name), "define");
      if (interp.frame().isProcedure() || interp.frame().namespace() != object.namespace) {
        Variables.link(interp, interp.frame(), name, variable);
      }
    }
  }

  /** The name that a variable has in an object, which differs if it is private to the caller. */
  private static Value stored(Interp interp, Value name) {
    if (!(interp.frame().context() instanceof Invocation caller)
        || caller.step().declarer().privateVariables.isEmpty()) {
      return name;
    }
    String text = name.toString();
    int key = Names.keyStart(text);
    int end = key < 0 ? text.length() : text.indexOf('(');
    Value whole = caller.step().declarer().storedName(Text.of(text.substring(0, end)));
    return Text.of(whole + text.substring(end));
  }

  /** The full name of a variable or element, at the end of any links. */
  private static Value variableName(Instance object, Value name) {
    Place place = Variables.placeIn(object.namespace, name, "refer to");
    Var variable =
        place instanceof ElementPlace element
            ? element.obtain("refer to")
            : ((Var) place).obtain("refer to");
    VarTable table = variable.table();
    Var array = table == null ? null : table.owner();
    Var whole = array != null ? array : variable;
    whole.declare();
    VarTable home = whole.table();
    String prefix =
        home != null && home.holder() instanceof Namespace holder ? holder.qualify("") : "";
    String full = prefix + whole.name() + (array != null ? "(" + variable.name() + ")" : "");
    if (array != null) {
      // An element that was entered only to be named must not stay.
      variable.setTraces(variable.traces());
    }
    return Text.of(full);
  }
}
