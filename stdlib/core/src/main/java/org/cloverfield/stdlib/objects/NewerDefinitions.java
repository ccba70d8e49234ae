package org.cloverfield.stdlib.objects;

import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The commands of definition scripts that Tcl 9 added. A script's own global of the name wins. */
@Safe
final class NewerDefinitions {
  /** These take no part in abbreviations, which keep the meaning that they have in Tcl 8.6. */
  static final List<String> NAMES = List.of("classmethod", "private", "property");

  /** The mixin that {@code oo::configurable} gives to its classes. */
  private static final String CONFIGURABLE = "::oo::configuresupport::configurable";

  /** Lets an instance call a class method, which runs with the instance's class as its object. */
  record ToClass(String name) implements Method {
    @Override
    public Value run(Interp interp, Invocation call, Value[] words, @Nullable Generator generator) {
      Generator.needStack(generator);
      Instance type = call.object().type().object;
      ObjectClass declarer = call.step().declarer().owner.asClass;
      if (declarer != null && !inherits(call.object().type(), declarer)) {
        type = declarer.object; // It is only mixed in.
      }
      return new Invocation(type, type.chainFor(Text.of(name), false), 0, call.skip())
          .run(interp, words);
    }

    private static boolean inherits(ObjectClass type, ObjectClass other) {
      return type == other || type.superclasses().stream().anyMatch(each -> inherits(each, other));
    }

    @Override
    public String type() {
      return "forward";
    }
  }

  private NewerDefinitions() {}

  private static boolean ofClass(Call call) {
    return call.command().name().startsWith("::oo::define::");
  }

  /** Runs the script's own command instead, or gives null if it has none. */
  private static @Nullable Value ownCommand(Interp interp, Call call) {
    CommandEntry own = interp.global().command(Names.tail(call.command().name()));
    return own == null || Names.isQualified(call.words()[0].toString())
        ? null
        : own.callable().invoke(interp, call.words());
  }

  @Builtin(
      name = "::oo::define::private",
      usage = "?arg ...?",
      summary = "Defines methods and variables that only this class sees.",
      example = "oo::class create Dog {private method dream {} {}}; catch {[Dog new] dream} => 1",
      roles = "DEFINITIONS | 'method' TEXT PARAMETERS METHOD | VALUE*")
  @Builtin(
      name = "::oo::objdefine::private",
      usage = "?arg ...?",
      summary = "Defines methods and variables that only this object sees.",
      example =
          "oo::object create rex; oo::objdefine rex private method dream {} {}; catch {rex dream}"
              + " => 1",
      roles = "DEFINITIONS | 'method' TEXT PARAMETERS METHOD | VALUE*")
  static Value privately(Interp interp, Call call) {
    if (ownCommand(interp, call) instanceof Value result) {
      return result;
    }
    Instance subject = Defining.object(interp);
    if (call.words().length == 1) {
      return Int.of(Defining.isPrivate(interp));
    }
    boolean ofClass = ofClass(call);
    return new Defining(subject, true)
        .run(
            interp,
            ofClass ? "define" : "objdefine",
            ofClass ? "class" : "object",
            call.words(),
            1);
  }

  @Builtin(
      name = "::oo::define::classmethod",
      usage = "name ?args body?",
      summary = "Defines a method of the class and its subclasses, which instances can call too.",
      example = "oo::class create Dog {classmethod legs {} {return 4}}; [Dog new] legs => 4",
      roles = "TEXT PARAMETERS METHOD | VALUE*")
  static Value classMethod(Interp interp, Call call) {
    if (ownCommand(interp, call) instanceof Value result) {
      return result;
    }
    Value[] words = call.words();
    if (words.length != 2 && words.length != 4) {
      throw call.wrongArguments();
    }
    ObjectClass type = Defining.type(interp);
    String name = words[1].toString();
    if (words.length == 4) {
      Definitions shared =
          type.classMethods != null ? type.classMethods : new Definitions(type.object, true);
      type.classMethods = shared;
      shared.define(name, new ScriptMethod(words[2], words[3], interp.dialect()));
    }
    DefinitionCommands.define(interp, type.definitions, name, new ToClass(name));
    return Text.EMPTY;
  }

  @Builtin(
      name = "::oo::define::property",
      usage = "name ?-kind kind? ?-get body? ?-set body? ?name ...?",
      summary = "In a configurable class, declares what configure reads and writes.",
      example =
          "oo::configurable create Point {property x}; Point create p; p configure -x 3; p"
              + " configure -x => 3",
      roles = "('-get' METHOD | '-set' METHOD | TEXT)*")
  @Builtin(
      name = "::oo::objdefine::property",
      usage = "name ?-kind kind? ?-get body? ?-set body? ?name ...?",
      summary = "In a configurable object, declares what configure reads and writes.",
      example =
          "oo::configurable create Point; Point create p; oo::objdefine p property x; p configure"
              + " -x 3; p configure -x => 3",
      roles = "('-get' METHOD | '-set' METHOD | TEXT)*")
  static Value property(Interp interp, Call call) {
    if (ownCommand(interp, call) instanceof Value result) {
      return result;
    }
    Instance subject = Defining.object(interp);
    ObjectClass type = ofClass(call) ? Defining.type(interp) : subject.type();
    Instance mixin = Instance.find(interp, Text.of(CONFIGURABLE));
    if (mixin == null || mixin.asClass == null || !type.reaches(mixin.asClass)) {
      throw MissingCommands.invalidName(call.words()[0].toString());
    }
    PropertyAccessor.declare(interp, Defining.definitions(interp, ofClass(call)), call.words());
    return Text.EMPTY;
  }
}
