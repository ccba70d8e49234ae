package org.cloverfield.stdlib.objects;

import java.util.Arrays;
import java.util.Objects;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.CallContext;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.Rewrite;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** {@code oo::define} and {@code oo::objdefine}, and the context of the frames that they make. */
@Safe
record Defining(Instance subject, boolean privately) implements CallContext {
  private static final int NAME_IN_TRACE = 30;

  @Builtin(
      name = "::oo::define",
      usage = "className arg ?arg ...?",
      summary = "Changes a class.",
      example =
          "oo::class create Dog; oo::define Dog method say {} {return woof}; [Dog new] say => woof",
      roles = "VALUE (DEFINITIONS | VALUE*)")
  static Value defineClass(Interp interp, Call call, Value name, Value first, Value... more) {
    ObjectClass type = ObjectClass.named(interp, name, name + " does not refer to a class");
    return new Defining(type.object, false).run(interp, "define", "class", call.words(), 2);
  }

  @Builtin(
      name = "::oo::objdefine",
      usage = "objectName arg ?arg ...?",
      summary = "Changes one object.",
      example =
          "oo::object create rex; oo::objdefine rex method say {} {return woof}; rex say => woof",
      roles = "VALUE (DEFINITIONS | VALUE*)")
  static Value defineObject(Interp interp, Call call, Value name, Value first, Value... more) {
    return new Defining(Instance.named(interp, name), false)
        .run(interp, "objdefine", "object", call.words(), 2);
  }

  @Builtin(
      name = "::oo::define::self",
      usage = "arg ?arg ...?",
      summary = "Changes the class as an object.",
      example = "oo::class create Dog {self method legs {} {return 4}}; Dog legs => 4",
      roles = "DEFINITIONS | VALUE*")
  static Value defineClassObject(Interp interp, Call call, Value first, Value... more) {
    return new Defining(object(interp), isPrivate(interp))
        .run(interp, "objdefine", "class object", call.words(), 1);
  }

  Value run(Interp interp, String commands, String noun, Value[] words, int start) {
    Namespace namespace = interp.global().find("oo::" + commands);
    if (namespace == null) {
      throw misuse("cannot process definitions; support namespace deleted");
    }
    if (words.length > start + 1) {
      Value[] command = Arrays.copyOfRange(words, start, words.length);
      CommandEntry entry = abbreviated(namespace, command[0].toString());
      if (entry != null) {
        command[0] = Rewrite.mark(Text.of(entry.fullName()), Usage.written(words, start + 1), 1);
      }
      return interp.inNamespace(namespace, words, this, () -> interp.invoke(command));
    }
    Value nameBefore = subject.name();
    try {
      return interp.inNamespace(namespace, words, this, () -> interp.evaluate(words[start]));
    } catch (ScriptError error) {
      Value name = subject.isDestroyed() ? nameBefore : subject.name();
      String shown = ScriptError.abbreviate(name.toString(), NAME_IN_TRACE);
      throw error.addContext("in definition script for " + noun + " \"" + shown + "\"");
    }
  }

  /** The namespace's command that a word spells or uniquely abbreviates. */
  private static @Nullable CommandEntry abbreviated(Namespace namespace, String word) {
    CommandEntry found = namespace.command(word);
    if (found != null || word.isEmpty()) {
      return found;
    }
    for (CommandEntry entry : namespace.commands()) {
      if (entry.name().startsWith(word) && !NewerDefinitions.NAMES.contains(entry.name())) {
        if (found != null) {
          return null;
        }
        found = entry;
      }
    }
    return found;
  }

  @Builtin(name = "::oo::UnknownDefinition", usage = "name ?arg ...?")
  static Value unknown(Interp interp, String name, Value... arguments) {
    object(interp);
    CommandEntry entry = abbreviated(interp.frame().namespace(), name);
    if (entry == null) {
      throw MissingCommands.invalidName(name);
    }
    return interp.call(ListValue.ofStrings(entry.name()), arguments);
  }

  /** The object that is being defined. */
  static Instance object(Interp interp) {
    if (!(interp.frame().context() instanceof Defining defining)) {
      throw misuse(
          "this command may only be called from within the context of an ::oo::define or"
              + " ::oo::objdefine command");
    }
    if (defining.subject.isDestroyed()) {
      throw misuse("this command cannot be called when the object has been deleted");
    }
    return defining.subject;
  }

  /** Whether the definition is inside {@code private}. */
  static boolean isPrivate(Interp interp) {
    return interp.frame().context() instanceof Defining defining && defining.privately;
  }

  /** The class that is being defined. */
  static ObjectClass type(Interp interp) {
    ObjectClass type = object(interp).asClass;
    if (type == null) {
      throw misuse("attempt to misuse API");
    }
    return type;
  }

  static Definitions definitions(Interp interp, boolean ofClass) {
    return ofClass ? type(interp).definitions : object(interp).own();
  }

  /** The class that a name denotes where the definition was started. */
  static ObjectClass outerClass(Interp interp, Value name, String notAClass) {
    Frame outer = interp.frame();
    while (outer.context() instanceof Defining) {
      outer = Objects.requireNonNull(outer.caller());
    }
    Frame own = interp.switchFrame(outer);
    try {
      return ObjectClass.named(interp, name, notAClass);
    } finally {
      interp.switchFrame(own);
    }
  }

  static ScriptError misuse(String message) {
    return new ScriptError(message, "TCL", "OO", "MONKEY_BUSINESS");
  }

  @Override
  public String describe(ListValue words) {
    return "definition of \"" + subject.name() + "\"";
  }

  @Override
  public Namespace namespace() {
    return subject.namespace;
  }
}
