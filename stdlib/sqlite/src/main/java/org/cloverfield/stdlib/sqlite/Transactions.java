package org.cloverfield.stdlib.sqlite;

import java.util.Locale;
import java.util.function.Supplier;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** The {@code transaction} method. One inside another is a savepoint. */
final class Transactions {
  private static final String SAVEPOINT = "SAVEPOINT _tcl_transaction";
  private static final String RELEASE = "RELEASE _tcl_transaction";

  private final Database database;
  private int depth;

  Transactions(Database database) {
    this.database = database;
  }

  Value transaction(Value[] words) {
    if (words.length != 3 && words.length != 4) {
      throw Usage.wrongArguments(words, 2, "[TYPE] SCRIPT");
    }
    String type =
        words.length == 3
            ? "deferred"
            : Usage.option(words[2], "transaction type", "deferred", "exclusive", "immediate");
    return run(type, () -> database.interp.evaluate(words[words.length - 1]));
  }

  /** Commits what a body does, unless it fails. A break, continue or return is no failure. */
  Value run(String type, Supplier<Value> body) {
    execute(
        depth > 0 || type.equals("deferred")
            ? SAVEPOINT
            : "BEGIN " + type.toUpperCase(Locale.ROOT));
    depth++;
    boolean succeeded = false;
    try {
      Value result = body.get();
      succeeded = true;
      return result;
    } catch (ControlFlow flow) {
      succeeded = true;
      throw flow;
    } finally {
      depth--;
      if (succeeded) {
        commit();
      } else {
        undo(depth == 0 ? "ROLLBACK" : "ROLLBACK TO _tcl_transaction; " + RELEASE);
      }
    }
  }

  private void commit() {
    try {
      execute(depth == 0 ? "COMMIT" : RELEASE);
    } catch (ScriptError failure) {
      undo("ROLLBACK");
      throw failure;
    }
  }

  /** Some errors have rolled the transaction back already, and theirs is the message to keep. */
  private void undo(String sql) {
    int code = database.errorCode;
    try {
      execute(sql);
    } catch (ScriptError nothingToUndo) {
      database.errorCode = code;
    }
  }

  private void execute(String sql) {
    Queries.first(database, Text.of(sql));
  }
}
