package org.cloverfield.stdlib.objects;

import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The commands of definition scripts, but for the slots. */
@Safe
final class DefinitionCommands {
  private DefinitionCommands() {}

  private static Definitions target(Interp interp, Call call) {
    return Defining.definitions(interp, call.command().name().startsWith("::oo::define::"));
  }

  @Builtin(
      name = "::oo::define::method",
      usage = "name args body",
      summary = "Defines a method.",
      example =
          "oo::class create Dog {method say {word} {return $word!}}; [Dog new] say woof => woof!",
      roles = "TEXT TEXT? PARAMETERS METHOD")
  @Builtin(
      name = "::oo::objdefine::method",
      usage = "name args body",
      summary = "Defines a method.",
      example =
          "oo::object create rex; oo::objdefine rex {method say {} {return woof}}; rex say => woof",
      roles = "TEXT TEXT? PARAMETERS METHOD")
  static void method(
      Interp interp, Call call, String name, @Nullable Value option, Value parameters, Value body) {
    if (option != null && !option.toString().startsWith("-")) {
      throw call.wrongArguments();
    }
    Definitions target = target(interp, call);
    Method method = new ScriptMethod(parameters, body, interp.dialect());
    if (option == null) {
      define(interp, target, name, method);
    } else {
      String scope = Usage.option(option, "export flag", "-export", "-private", "-unexport");
      target.put(
          name, new Definitions.Entry(method, scope.equals("-export"), scope.equals("-private")));
    }
  }

  static void define(Interp interp, Definitions target, String name, Method method) {
    if (Defining.isPrivate(interp)) {
      target.put(name, new Definitions.Entry(method, false, true));
    } else {
      target.define(name, method);
    }
  }

  @Builtin(
      name = "::oo::define::forward",
      usage = "name cmdName ?arg ...?",
      summary = "Defines a method that calls a command prefix.",
      example = "oo::class create Dog {forward shout string toupper}; [Dog new] shout woof => WOOF")
  @Builtin(
      name = "::oo::objdefine::forward",
      usage = "name cmdName ?arg ...?",
      summary = "Defines a method that calls a command prefix.",
      example =
          "oo::object create rex; oo::objdefine rex forward shout string toupper; rex shout woof =>"
              + " WOOF")
  static void forward(Interp interp, Call call, String name, Value command, Value... arguments) {
    ListValue prefix = ListValue.of(MissingCommands.splice(ListValue.of(command), arguments, 0));
    define(interp, target(interp, call), name, new Forward(prefix, interp.dialect()));
  }

  @Builtin(
      name = "::oo::define::constructor",
      usage = "arguments body",
      summary = "Defines what runs when an object is made.",
      example =
          "oo::class create Dog {constructor {name} {set ::last $name}}; Dog new Rex; set last =>"
              + " Rex",
      roles = "PARAMETERS METHOD")
  static void constructor(Interp interp, Value parameters, Value body) {
    ObjectClass type = Defining.type(interp);
    type.constructor = body.isEmpty() ? null : new ScriptMethod(parameters, body, interp.dialect());
    type.definitions.changed();
  }

  @Builtin(
      name = "::oo::define::destructor",
      usage = "body",
      summary = "Defines what runs when an object is destroyed.",
      example =
          "oo::class create Dog {destructor {set ::gone yes}}; [Dog new] destroy; set gone => yes",
      roles = "METHOD")
  static void destructor(Interp interp, Value body) {
    ObjectClass type = Defining.type(interp);
    type.destructor = body.isEmpty() ? null : new ScriptMethod(Text.EMPTY, body, interp.dialect());
    type.definitions.changed();
  }

