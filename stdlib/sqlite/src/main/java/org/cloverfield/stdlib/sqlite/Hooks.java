package org.cloverfield.stdlib.sqlite;

import java.sql.SQLException;
import java.util.function.Supplier;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.coroutine.Coroutine;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;
import org.sqlite.BusyHandler;
import org.sqlite.Collation;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteCommitListener;
import org.sqlite.SQLiteUpdateListener;
import org.sqlite.core.Codes;

/**
 * The scripts that a database calls. Nothing may be thrown through SQLite's own frames, so what
 * must not be lost, such as an exit or a limit's error, is held until SQLite has returned.
 */
final class Hooks {
  @Nullable Value bindFallback;
  @Nullable Value busy;
  @Nullable Value collationNeeded;
  @Nullable Value profile;
  @Nullable Value progress;
  @Nullable Value rollback;
  @Nullable Value trace;
  @Nullable Value update;
  @Nullable CommitGuard commit;
  @Nullable Tracer tracer;
  @Nullable WalHook wal;

  private final Database database;
  private @Nullable SQLiteUpdateListener updateListener;
  private @Nullable SQLiteCommitListener endListener;
  private @Nullable Throwable held;

  Hooks(Database database) {
    this.database = database;
  }

  /** Runs a script with more words at its end. It cannot yield, since SQLite may be below it. */
  Value run(Value script, Value... arguments) {
    Interp interp = database.interp;
    Coroutine running = interp.coroutine;
    interp.coroutine = null;
    try {
      if (arguments.length == 0) {
        return interp.evaluate(script);
      }
      return isPlainPrefix(script)
          ? interp.call(script, arguments)
          : interp.evaluate(Text.of(script.toString().strip() + " " + ListValue.of(arguments)));
    } catch (ControlFlow flow) {
      if (flow.code() != Unwind.RETURN) {
        throw flow;
      }
      return flow.result();
    } finally {
      interp.coroutine = running;
    }
  }

  /** Whether a script is a list, or one word, so that it need not be parsed at each call. */
  private static boolean isPlainPrefix(Value script) {
    return Indirect.unwrap(script) instanceof ListValue
        || script
            .toString()
            .chars()
            .allMatch(c -> c == ':' || Character.isJavaIdentifierPart(c) && c != '$');
  }

  /** Runs an action for SQLite, and gives null if it fails. */
  <T> @Nullable T attempt(Supplier<T> action) {
    try {
      return held == null ? action.get() : null;
    } catch (Unwind ending) {
      if (ending instanceof ScriptError error && error.isInterruption()) {
        held = error;
      }
      return null;
    } catch (RuntimeException | Error thrown) {
      held = thrown;
      return null;
    }
  }

  /** Calls a hook whose result and errors do not matter. */
  void tell(@Nullable Value script, Value... arguments) {
    if (script != null) {
      attempt(() -> run(script, arguments));
    }
  }

  /** Whether a hook wants the work to stop: it fails, or gives a number that is not zero. */
  boolean objects(Value script, Value... arguments) {
    Boolean stop =
        attempt(
            () ->
                run(script, arguments).asNumberOrNull() instanceof Numeric n && n.toDouble() != 0);
    return stop == null || stop;
  }

  /** Keeps something to throw once SQLite has returned. */
  void hold(Throwable thrown) {
    held = held != null ? held : thrown;
  }

  void rethrow() {
    Throwable thrown = held;
    if (thrown != null) {
      held = null;
      if (thrown instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) thrown;
    }
  }

  void setBusy(@Nullable Value script) {
    busy = script;
    database.sqlite.busy_handler(
        script == null
            ? null
            : new BusyHandler() {
              @Override
              protected int callback(int earlierCalls) {
                return objects(script, Int.of(earlierCalls)) ? 0 : 1;
              }
            });
  }

  void setProgress(int instructions, @Nullable Value script) throws SQLException {
    progress = script;
    database.sqlite.clear_progress_handler();
    if (script != null) {
      database.sqlite.register_progress_handler(
          instructions,
          new ProgressHandler() {
            @Override
            protected int progress() {
              return objects(script) ? 1 : 0;
            }
          });
    }
  }

  /** The listener stays once it is added, since a hook may replace itself while it runs. */
  void setUpdate(@Nullable Value script) {
    update = script;
    if (script != null && updateListener == null) {
      updateListener =
          (type, schema, table, row) ->
              tell(update, Text.of(type.name()), Text.of(schema), Text.of(table), Int.of(row));
      database.sqlite.addUpdateListener(updateListener);
    }
  }

  void setRollback(@Nullable Value script) {
    rollback = script;
    listenForEnds();
  }

  /** As in SQLite, a hook takes the place of the automatic checkpoints. */
  void setWal(@Nullable Value script) {
    wal = script == null ? null : new WalHook(database, script);
    database.ask("pragma wal_autocheckpoint = 0");
    listenForEnds();
  }

  private void listenForEnds() {
    if (endListener == null) {
      endListener =
          new SQLiteCommitListener() {
            @Override
            public void onCommit() {
              if (wal != null) {
                wal.committed = true;
              }
            }

            @Override
            public void onRollback() {
              tell(rollback);
            }
          };
      database.sqlite.addCommitListener(endListener);
    }
  }

  void addCollation(String name, Value script) throws SQLException {
    Collation collation =
        new Collation() {
          @Override
          protected int xCompare(String one, String other) {
            Integer order = attempt(() -> compare(script, one, other));
            if (order == null) {
              database.sqlite.interrupt();
            }
            return order == null ? 0 : order;
          }
        };
    int code = database.sqlite.create_collation(name, collation);
    if (code != Codes.SQLITE_OK) {
      throw database.failure(code);
    }
  }

  /** A failure stops the statement, which would otherwise build an index in the wrong order. */
  private int compare(Value script, String one, String other) {
    try {
      return (int) Math.signum(run(script, Text.of(one), Text.of(other)).asDouble());
    } catch (ScriptError error) {
      hold(error);
      throw error;
    }
  }

  /** Closing rolls back, which no script hears of. */
  void closing() {
    rollback = null;
    if (tracer != null && !database.interp.isClosed()) {
      tracer.report(Tracer.Event.CLOSE, Int.of(System.identityHashCode(database)));
    }
  }
}
