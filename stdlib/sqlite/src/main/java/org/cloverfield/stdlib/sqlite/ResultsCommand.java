package org.cloverfield.stdlib.sqlite;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Value;

/**
 * {@code ::tcl::SqliteResults handle sql values}, for {@code tdbc::sqlite3}. It gives the count of
 * changed rows, and then each statement's column names and rows, where NULL is null.
 */
final class ResultsCommand extends Command {
  @Override
  public Value invoke(Interp interp, Value[] words) {
    CommandEntry handle = words.length == 4 ? interp.scope().find(words[1].toString()) : null;
    if (handle == null || !(handle.command() instanceof DatabaseCommand command)) {
      throw Usage.wrongArguments(words, 1, "handle sql values");
    }
    Database database = command.database;
    ListValue.Builder results = new ListValue.Builder();
    database.retain();
    try {
      for (SqlStatement statement : SqlSplitter.split(words[2]).statements()) {
        try (Execution execution = new Execution(database, statement, words[3].asDict())) {
          ListValue rows = rows(execution);
          results.add(execution.columnNames()).add(rows);
        }
      }
      return ListValue.of(Int.of(database.sqlite.changes()), results.build().shared());
    } finally {
      database.release();
    }
  }

  private static ListValue rows(Execution execution) {
    ListValue.Builder rows = new ListValue.Builder();
    while (execution.step()) {
      Value[] row = new Value[execution.columnCount()];
      for (int i = 0; i < row.length; i++) {
        row[i] = execution.column(i);
      }
      rows.add(ListValue.of(row).shared());
    }
    return rows.build().shared();
  }
}
