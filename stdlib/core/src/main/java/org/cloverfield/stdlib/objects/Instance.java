package org.cloverfield.stdlib.objects;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Dispatcher;
import org.cloverfield.runtime.interp.call.InlineCache;
import org.cloverfield.runtime.interp.call.Lambda;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.cloverfield.stdlib.event.BackgroundErrors;
import org.jspecify.annotations.Nullable;

/** An object, which is also its own public command. */
final class Instance extends Dispatcher implements CommandEntry.Watcher, Namespace.DeletionHook {
  final ObjectSystem system;
  final Namespace namespace;
  @Nullable ObjectClass asClass;

  /** Set while one of its filters runs, when its own calls are not filtered again. */
  boolean filtering;

  private final @Nullable CommandEntry myEntry;
  private @Nullable ObjectClass type;
  private @Nullable Definitions own;
  private @Nullable CommandEntry entry;
  private @Nullable Value name;
  private @Nullable Map<Lambda, Lambda> ownLambdas;
  private @Nullable DeclaredVariables declared;
  private boolean destructorCalled;
  private boolean destroyed;

  Instance(ObjectSystem system, Namespace namespace) {
    this.system = system;
    this.namespace = namespace;
    system.furnish(namespace, this);
    myEntry = namespace.command("my");
    namespace.onDelete(this);
  }

  static @Nullable Instance find(Interp interp, Value name) {
    CommandEntry found = interp.scope().find(name.toString());
    return found != null && found.command() instanceof Instance object ? object : null;
  }

  static Instance named(Interp interp, Value name) {
    Instance object = find(interp, name);
    if (object == null) {
      throw new ScriptError(
          name + " does not refer to an object", "TCL", "LOOKUP", "OBJECT", name.toString());
    }
    return object;
  }

  void attach(CommandEntry command) {
    entry = command;
    command.addWatcher(this);
  }

  @Override
  public void placed(CommandEntry place) {
    name = null;
  }

  @Override
  public void changed(String oldName, @Nullable String newName) {
    if (newName == null) {
      destroy();
    }
  }

  @Override
  public void namespaceDeleted() {
    destroy();
  }

