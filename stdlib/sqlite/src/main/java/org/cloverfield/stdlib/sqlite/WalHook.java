package org.cloverfield.stdlib.sqlite;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;

/** The driver has no hook for the write-ahead log, so this measures each log after a commit. */
final class WalHook {
  final Value script;
  boolean committed;

  private final Database database;

  /** By schema: how many pages its log held when it was last measured. */
  private final Map<String, Long> pages = new HashMap<>();

  WalHook(Database database, Value script) {
    this.database = database;
    this.script = script;
  }

  void afterStatement() {
    if (!committed) {
      return;
    }
    committed = false;
    List<Value> schemas =
        database.askAll("select name from pragma_database_list where name != 'temp'");
    for (Value schema : schemas) {
      Value size = measure(schema.toString());
      Long before = pages.put(schema.toString(), size.asLong());
      // With several databases, only a change of size tells which one was written.
      if (size.asLong() > 0 && (schemas.size() == 1 || before == null || before != size.asLong())) {
        database.hooks.tell(script, schema, size);
      }
    }
  }

  /** A log cannot be measured while a query reads it, so the hook waits until that has ended. */
  private Value measure(String schema) {
    int code = database.errorCode;
    try {
      return database
          .askAll("pragma " + SqlValues.identifier(schema) + ".wal_checkpoint(noop)")
          .get(1);
    } catch (ScriptError locked) {
      database.errorCode = code;
      committed = true;
      return Int.ZERO;
    }
  }
}
