package org.cloverfield.runtime.site;

import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Dispatcher;
import org.cloverfield.runtime.interp.call.InlineCache;
import org.cloverfield.runtime.interp.call.OwnCommand;
import org.cloverfield.runtime.interp.call.Procedure;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.interp.coroutine.Generator;
import org.cloverfield.runtime.interp.coroutine.Pause;
import org.cloverfield.runtime.interp.namespace.Lookup;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.jspecify.annotations.Nullable;

/** One call in the code: what its name means, and the cache for where it goes from there. */
public final class Callee extends InlineCache {
  private final Scope scope;
  private final @Nullable Lookup lookup;
  private final @Nullable Command expected;
  private final Value[] written;
  private @Nullable Command fallback;

  /** The first name that a computed call had. Any other remembers its own look-up. */
  private @Nullable Value firstName;

  private @Nullable Lookup firstLookup;

  private Callee(
      Scope scope, @Nullable Lookup lookup, @Nullable Command expected, Value... written) {
    this.scope = scope;
    this.lookup = lookup;
    this.expected = expected;
    this.written = written;
  }

  /** For a call whose first word is computed. */
  public static Callee computed(Scope scope) {
    return new Callee(scope, null, null);
  }

  public static Callee named(Scope scope, Lookup lookup) {
    return new Callee(scope, lookup, null);
  }

  /**
   * For a call to an ensemble whose first two words have been replaced by the subcommand's target.
   */
  public static Callee subcommand(Scope scope, Lookup lookup, Value ensemble, Value subcommand) {
    return new Callee(scope, lookup, lookup.command(), ensemble, subcommand);
  }

  /** The look-up that decides the call, or null if its first word is computed. */
  public @Nullable Lookup lookup() {
    return lookup;
  }

  /** The command that a call with a fixed name runs now, or null if it has to search each time. */
  public @Nullable Command settled() {
    Command command = lookup == null ? null : lookup.command();
    return expected == null || command == expected ? command : null;
  }

  /** What to invoke for a call with this first word. */
  private Command command(Value name) {
    Command command;
    if (lookup != null) {
      command = settled();
    } else if (name == firstName && firstLookup != null) {
      command = firstLookup.command();
    } else {
      if (firstName == null && name instanceof Text text) {
        firstName = text;
        firstLookup = scope.lookUp(text);
      }
      command = scope.resolve(name);
    }
    return command != null ? command : fallback();
  }

  private Command fallback() {
    if (fallback == null) {
      fallback = new Search();
    }
    return fallback;
  }

  /** Makes the call, and returns as {@link Command#dispatch} does. */
  public static @Nullable Value call(Callee callee, Value[] words, Interp interp) {
    Command command = callee.command(words[0]);
    // The test spares the usual kind a virtual call, which no profile could remove from this shared
    // site.
    return command instanceof Procedure procedure
        ? procedure.dispatch(interp, words, null, null)
        : command.dispatch(interp, words, callee, null);
  }

  /** The words that an expanded first word stands for. */
  public static Value prefix(Value word) {
    return word instanceof ListValue
            || word instanceof Text
            || !(Indirect.unwrap(word) instanceof OwnCommand own && own.isOwnPrefix())
        ? word
        : ListValue.of(word);
  }

  /** As {@link #call}, for words that are in a list because some were expanded. */
  public static @Nullable Value callList(Callee callee, Value list, Interp interp) {
    Value[] words = list.asList().words();
    return words.length == 0 ? Text.EMPTY : call(callee, words, interp);
  }

  /**
   * As {@link #call}, for registers that may be a generator's. It gives {@link Pause#PAUSED} if
   * they pause.
   */
  public static @Nullable Value callPausing(
      Callee callee, Value[] words, Interp interp, Registers registers) {
    Generator generator = registers.generator;
    Value result = callee.command(words[0]).dispatch(interp, words, callee, generator);
    if (result == Pause.PAUSED) {
      registers.failure = Pause.IN_CALL;
    } else if (result == null && generator != null && interp.pending.isTailcall()) {
      throw Pause.TAILCALL_NEEDS_STACK;
    }
    return result;
  }

  public static @Nullable Value callListPausing(
      Callee callee, Value list, Interp interp, Registers registers) {
    Value[] words = list.asList().words();
    return words.length == 0 ? Text.EMPTY : callPausing(callee, words, interp, registers);
  }

  private final class Search extends Dispatcher {
    private @Nullable Value secondWord;
    private @Nullable Lookup inNamespace;

    /** For {@code geo area}, where {@code area} was not there when the call was lowered. */
    private @Nullable Command memberOfNamespace(Value[] words) {
      if (lookup == null
          || scope.dialect() != Dialect.CLF
          || words.length < 2
          || !(words[1] instanceof Text)) {
        return null;
      }
      if (words[1] != secondWord || inNamespace == null) {
        secondWord = words[1];
        inNamespace = scope.lookUp(words[0].toString(), words[1].toString());
      }
      return inNamespace.command();
    }

    @Override
    public @Nullable Value dispatch(
        Interp interp, Value[] words, @Nullable InlineCache cache, @Nullable Generator generator) {
      Command member = written.length == 0 ? memberOfNamespace(words) : null;
      if (member != null) {
        Value[] shorter = Values.slice(words, 1, words.length);
        shorter[0] = Objects.requireNonNull(inNamespace).firstWord();
        return member.dispatch(interp, shorter, null, generator);
      }
      return written.length == 0
          ? MissingCommands.dispatch(scope, words, generator)
          : scope.dispatch(
              MissingCommands.splice(ListValue.of(written), words, 1), cache, generator);
    }
  }
}