  @Builtin(
      name = "::oo::define::export",
      usage = "name ?name ...?",
      summary = "Makes methods public.",
      example =
          "oo::class create Dog {method Say {} {return woof}; export Say}; [Dog new] Say => woof")
  @Builtin(
      name = "::oo::objdefine::export",
      usage = "name ?name ...?",
      summary = "Makes methods public.",
      example = "oo::object create rex; oo::objdefine rex export eval; rex eval {set age 3} => 3")
  @Builtin(
      name = "::oo::define::unexport",
      usage = "name ?name ...?",
      summary = "Makes methods private.",
      example = "oo::class create Dog {unexport destroy}; catch {[Dog new] destroy} => 1")
  @Builtin(
      name = "::oo::objdefine::unexport",
      usage = "name ?name ...?",
      summary = "Makes methods private.",
      example =
          "oo::object create rex; oo::objdefine rex unexport destroy; catch {rex destroy} => 1")
  static void export(Interp interp, Call call, Value... names) {
    if (names.length == 0) {
      throw call.wrongArguments();
    }
    for (Value name : names) {
      target(interp, call).setExported(name.toString(), call.command().name().endsWith("::export"));
    }
  }

  @Builtin(
      name = "::oo::define::deletemethod",
      usage = "name ?name ...?",
      summary = "Deletes methods.",
      example =
          "oo::class create Dog {method a {} {}; method b {} {}; deletemethod a}; info class"
              + " methods Dog => b")
  @Builtin(
      name = "::oo::objdefine::deletemethod",
      usage = "name ?name ...?",
      summary = "Deletes methods.",
      example = "oo::objdefine [oo::object new] {method a {} {}; deletemethod a}")
  static void deleteMethods(Interp interp, Call call, Value... names) {
    if (names.length == 0) {
      throw call.wrongArguments();
    }
    Definitions target = target(interp, call);
    for (Value name : names) {
      existing(target, name.toString());
      target.methods.remove(name.toString());
      target.changed();
    }
  }

  @Builtin(
      name = "::oo::define::renamemethod",
      usage = "oldName newName",
      summary = "Renames a method.",
      example =
          "oo::class create Dog {method a {} {}; renamemethod a b}; info class methods Dog => b")
  @Builtin(
      name = "::oo::objdefine::renamemethod",
      usage = "oldName newName",
      summary = "Renames a method.",
      example = "oo::objdefine [oo::object new] {method a {} {}; renamemethod a b}")
  static void renameMethod(Interp interp, Call call, String oldName, String newName) {
    Definitions target = target(interp, call);
    Definitions.Entry entry = existing(target, oldName);
    if (oldName.equals(newName)) {
      throw new ScriptError("cannot rename method to itself", "TCL", "OO", "RENAME_TO_SELF");
    }
    if (target.methods.containsKey(newName)) {
      throw new ScriptError(
          "method called " + newName + " already exists", "TCL", "OO", "RENAME_OVER");
    }
    target.methods.remove(oldName);
    target.put(newName, entry);
  }

  private static Definitions.Entry existing(Definitions target, String name) {
    Definitions.Entry entry = target.methods.get(name);
    if (entry == null) {
      throw new ScriptError("method " + name + " does not exist", "TCL", "LOOKUP", "METHOD", name);
    }
    return entry;
  }

  @Builtin(
      name = "::oo::objdefine::class",
      usage = "className",
      summary = "Changes the object's class.",
      example =
          "oo::class create Dog; oo::object create rex; oo::objdefine rex class Dog; info object"
              + " class rex => ::Dog")
  static void changeClass(Interp interp, Value name) {
    Instance object = Defining.object(interp);
    ObjectSystem system = object.system;
    if (object == system.objectClass.object) {
      throw Defining.misuse("may not modify the class of the root object class");
    }
    if (object == system.classClass.object) {
      throw Defining.misuse("may not modify the class of the class of classes");
    }
    ObjectClass type = Defining.outerClass(interp, name, "the class of an object must be a class");
    if (type.object == object) {
      throw Defining.misuse("may not change classes into an instance of themselves");
    }
    object.setType(type);
    ObjectClass was = object.asClass;
    if (was == null && type.reaches(system.classClass)) {
      object.becomeClass(List.of(system.objectClass));
    } else if (was != null && !type.reaches(system.classClass)) {
      object.own().setMixins(object.mixins().stream().filter(mixin -> mixin != was).toList());
      was.destroyDependents();
      was.detach();
      object.asClass = null;
    }
  }
}
