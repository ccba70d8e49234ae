package org.cloverfield.compiler.support;

import org.cloverfield.runtime.interp.CallContext;
import org.cloverfield.runtime.interp.Command;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Lookup;
import org.cloverfield.runtime.interp.MissingCommands;
import org.cloverfield.runtime.interp.Scope;
import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Finds the command for one call in the code. */
public final class Callee extends Internal {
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

  public static Callee named(Lookup lookup) {
    return new Callee(lookup.scope(), lookup, null);
  }

  /**
   * For a call to an ensemble whose first two words have been replaced by the subcommand's target.
   */
  public static Callee subcommand(Lookup lookup, Value ensemble, Value subcommand) {
    return new Callee(lookup.scope(), lookup, lookup.command(), ensemble, subcommand);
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

  /** What to invoke for a call with a fixed name. */
  public Command command() {
    Command command = settled();
    return command != null ? command : fallback();
  }

  /** What to invoke for a call with this first word. */
  public Command command(Value name) {
    if (lookup != null) {
      return command();
    }
    Command command;
    if (name instanceof Text text) {
      Lookup known = firstLookup;
      if (known == null || text != firstName) {
        known = scope.lookUp(text);
      }
      if (firstName == null) {
        firstName = text;
        firstLookup = known;
      }
      command = known.command();
    } else {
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

  /** A call whose words are in a list, because some were expanded. */
  public static Value invokeList(Callee callee, Value list, Interp interp) {
    Value[] words = list.asList().toArray();
    return words.length == 0 ? Text.EMPTY : callee.command(words[0]).invoke(interp, words);
  }

  /** As {@link #invokeList}, by {@link Command#invokeFrameless}. */
  public static Value invokeListFrameless(
      Callee callee, Value list, Interp interp, @Nullable CallContext caller, int depth) {
    Value[] words = list.asList().toArray();
    return words.length == 0
        ? Text.EMPTY
        : callee.command(words[0]).invokeFrameless(interp, words, caller, depth);
  }

  private final class Search extends Command {
    @Override
    public Value invoke(Interp interp, Value[] words) {
      return written.length == 0
          ? MissingCommands.invoke(scope, words)
          : scope.invoke(MissingCommands.splice(ListValue.of(written), words, 1));
    }
  }
}
