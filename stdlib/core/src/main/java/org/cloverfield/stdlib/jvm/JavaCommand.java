package org.cloverfield.stdlib.jvm;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The command {@code java}. It is no built-in, since it exists only once it has been required. */
final class JavaCommand extends StaticCaller {
  private static final String[] SUBCOMMANDS = {
    "call", "cast", "field", "import", "new", "proc", "require", "source"
  };

  /** What one {@code java call} in a script means. Its word for the method remembers it. */
  private record Called(
      JavaCommand command, Value subcommand, Value className, Overloads methods) {}

  private final ClassNames names;
  private @Nullable CommandEntry entry;

  /** An interpreter never becomes safe later, so the one check here is enough. */
  private JavaCommand(Interp interp) {
    super(Bridge.forCall(interp), 3);
    names = ClassNames.of(interp);
  }

  @Builtin(name = "::tcl::LoadJava", usage = "")
  static void load(Interp interp) {
    interp.global().define("java", new JavaCommand(interp));
  }

  @Override
  public Value invoke(Interp interp, Value[] words) {
    bridge.claimThread();
    if (words.length >= 4
        && words[3].view(Called.class) instanceof Called known
        && known.command() == this
        && known.subcommand() == words[1]
        && known.className() == words[2]) {
      return known.methods().call(interp, null, words, 4);
    }
    expect(words.length >= 2, words, 1, "subcommand ?arg ...?");
    switch (Usage.option(words[1], "subcommand", SUBCOMMANDS)) {
      case "call" -> {
        expect(words.length >= 4, words, 2, "class method ?arg ...?");
        Overloads methods = names.find(words[2]).methods(words[3].toString(), true);
        if (words[1] instanceof Text && words[2] instanceof Text && words[3] instanceof Text) {
          words[3].remember(new Called(this, words[1], words[2], methods));
        }
        return methods.call(interp, null, words, 4);
      }
      case "new" -> {
        expect(words.length >= 3, words, 2, "class ?arg ...?");
        return construct(interp, names.find(words[2]), words, 3);
      }
      case "cast" -> {
        expect(words.length == 4, words, 2, "class value");
        return cast(interp, names.find(words[2]).type, words[3]);
      }
      case "proc" -> {
        expect(words.length == 6, words, 2, "name parameters resultType body");
        InlineProcedure.define(
            interp, words[2].toString(), words[3].asList(), words[4].toString(), words[5]);
        return Text.EMPTY;
      }
      case "require" -> {
        expect(words.length == 3, words, 2, "group:artifact:version");
        bridge.require(interp, words[2].toString());
        return Text.EMPTY;
      }
      case "source" -> {
        expect(words.length == 3, words, 2, "text");
        InlineSource source = InlineSource.ofClasses(words[2].toString());
        bridge.inlineClasses().add(interp, source, words[2].origin());
        return Text.EMPTY;
      }
      case "field" -> {
        expect(words.length == 4 || words.length == 5, words, 2, "classOrObject field ?value?");
        return field(interp, bridge, words);
      }
      default -> {
        expect(words.length >= 3, words, 2, "class ?class ...?");
        for (int i = 2; i < words.length; i++) {
          importClass(interp.frame().namespace(), names.find(words[i]));
        }
        return Text.EMPTY;
      }
    }
  }

  @Override
  public void placed(CommandEntry place) {
    entry = place;
    names.onChange(this::renew);
  }

  /**
   * Call sites and compiled code hold what class names meant, for as long as this command lasts.
   */
  private void renew() {
    if (entry != null && !entry.isDeleted()) {
      entry.namespace().define(entry.name(), new JavaCommand(entry.namespace().interp()));
    }
  }

  @Override
  @Nullable Overloads pureMethods(List<? extends @Nullable Value> arguments) {
    try {
      return arguments.get(0) instanceof Text subcommand
              && subcommand.toString().equals("call")
              && arguments.get(1) instanceof Text className
          ? names.find(className).pureMethods(arguments.get(2))
          : null;
    } catch (ScriptError leftToTheCall) {
      return null;
    }
  }

  private static void expect(boolean right, Value[] words, int shown, String usage) {
    if (!right) {
      throw Usage.wrongArguments(words, shown, usage);
    }
  }

  private static Value construct(Interp interp, JavaClass target, Value[] words, int first) {
    if (!target.type.isArray()) {
      return target.constructors().call(interp, null, words, first);
    }
    expect(words.length == first + 1, words, first, "length");
    int length =
        (Integer) Objects.requireNonNull(Conversion.apply(interp, words[first], int.class));
    Bridge bridge = Bridge.of(interp);
    return bridge.guarded(
        () -> bridge.hold(Array.newInstance(target.type.getComponentType(), length)));
  }

  private static Value cast(Interp interp, Class<?> type, Value value) {
    boolean narrows = Indirect.unwrap(value) instanceof Held held && type.isInstance(held.object());
    Object object = narrows ? Bridge.toJava(value) : Conversion.apply(interp, value, type);
    return object == null ? Null.VALUE : new JavaObject(Bridge.of(interp), object, type);
  }

  private static Value field(Interp interp, Bridge bridge, Value[] words) {
    Object object =
        Indirect.unwrap(words[2]) instanceof Held held && !(held.object() instanceof Class)
            ? held.object()
            : null;
    JavaClass owner =
        object != null ? bridge.classOf(object.getClass()) : ClassNames.of(interp).find(words[2]);
    Field field = owner.field(words[3].toString(), object == null);
    if (words.length == 5 && Modifier.isFinal(field.getModifiers())) {
      throw new ScriptError(
          "field \"" + field.getName() + "\" of " + owner.type.getTypeName() + " is final",
          "CLOVER",
          "JAVA",
          "MEMBER");
    }
    try {
      if (words.length == 5) {
        field.set(object, Conversion.apply(interp, words[4], field.getType()));
      }
      return bridge.toScript(field.get(object));
    } catch (IllegalAccessException | LinkageError thrown) {
      throw bridge.failure(thrown);
    }
  }

  static void importClass(Namespace here, JavaClass target) {
    String name = target.type.getSimpleName();
    CommandEntry taken = here.command(name);
    if (taken == null) {
      here.define(name, new Imported(Bridge.forCall(here.interp()), target));
    } else if (!(taken.command() instanceof Imported same && same.target == target)) {
      throw new ScriptError(
          "can't import " + target.type.getTypeName() + ": command \"" + name + "\" already exists",
          "CLOVER",
          "JAVA",
          "IMPORT");
    }
    ClassNames.of(here.interp()).addImport(target.type);
  }

  /** An imported class: {@code new}, or a static method. */
  static final class Imported extends StaticCaller {
    final JavaClass target;

    Imported(Bridge bridge, JavaClass target) {
      super(bridge, 1);
      this.target = target;
    }

    @Override
    @Nullable Overloads pureMethods(List<? extends @Nullable Value> arguments) {
      return target.pureMethods(arguments.getFirst());
    }

    @Override
    public Value invoke(Interp interp, Value[] words) {
      bridge.claimThread();
      expect(words.length >= 2, words, 1, "new|method ?arg ...?");
      String name = words[1].toString();
      return name.equals("new")
          ? construct(interp, target, words, 2)
          : target.methods(name, true).call(interp, null, words, 2);
    }
  }
}
