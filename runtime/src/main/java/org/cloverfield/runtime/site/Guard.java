package org.cloverfield.runtime.site;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.BuiltinCommand;
import org.cloverfield.runtime.interp.call.CallContext;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.SelfCommand;
import org.cloverfield.runtime.interp.namespace.Lookup;
import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Says which built-in a piece of code was lowered from, and runs the command if that has changed.
 */
public final class Guard extends Internal {
  private final Lookup lookup;
  private final Command expected;
  private @Nullable Value script;

  public Guard(Lookup lookup, Command expected) {
    this.lookup = lookup;
    this.expected = expected;
  }

  public Lookup lookup() {
    return lookup;
  }

  public boolean holds() {
    return lookup.command() == expected;
  }

  /** For a guard on a {@link SelfCommand}: whether it holds, and that command links plainly. */
  public static boolean linksPlainly(Guard guard, @Nullable CallContext caller) {
    return guard.holds() && ((SelfCommand) guard.expected).linksPlainly(caller);
  }

  /** Calls the built-in, once the guard has held. */
  public static Value invoke(Guard guard, Value[] words, Interp interp) {
    return guard.expected.invoke(interp, words);
  }

  /**
   * Runs the command's text as a script of its own, which is lowered with the name's new meaning.
   */
  public Value evaluate(Interp interp, String text, Origin origin) {
    if (script == null || !script.toString().equals(text)) {
      script = Text.literal(text, origin);
    }
    try {
      return interp.evaluate(script);
    } catch (ScriptError error) {
      throw error.skipCommand();
    }
  }

  @Override
  public String toString() {
    return expected instanceof BuiltinCommand builtin ? builtin.name() : "?";
  }
}
