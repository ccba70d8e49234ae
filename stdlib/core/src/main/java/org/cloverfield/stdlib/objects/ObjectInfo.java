package org.cloverfield.stdlib.objects;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.stdlib.arrays.HashOrder;
import org.jspecify.annotations.Nullable;

/** {@code info object} and {@code info class}. */
@Safe
final class ObjectInfo {
  private static final String PROPERTIES_OPTIONS =
      """
      -all: Adds those that are inherited or mixed in.
      -readable: Lists those that can be read. This is the default.
      -writable: Lists those that can be set.
      """;

  private static final String METHODS_OPTIONS =
      """
      -all: Adds those that are inherited or mixed in.
      -scope scope: Gives only those that are public, unexported or private.
      -private: Adds those that are not exported.
      -localprivate: Gives only those that are private to where they are defined.
      """;

  private ObjectInfo() {}

  private static ObjectClass classNamed(Interp interp, Value name) {
    return ObjectClass.named(interp, name, "\"" + name + "\" is not a class");
  }

  /** What the class defines for {@code info class}, and the object for {@code info object}. */
  private static Definitions definitions(Interp interp, Call call, Value name) {
    if (call.command().name().startsWith("info class")) {
      return classNamed(interp, name).definitions;
    }
    Instance object = Instance.named(interp, name);
    Definitions own = object.ownIfAny();
    return own != null ? own : new Definitions(object, false);
  }

  private static ChainBuilder hierarchy(Definitions start) {
    return start.ofClass
        ? new ChainBuilder(null, Objects.requireNonNull(start.owner.asClass))
        : new ChainBuilder(start, start.owner.type());
  }

  private static Method method(Interp interp, Call call, Value owner, String name) {
    Definitions.Entry entry = definitions(interp, call, owner).methods.get(name);
    Method method = entry == null ? null : entry.method();
    if (method == null) {
      throw new ScriptError("unknown method \"" + name + "\"", "TCL", "LOOKUP", "METHOD", name);
    }
    return method;
  }

  private static ListValue definitionOf(Method method, String... errorCode) {
    if (method instanceof ScriptMethod script) {
      return script.definition();
    }
    throw new ScriptError("definition not available for this kind of method", errorCode);
  }

  @Builtin(
      name = "info object call",
      usage = "objName methodName",
      summary = "Lists the implementations that a call goes through.",
      example = "lindex [info object call [oo::object new] destroy] 0 2 => ::oo::object")
  @Builtin(
      name = "info class call",
      usage = "className methodName",
      summary = "Lists the implementations that a call goes through.",
      example = "lindex [info class call oo::class destroy] 0 2 => ::oo::object")
  static ListValue callChain(Interp interp, Call call, Value owner, String name) {
    return hierarchy(definitions(interp, call, owner)).method(name, true, false).describe();
  }

  @Builtin(
      name = "info object definition",
      usage = "objName methodName",
      summary = "Gives a method's parameters and body.",
      example =
          "oo::object create rex; oo::objdefine rex method m {a} {list}; info object definition rex"
              + " m => a list")
  @Builtin(
      name = "info class definition",
      usage = "className methodName",
      summary = "Gives a method's parameters and body.",
      example = "oo::class create Dog {method m {a} {list}}; info class definition Dog m => a list")
  static ListValue definition(Interp interp, Call call, Value owner, String name) {
    return definitionOf(method(interp, call, owner, name), "TCL", "LOOKUP", "METHOD", name);
  }

  @Builtin(
      name = "info object filters",
      usage = "objName",
      summary = "Lists the filters.",
      example =
          "oo::object create rex; oo::objdefine rex filter log; info object filters rex => log")
  @Builtin(
      name = "info class filters",
      usage = "className",
      summary = "Lists the filters.",
      example = "info class filters [oo::class create Dog {filter log}] => log")
  static ListValue filters(Interp interp, Call call, Value owner) {
    return ListValue.ofStrings(definitions(interp, call, owner).filters);
  }

  @Builtin(
      name = "info object forward",
      usage = "objName methodName",
      summary = "Gives a forwarded method's command prefix.",
      example =
          "oo::object create rex; oo::objdefine rex forward say puts; info object forward rex say"
              + " => puts")
  @Builtin(
      name = "info class forward",
      usage = "className methodName",
      summary = "Gives a forwarded method's command prefix.",
      example = "info class forward [oo::class create Dog {forward say puts}] say => puts")
  static Value forward(Interp interp, Call call, Value owner, String name) {
    if (method(interp, call, owner, name) instanceof Forward forward) {
      return forward.prefix();
    }
    throw new ScriptError(
        "prefix argument list not available for this kind of method",
        "TCL",
        "LOOKUP",
        "METHOD",
        name);
  }

