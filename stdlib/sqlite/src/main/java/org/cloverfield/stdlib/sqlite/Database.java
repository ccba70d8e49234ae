package org.cloverfield.stdlib.sqlite;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.sqlite.SQLiteException;
import org.sqlite.core.Codes;
import org.sqlite.core.NativeDB;

/** An open connection. If it is closed while a method runs, it lasts until that ends. */
final class Database {
  static final int CANT_OPEN_CODE = 14;
  static final String CANNOT_OPEN = "unable to open database file";

  final Interp interp;
  final NativeDB sqlite;
  final StatementCache cache;
  final Hooks hooks = new Hooks(this);
  final Transactions transactions = new Transactions(this);
  final Set<BlobDriver> blobs = new LinkedHashSet<>();
  Value nullValue = Text.EMPTY;

  /** The primary result code of the last statement. */
  int errorCode;

  private final Set<Database> open;
  private int users;
  private boolean closing;

  /** Opens a database, which is in the given set until it is closed. */
  Database(Interp interp, String place, int flags, Set<Database> open) {
    this.interp = interp;
    this.open = open;
    sqlite = connect(place, flags);
    cache = new StatementCache(sqlite);
    FileNameFunction.define(interp, sqlite);
    open.add(this);
  }

  private static NativeDB connect(String place, int flags) {
    try {
      NativeDB.load();
      // Only the driver's own way of opening reads a configuration, which is slow to make.
      NativeDB sqlite = new NativeDB(place, place, null);
      NativeCalls.open(sqlite, SqlValues.encode(Text.of(place)), flags);
      return sqlite;
    } catch (SQLException failure) {
      // Only a URI's query can be at fault in this way.
      Matcher vfs = Pattern.compile("[?&]vfs=([^&#]*)$").matcher(place);
      boolean lacksVfs = codeOf(failure) == Codes.SQLITE_ERROR && vfs.find();
      throw new ScriptError(lacksVfs ? "no such vfs: " + vfs.group(1) : describe(codeOf(failure)));
    } catch (Exception | LinkageError failure) {
      throw new ScriptError("couldn't load SQLite: " + failure.getMessage());
    }
  }

  static int codeOf(SQLException failure) {
    return failure instanceof SQLiteException own && own.getResultCode().code > 0
        ? own.getResultCode().code & 0xFF
        : Codes.SQLITE_ERROR;
  }

  /** SQLite's words for a code, where there is no connection to ask. */
  static String describe(int code) {
    return switch (code & 0xFF) {
      case Codes.SQLITE_OK, Codes.SQLITE_BUSY -> "database is locked";
      case Codes.SQLITE_ERROR -> "SQL logic error";
      case 8 -> "attempt to write a readonly database";
      case Codes.SQLITE_IOERR -> "disk I/O error";
      case Codes.SQLITE_CORRUPT -> "database disk image is malformed";
      case Codes.SQLITE_FULL -> "database or disk is full";
      case CANT_OPEN_CODE -> CANNOT_OPEN;
      case 26 -> "file is not a database";
      default -> "SQLite error " + code;
    };
  }

  /** The error for the call to SQLite that has just failed. */
  ScriptError failure(int code) {
    errorCode = code & 0xFF;
    return new ScriptError(NativeCalls.errorMessage(sqlite));
  }

  /** Runs SQL of this package's own, which no trace sees, and gives its first value or null. */
  Value ask(String sql, Value... arguments) {
    List<Value> values = askAll(sql, arguments);
    return values.isEmpty() ? Null.VALUE : values.getFirst();
  }

  List<Value> askAll(String sql, Value... arguments) {
    try {
      StatementCache.Compiled statement = cache.take(sql);
      long address = statement.address();
      try {
        for (int i = 0; i < arguments.length; i++) {
          NativeCalls.bind(sqlite, address, i + 1, arguments[i]);
        }
        List<Value> values = new ArrayList<>();
        int code;
        while ((code = sqlite.step(address)) == Codes.SQLITE_ROW) {
          for (int i = 0; i < sqlite.column_count(address); i++) {
            values.add(column(address, i, false));
          }
        }
        hooks.rethrow();
        if (code != Codes.SQLITE_DONE) {
          throw failure(code);
        }
        return values;
      } finally {
        sqlite.reset(address);
        cache.giveBack(sql, statement);
      }
    } catch (SQLException failure) {
      throw failure(codeOf(failure));
    }
  }

  /**
   * @param isUtf8 whether the database is known to hold text so, which is then quicker to read
   */
  Value column(long statement, int index, boolean isUtf8) {
    return switch (sqlite.column_type(statement, index)) {
      case Codes.SQLITE_INTEGER -> Int.of(sqlite.column_long(statement, index));
      case Codes.SQLITE_FLOAT -> Real.of(sqlite.column_double(statement, index));
      case Codes.SQLITE_BLOB -> SqlValues.bytes(sqlite.column_blob(statement, index));
      case Codes.SQLITE_TEXT -> {
        if (!isUtf8) {
          sqlite.column_text(statement, index); // It converts the value to UTF-8 in place.
        }
        yield SqlValues.decode(sqlite.column_blob(statement, index));
      }
      default -> Null.VALUE;
    };
  }

  boolean hasSchema(String name) {
    String sql = "select count(*) from pragma_database_list where name = ? collate nocase";
    return name.equalsIgnoreCase("temp") || ask(sql, Text.of(name)).asBoolean();
  }

  Value orNullValue(Value value) {
    return value instanceof Null ? nullValue : value;
  }

  void retain() {
    users++;
  }

  void release() {
    if (--users == 0 && closing) {
      close();
    }
  }

  boolean isOpen() {
    return open.contains(this);
  }

  void close() {
    closing = true;
    if (users == 0 && isOpen()) {
      users++; // For good, since the scripts that are run below may close it again.
      try {
        hooks.closing();
        List.copyOf(blobs).forEach(BlobDriver::closeChannel);
      } finally {
        disconnect();
      }
    }
  }

  private void disconnect() {
    open.remove(this);
    cache.flush();
    try {
      NativeCalls.close(sqlite);
    } catch (SQLException failure) {
      throw new IllegalStateException("a statement outlived its database", failure);
    }
  }
}
