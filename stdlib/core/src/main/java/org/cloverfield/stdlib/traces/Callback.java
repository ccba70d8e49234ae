package org.cloverfield.stdlib.traces;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A trace's script, to which each event's words are added. */
final class Callback {
  private final Interp interp;
  private final Value script;
  private final Dialect dialect;
  private final @Nullable ListValue prefix;

  Callback(Interp interp, Value script) {
    this.interp = interp;
    this.script = script.resolve();
    Origin origin = this.script.origin();
    this.dialect = origin == null ? interp.dialect() : origin.dialect();
    this.prefix = asPrefix(this.script);
  }

  /** The script's words, if it is a list that means the same as a command; then none is parsed. */
  private static @Nullable ListValue asPrefix(Value script) {
    if (script instanceof Aggregate) {
      return script.asList();
    }
    try {
      ListValue words = ListValue.of(script.asList().toArray());
      return words.sameText(script) && !script.toString().contains("(") ? words : null;
    } catch (ScriptError notAList) {
      return null;
    }
  }

  Value script() {
    return script;
  }

  /** Runs the script in the current frame. An empty one does nothing. */
  void run(Value... arguments) {
    if (script.isEmpty() || interp.isClosed()) {
      return;
    }
    Dialect before = interp.switchDialect(dialect);
    try {
      interp.evaluate(
          prefix != null
              ? ListValue.of(MissingCommands.splice(prefix, arguments, 0))
              : Text.of(script + " " + ListValue.of(arguments).builtIn(dialect)));
    } finally {
      interp.switchDialect(before);
    }
  }
}