  /** The namespace's name is at hand, and an identity hash is slow to make. */
  @Override
  public int hashCode() {
    return namespace.name().hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  /** The full name of its command. */
  Value name() {
    if (name == null) {
      name = Objects.requireNonNull(entry).fullNameValue();
    }
    return name;
  }

  ObjectClass type() {
    return Objects.requireNonNull(type);
  }

  void setType(ObjectClass replacement) {
    if (type != null && !mixins().contains(type)) {
      type.instances.remove(this);
    }
    type = replacement;
    replacement.instances.add(this);
    if (own != null) {
      own.changed();
    }
  }

  ObjectClass becomeClass(List<ObjectClass> superclasses) {
    ObjectClass made = new ObjectClass(this);
    made.setSuperclasses(superclasses);
    asClass = made;
    own(); // Its chains depend on its superclasses' class methods, so it cannot share them.
    return made;
  }

  /** What is defined on this object alone. An object that has none shares its class's chains. */
  Definitions own() {
    if (own == null) {
      own = new Definitions(this, false);
    }
    return own;
  }

  @Nullable Definitions ownIfAny() {
    return own;
  }

  List<ObjectClass> mixins() {
    return own == null ? List.of() : own.mixins();
  }

  /** A lambda keeps one compiled body, so an object with commands of its own needs a copy. */
  Lambda lambdaFor(ScriptMethod method) {
    return namespace.commandSource() != namespace ? method.lambda() : method.copyFor(this);
  }

  Lambda ownCopy(ScriptMethod method) {
    ownLambdas = ownLambdas != null ? ownLambdas : new WeakHashMap<>();
    return ownLambdas.computeIfAbsent(method.lambda(), _ -> method.newLambda());
  }

  /** Its variables for one list of declared names. */
  DeclaredVariables declaredVariables(List<Value> names) {
    DeclaredVariables found = declared == null ? null : declared.find(names);
    if (found == null) {
      found = new DeclaredVariables(namespace, names, declared);
      declared = found;
    }
    return found;
  }

  private ChainCache chains() {
    return (own != null ? own : type().definitions).chains;
  }

  CallChain chainFor(Value method, boolean fromOutside) {
    return chains().method(this, method, fromOutside, null);
  }

  @Nullable CallChain lifecycleChain(CallChain.Kind kind) {
    return chains().lifecycle(this, kind);
  }

  @Override
  public @Nullable Value dispatch(
      Interp interp, Value[] words, @Nullable InlineCache cache, @Nullable Generator generator) {
    return call(interp, words, true, cache, generator);
  }

  /** Calls the method that the second word names, and returns as {@link #dispatch} does. */
  @Nullable Value call(
      Interp interp,
      Value[] words,
      boolean fromOutside,
      @Nullable InlineCache cache,
      @Nullable Generator generator) {
    CallChain chain =
        words.length < 2
            ? new ChainBuilder(own, type()).method(null, fromOutside, filtering)
            : system.hasPrivateMethods && insider(interp, words[1]) instanceof Definitions insider
                ? chains().privateMethod(this, words[1].toString(), fromOutside, insider)
                : chains().method(this, words[1], fromOutside, cache);
    return new Invocation(this, chain, 0, chain.first(), 2).dispatch(interp, words, generator);
  }

  /** Where the running method was defined, if that gives this object a private method so named. */
  private @Nullable Definitions insider(Interp interp, Value method) {
    if (!(interp.frame().context() instanceof Invocation caller)) {
      return null;
    }
    Definitions place = caller.step().declarer();
    Definitions.Entry entry = place.methods.get(method.toString());
    if (entry == null || !entry.isPrivate()) {
      return null;
    }
    ObjectClass declarer = place.ofClass ? place.owner.asClass : null;
    boolean applies =
        caller.object() == this
            || (declarer != null
                && (type().reaches(declarer) || ObjectClass.anyReaches(mixins(), declarer)));
    return applies ? place : null;
  }

  /** Calls a method as {@code my} does. */
  Value send(String method, Value... arguments) {
    Value[] words = MissingCommands.splice(ListValue.of(name(), Text.of(method)), arguments, 0);
    return system.interp.pending.settle(call(system.interp, words, false, null, null));
  }

  boolean isDestroyed() {
    return destroyed;
  }

  /** Runs the destructor, if it has not run, and gives its result. */
  Value runDestructor() {
    if (destructorCalled || system.interp.isClosed()) {
      return Text.EMPTY;
    }
    destructorCalled = true;
    CallChain chain = lifecycleChain(CallChain.Kind.DESTRUCTOR);
    return chain == null
        ? Text.EMPTY
        : new Invocation(this, chain, 0, 0).run(system.interp, Values.NONE);
  }

  /** Deletes the command, so that its traces run before the object goes. */
  void deleteCommand() {
    if (!destroyed) {
      Objects.requireNonNull(entry).delete();
    }
  }

  void destroyUnlessRoot() {
    if (this != system.objectClass.object && this != system.classClass.object) {
      deleteCommand();
    }
  }

  /** Ends the object. An error in its destructor has no caller, and is a background error. */
  void destroy() {
    if (destroyed) {
      return;
    }
    destroyed = true;
    if (asClass != null) {
      asClass.destroyDependents();
    }
    try {
      runDestructor();
    } catch (Unwind failure) {
      BackgroundErrors.of(system.interp).report(failure);
    }
    Objects.requireNonNull(entry).delete();
    if (myEntry != null) {
      myEntry.delete();
    }
    if (own != null) {
      own.setMixins(List.of());
    }
    type().instances.remove(this);
    if (asClass != null) {
      asClass.detach();
    }
    namespace.delete();
    if (this == system.objectClass.object || this == system.classClass.object) {
      system.objectClass.object.deleteCommand();
      system.classClass.object.deleteCommand();
    }
  }
}