  @Builtin(
      name = "info object methods",
      usage = "objName ?-option value ...?",
      summary = "Lists the methods.",
      example = "info object methods [oo::object new] -all => destroy",
      options = METHODS_OPTIONS)
  @Builtin(
      name = "info class methods",
      usage = "className ?-option value ...?",
      summary = "Lists the methods.",
      example = "info class methods [oo::class create Dog {method say {} {}}] => say",
      options = METHODS_OPTIONS)
  static ListValue methods(Interp interp, Call call, Value owner, Value... options) {
    Definitions definitions = definitions(interp, call, owner);
    if (options.length == 2 && options[0].toString().equals("-scope")) {
      return methodsInScope(definitions, options[1]);
    }
    boolean all = false;
    String visibility = "";
    for (Value word : options) {
      String option = Usage.option(word, "option", "-all", "-localprivate", "-private");
      all |= option.equals("-all");
      visibility = option.equals("-all") ? visibility : option;
    }
    if (all) {
      return ListValue.ofStrings(hierarchy(definitions).methodNames(visibility.isEmpty()));
    }
    ListValue.Builder names = new ListValue.Builder();
    for (String name : HashOrder.of(definitions.methods.keySet())) {
      Definitions.Entry entry = Objects.requireNonNull(definitions.methods.get(name));
      // Only C code can make the methods that -localprivate asks for.
      if (entry.method() != null
          && !entry.isPrivate()
          && (visibility.isEmpty() ? entry.exported() : visibility.equals("-private"))) {
        names.add(name);
      }
    }
    return names.build();
  }

  private static ListValue methodsInScope(Definitions definitions, Value word) {
    String wanted = Usage.option(word, "scope", "private", "public", "unexported");
    ListValue.Builder names = new ListValue.Builder();
    definitions.methods.forEach(
        (name, entry) -> {
          String scope = entry.isPrivate() ? "private" : entry.exported() ? "public" : "unexported";
          if (entry.method() != null && scope.equals(wanted)) {
            names.add(name);
          }
        });
    return names.build();
  }

  @Builtin(
      name = "info object properties",
      usage = "objName ?-all? ?-readable|-writable?",
      summary = "Lists the properties.",
      example =
          "info object properties [[oo::configurable create Point {property x}] new] -all => -x",
      unlisted = true,
      options = PROPERTIES_OPTIONS)
  @Builtin(
      name = "info class properties",
      usage = "className ?-all? ?-readable|-writable?",
      summary = "Lists the properties.",
      example = "info class properties [oo::configurable create Point {property x}] => -x",
      unlisted = true,
      options = PROPERTIES_OPTIONS)
  static ListValue properties(Interp interp, Call call, Value owner, Value... options) {
    Definitions definitions = definitions(interp, call, owner);
    Collection<String> methods = new TreeSet<>(definitions.methods.keySet());
    boolean writable = false;
    for (Value word : options) {
      String option = Usage.option(word, "option", "-all", "-readable", "-writable");
      if (option.equals("-all")) {
        methods = hierarchy(definitions).methodNames(false);
      } else {
        writable = option.equals("-writable");
      }
    }
    return PropertyAccessor.propertiesAmong(methods, writable);
  }

  @Builtin(
      name = "info object methodtype",
      usage = "objName methodName",
      summary = "Says how a method is implemented.",
      example =
          "oo::object create rex; oo::objdefine rex forward say puts; info object methodtype rex"
              + " say => forward")
  @Builtin(
      name = "info class methodtype",
      usage = "className methodName",
      summary = "Says how a method is implemented.",
      example = "info class methodtype [oo::class create Dog {forward say puts}] say => forward")
  static String methodType(Interp interp, Call call, Value owner, String name) {
    return method(interp, call, owner, name).type();
  }

  @Builtin(
      name = "info object mixins",
      usage = "objName",
      summary = "Lists the classes that are mixed in.",
      example =
          "oo::object create rex; oo::objdefine rex mixin [oo::class create Loud]; info object"
              + " mixins rex => ::Loud")
  @Builtin(
      name = "info class mixins",
      usage = "className",
      summary = "Lists the classes that are mixed in.",
      example =
          "oo::class create Loud; info class mixins [oo::class create Dog {mixin Loud}] => ::Loud")
  static ListValue mixins(Interp interp, Call call, Value owner) {
    return ObjectClass.names(definitions(interp, call, owner).mixins());
  }

  @Builtin(
      name = "info object variables",
      usage = "objName",
      summary = "Lists the declared variables.",
      example =
          "oo::object create rex; oo::objdefine rex variable age; info object variables rex => age")
  @Builtin(
      name = "info class variables",
      usage = "className",
      summary = "Lists the declared variables.",
      example = "info class variables [oo::class create Dog {variable age}] => age")
  static ListValue declaredVariables(
      Interp interp, Call call, Value owner, @Nullable String option) {
    if (option != null && !option.equals("-private")) {
      throw call.wrongArguments();
    }
    Definitions definitions = definitions(interp, call, owner);
    return ListValue.of(option == null ? definitions.variables : definitions.privateVariables);
  }

