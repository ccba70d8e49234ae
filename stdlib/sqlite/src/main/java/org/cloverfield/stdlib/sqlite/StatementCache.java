package org.cloverfield.stdlib.sqlite;

import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.Objects;
import org.cloverfield.runtime.value.Text;
import org.sqlite.core.NativeDB;

/** The compiled statements that nothing is running. One is taken out for as long as it runs. */
final class StatementCache {
  private static final int LARGEST = 100;

  /** A statement's address. It is boxed once, and not at each use. */
  record Compiled(long address) {}

  private final NativeDB sqlite;
  private final LinkedHashMap<String, Compiled> idle = new LinkedHashMap<>();
  private int capacity = LARGEST;

  StatementCache(NativeDB sqlite) {
    this.sqlite = sqlite;
  }

  Compiled take(String sql) throws SQLException {
    Compiled known = idle.remove(sql);
    return known != null
        ? known
        : new Compiled(NativeCalls.prepare(sqlite, SqlValues.encode(Text.of(sql))));
  }

  void giveBack(String sql, Compiled statement) {
    if (idle.putIfAbsent(sql, statement) != null) {
      NativeCalls.free(sqlite, statement.address);
    }
    trimTo(capacity);
  }

  void resize(int wanted) {
    capacity = Math.clamp(wanted, 0, LARGEST);
    trimTo(capacity);
  }

  void flush() {
    trimTo(0);
  }

  private void trimTo(int size) {
    while (idle.size() > size) {
      NativeCalls.free(sqlite, Objects.requireNonNull(idle.pollFirstEntry()).getValue().address);
    }
  }
}
