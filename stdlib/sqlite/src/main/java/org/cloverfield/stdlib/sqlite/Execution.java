package org.cloverfield.stdlib.sqlite;

import java.sql.SQLException;
import java.util.List;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.jspecify.annotations.Nullable;
import org.sqlite.core.Codes;
import org.sqlite.core.NativeDB;

/** One run of one statement. It holds the compiled statement until it is closed. */
final class Execution implements AutoCloseable {
  /** Asking for the database's encoding pays only in a long result. */
  private static final int ROWS_BEFORE_ASKING = 16;

  private static final String NO_COLLATION = "no such collation sequence: ";

  private final Database database;
  private final NativeDB sqlite;
  private final SqlStatement statement;
  private final StatementCache.Compiled compiled;
  private final long address;
  private final long started;
  private final @Nullable CommitGuard wrapper;
  private int columns = -1;
  private long rows;
  private boolean isUtf8;

  /**
   * @param values those of the parameters, or null to read the variables that they name
   */
  Execution(Database database, SqlStatement statement, @Nullable DictValue values) {
    this.database = database;
    this.sqlite = database.sqlite;
    this.statement = statement;
    compiled = compile();
    address = compiled.address();
    boolean ready = false;
    try {
      bind(values);
      CommitGuard guard = database.hooks.commit;
      wrapper = guard != null && guard.before(statement) ? guard : null;
      ready = true;
    } finally {
      if (!ready) {
        database.cache.giveBack(statement.compiled(), compiled);
      }
    }
    trace(Tracer.Event.STATEMENT, statement.text());
    started =
        database.hooks.profile == null && database.hooks.tracer == null ? 0 : System.nanoTime();
  }

  private void trace(Tracer.Event event, String... details) {
    Tracer tracer = database.hooks.tracer;
    if (tracer != null) {
      tracer.report(event, Int.of(address), details);
    }
  }

  private StatementCache.Compiled compile() {
    String asked = null;
    while (true) {
      try {
        return database.cache.take(statement.compiled());
      } catch (SQLException failure) {
        ScriptError error = database.failure(Database.codeOf(failure));
        database.hooks.rethrow();
        String message = error.getMessage();
        Value maker = database.hooks.collationNeeded;
        if (maker == null || !message.startsWith(NO_COLLATION) || message.equals(asked)) {
          throw error;
        }
        asked = message;
        database.hooks.run(maker, Text.of(message.substring(NO_COLLATION.length())));
      }
    }
  }

  private void bind(@Nullable DictValue values) {
    List<SqlStatement.Parameter> parameters = statement.parameters();
    Value trace = database.hooks.trace;
    Value[] shown = trace == null ? Values.NONE : new Value[parameters.size()];
    for (int i = 0; i < parameters.size(); i++) {
      SqlStatement.Parameter parameter = parameters.get(i);
      Value found = valueOf(parameter, values);
      Value value = parameter.isBlob() ? SqlValues.blob(found) : SqlValues.typed(found);
      try {
        int code = NativeCalls.bind(sqlite, address, i + 1, value);
        if (code != Codes.SQLITE_OK) {
          throw database.failure(code);
        }
      } catch (SQLException failure) {
        throw database.failure(Database.codeOf(failure));
      }
      if (trace != null) {
        shown[i] = value;
      }
    }
    if (trace != null) {
      database.hooks.tell(trace, Text.of(statement.expanded(shown)));
    }
  }

  private @Nullable Value valueOf(SqlStatement.Parameter parameter, @Nullable DictValue values) {
    Text name = parameter.variable();
    if (name == null) {
      return null;
    }
    Value value = values != null ? values.get(name) : database.interp.variable(name).getOrNull();
    Value fallback = database.hooks.bindFallback;
    return value != null || fallback == null
        ? value
        : database.hooks.run(fallback, Text.of(parameter.spelling()));
  }

  /** Moves to the next row, and says whether there is one. */
  boolean step() {
    int code = sqlite.step(address);
    if (code == Codes.SQLITE_ROW || code == Codes.SQLITE_DONE) {
      database.errorCode = Codes.SQLITE_OK;
      if (code == Codes.SQLITE_ROW && database.hooks.tracer != null) {
        trace(Tracer.Event.ROW);
      }
      database.hooks.rethrow();
      if (code == Codes.SQLITE_ROW && ++rows == ROWS_BEFORE_ASKING) {
        isUtf8 = database.ask("select encoding = 'UTF-8' from pragma_encoding").asBoolean();
      }
      return code == Codes.SQLITE_ROW;
    }
    ScriptError error = database.failure(code);
    database.hooks.rethrow();
    throw error;
  }

  /** It is known only after a step, which compiles the statement again if a table has changed. */
  int columnCount() {
    columns = columns >= 0 ? columns : sqlite.column_count(address);
    return columns;
  }

  ListValue columnNames() {
    ListValue.Builder names = new ListValue.Builder();
    for (int i = 0; i < columnCount(); i++) {
      names.add(Text.unshared(sqlite.column_name(address, i)));
    }
    return names.build().shared();
  }

  /** A value of the current row, where NULL is null. */
  Value column(int index) {
    return database.column(address, index, isUtf8);
  }

  @Override
  public void close() {
    // A change with RETURNING that was not read to its end is committed here, which may fail.
    int code = sqlite.reset(address);
    ScriptError error =
        code != Codes.SQLITE_OK && database.errorCode == Codes.SQLITE_OK
            ? database.failure(code)
            : null;
    database.cache.giveBack(statement.compiled(), compiled);
    if (wrapper != null) {
      wrapper.after(statement);
    }
    if (started != 0) {
      Int elapsed = Int.of(System.nanoTime() - started);
      database.hooks.tell(database.hooks.profile, Text.of(statement.text()), elapsed);
      trace(Tracer.Event.PROFILE, elapsed.toString());
    }
    if (database.hooks.wal != null) {
      database.hooks.wal.afterStatement();
    }
    database.hooks.rethrow();
    if (error != null) {
      throw error;
    }
  }
}