  @Builtin(
      name = "info object class",
      usage = "objName ?className?",
      summary = "Gives or tests an object's class.",
      example = "info object class [oo::object new] => ::oo::object")
  static Value classOf(Interp interp, Value name, @Nullable Value className) {
    Instance object = Instance.named(interp, name);
    if (className == null) {
      return object.type().object.name();
    }
    ObjectClass type = classNamed(interp, className);
    return Int.of(object.type().reaches(type) || ObjectClass.anyReaches(object.mixins(), type));
  }

  @Builtin(
      name = "info object isa",
      usage = "category objName ?arg ...?",
      summary = "Tests for a kind of object.",
      example = "info object isa class oo::object => 1",
      options =
          """
          object: Tests whether it is an object.
          class: Tests whether it is a class.
          metaclass: Tests whether it is a class that makes classes.
          mixin: Tests whether a class is mixed into it.
          typeof: Tests whether it belongs to a class or to one of its subclasses.
          """)
  static boolean isA(Interp interp, Call call, Value word, Value name, Value... rest) {
    String category =
        Usage.option(word, "category", "class", "metaclass", "mixin", "object", "typeof");
    boolean relation = category.equals("mixin") || category.equals("typeof");
    if (rest.length != (relation ? 1 : 0)) {
      throw call.wrongArguments(category + (relation ? " objName className" : " objName"));
    }
    Instance object = Instance.find(interp, name);
    Instance other = relation ? Instance.find(interp, rest[0]) : object;
    if (object == null || other == null) {
      return false;
    }
    ObjectClass type = other.asClass;
    return switch (category) {
      case "class" -> type != null;
      case "metaclass" -> type != null && type.reaches(object.system.classClass);
      case "mixin" -> type != null && ObjectClass.anyReaches(object.mixins(), type);
      case "typeof" -> type != null && object.type().reaches(type);
      default -> true;
    };
  }

  @Builtin(
      name = "info object namespace",
      usage = "objName",
      summary = "Names an object's namespace.",
      example = "namespace exists [info object namespace [oo::object new]] => 1")
  static String namespace(Interp interp, Value name) {
    return Instance.named(interp, name).namespace.fullName();
  }

  @Builtin(
      name = "info object vars",
      usage = "objName ?pattern?",
      summary = "Lists an object's variables.",
      example =
          "info object vars [[oo::class create Dog {constructor {} {variable age 3}}] new] => age")
  static ListValue variables(Interp interp, Value name, @Nullable String pattern) {
    List<Value> names = new ArrayList<>();
    for (Var variable :
        HashOrder.of(Instance.named(interp, name).namespace.variables(), interp.dialect())) {
      if (variable.isDefined() || variable.isLink()) {
        names.add(variable.name());
      }
    }
    return matching(names, pattern);
  }

  @Builtin(
      name = "info class constructor",
      usage = "className",
      summary = "Gives the constructor's parameters and body.",
      example = "info class constructor [oo::class create Dog {constructor {a} {list}}] => a list")
  static ListValue constructor(Interp interp, Value name) {
    Method method = classNamed(interp, name).constructor;
    return method == null ? ListValue.EMPTY : definitionOf(method, "TCL", "OO", "METHOD_TYPE");
  }

  @Builtin(
      name = "info class destructor",
      usage = "className",
      summary = "Gives the destructor's body.",
      example = "info class destructor [oo::class create Dog {destructor {list}}] => list")
  static Value destructor(Interp interp, Value name) {
    Method method = classNamed(interp, name).destructor;
    return method == null ? Text.EMPTY : definitionOf(method, "TCL", "OO", "METHOD_TYPE").get(1);
  }

  @Builtin(
      name = "info class instances",
      usage = "className ?pattern?",
      summary = "Lists a class's objects.",
      example = "oo::class create Dog; Dog create rex; info class instances Dog => ::rex")
  static ListValue instances(Interp interp, Value name, @Nullable String pattern) {
    return matching(
        classNamed(interp, name).instances.stream().map(Instance::name).toList(), pattern);
  }

  @Builtin(
      name = "info class subclasses",
      usage = "className ?pattern?",
      summary = "Lists the direct subclasses.",
      example =
          "oo::class create Dog; oo::class create Pug {superclass Dog}; info class subclasses Dog"
              + " => ::Pug")
  static ListValue subclasses(Interp interp, Value name, @Nullable String pattern) {
    return matching(ObjectClass.names(classNamed(interp, name).dependents()), pattern);
  }

  @Builtin(
      name = "info class superclasses",
      usage = "className",
      summary = "Lists the direct superclasses.",
      example = "info class superclasses oo::class => ::oo::object")
  static ListValue superclasses(Interp interp, Value name) {
    return ObjectClass.names(classNamed(interp, name).superclasses());
  }

  private static ListValue matching(Iterable<Value> names, @Nullable String pattern) {
    ListValue.Builder chosen = new ListValue.Builder();
    for (Value name : names) {
      if (pattern == null || Glob.matches(pattern, name.toString())) {
        chosen.add(name);
      }
    }
    return chosen.build();
  }
}
