package org.cloverfield.runtime.interp.namespace;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Dispatcher;
import org.cloverfield.runtime.interp.call.InlineCache;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** What a call does when its first word names no command. */
public final class MissingCommands {
  private static final int MAX_EXPANSIONS = 10_000;

  /** Stands in a model namespace for a name that some of those that follow it define anew. */
  static final class FoundFromFrame extends Dispatcher {
    @Override
    public @Nullable Value dispatch(
        Interp interp, Value[] words, @Nullable InlineCache cache, @Nullable Generator generator) {
      return interp.scope().dispatch(words, cache, generator);
    }
  }

  private MissingCommands() {}

  /** Returns as {@link Command#dispatch} does. */
  public static @Nullable Value dispatch(
      Scope scope, Value[] original, @Nullable Generator generator) {
    Namespace running = scope.interp().frame().namespace();
    if (running.hasFollowed(scope.namespace())) {
      return running.scope(scope.dialect()).withUsingsOf(scope).dispatch(original, null, generator);
    }
    Value[] words = original;
    boolean unwrapped = false;
    for (int round = 0; scope.dialect() == Dialect.CLF; round++) {
      if (round == MAX_EXPANSIONS) {
        throw new ScriptError(
            "expansion of the leading word never ends: it passed " + MAX_EXPANSIONS + " steps",
            "CLOVER",
            "EXPANSION");
      }
      ListValue leading = elementsOf(words[0]);
      if (leading.size() > 1 || (leading.size() == 1 && !unwrapped)) {
        unwrapped = leading.size() == 1;
        words = splice(leading, words, 1);
      } else {
        Namespace namespace =
            words.length < 2 ? null : findNamespace(scope, words[0].toString(), words[1]);
        if (namespace == null) {
          break;
        }
        words = splice(ListValue.of(Text.of(namespace.qualify(words[1].toString()))), words, 2);
      }
      Command command = scope.resolve(words[0]);
      if (command != null) {
        return command.dispatch(scope.interp(), words, null, generator);
      }
    }
    Generator.needStack(generator);
    return callUnknown(scope, words);
  }

  private static @Nullable Namespace findNamespace(Scope scope, String name, Value member) {
    if (name.isEmpty()) {
      return null;
    }
    if (member instanceof Text
        && Names.isPlain(member.toString())
        && scope.find(name + "::" + member) instanceof CommandEntry entry) {
      return entry.namespace();
    }
    Namespace near = scope.namespace().find(name);
    return near != null ? near : scope.interp().global().find(name);
  }

  private static ListValue elementsOf(Value word) {
    Value resolved = word.resolve();
    try {
      return resolved.asList();
    } catch (ScriptError notAList) {
      return ListValue.EMPTY;
    }
  }

  /** A prefix, then the words from {@code rest} on. */
  public static Value[] splice(ListValue prefix, Value[] words, int rest) {
    Value[] spliced = new Value[prefix.size() + words.length - rest];
    prefix.copyTo(0, spliced, 0, prefix.size());
    Values.move(words, rest, spliced, prefix.size(), words.length - rest);
    return spliced;
  }

  private static Value callUnknown(Scope scope, Value[] words) {
    Interp interp = scope.interp();
    LabelledCommands labels = interp.existingService(LabelledCommands.class);
    Command labelled = labels == null ? null : labels.finder().apply(words[0].toString());
    if (labelled != null) {
      return labelled.invoke(interp, words);
    }
    ListValue handler = interp.frame().namespace().unknownHandler();
    handler = handler != null ? handler : interp.global().unknownHandler();
    handler = handler != null ? handler : ListValue.ofStrings("::unknown");
    Command command = scope.resolve(handler.get(0));
    if (command == null) {
      throw invalidName(words[0].toString());
    }
    int depth = interp.enter();
    try {
      return command.invoke(interp, splice(handler, words, 0));
    } finally {
      interp.leave(depth);
    }
  }

  public static ScriptError invalidName(String name) {
    return new ScriptError(
        "invalid command name \"" + name + "\"", "TCL", "LOOKUP", "COMMAND", name);
  }
}
