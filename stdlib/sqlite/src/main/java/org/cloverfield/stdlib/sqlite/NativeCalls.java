package org.cloverfield.stdlib.sqlite;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.sql.SQLException;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.sqlite.Function;
import org.sqlite.core.NativeDB;

/**
 * The driver's wrappers of SQLite's C functions that are not public. Its JDBC classes add
 * transactions and queries of their own to each statement, so they are passed by.
 */
final class NativeCalls {
  private static final MethodHandle OPEN = find("_open_utf8", void.class, byte[].class, int.class);
  private static final MethodHandle CLOSE = find("_close", void.class);
  private static final MethodHandle ERROR_MESSAGE = find("errmsg", String.class);
  private static final MethodHandle PREPARE = find("prepare_utf8", long.class, byte[].class);
  private static final MethodHandle FINALIZE = find("finalize", int.class, long.class);
  private static final MethodHandle BIND_NULL = find("bind_null", int.class, long.class, int.class);
  private static final MethodHandle BIND_LONG = binder("bind_long", long.class);
  private static final MethodHandle BIND_DOUBLE = binder("bind_double", double.class);
  private static final MethodHandle BIND_TEXT = binder("bind_text_utf8", byte[].class);
  private static final MethodHandle BIND_BLOB = binder("bind_blob", byte[].class);

  /** Apart, so that a program with no functions does not look these up. */
  private static final class Calls {
    static final VarHandle CONTEXT = field("context", long.class);
    static final VarHandle ARGUMENTS = field("args", int.class);

    private static VarHandle field(String name, Class<?> type) {
      try {
        return inside(Function.class).findVarHandle(Function.class, name, type);
      } catch (ReflectiveOperationException missing) {
        throw new LinkageError("sqlite-jdbc has no field " + name, missing);
      }
    }
  }

  private NativeCalls() {}

  private static MethodHandles.Lookup inside(Class<?> type) throws IllegalAccessException {
    return MethodHandles.privateLookupIn(type, MethodHandles.lookup());
  }

  private static MethodHandle binder(String name, Class<?> value) {
    return find(name, int.class, long.class, int.class, value);
  }

  private static MethodHandle find(String name, Class<?> result, Class<?>... parameters) {
    try {
      return inside(NativeDB.class)
          .findVirtual(NativeDB.class, name, MethodType.methodType(result, parameters));
    } catch (ReflectiveOperationException missing) {
      throw new LinkageError("sqlite-jdbc has no method " + name, missing);
    }
  }

  private static SQLException passOn(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    return (SQLException) thrown;
  }

  static void open(NativeDB sqlite, byte[] name, int flags) throws SQLException {
    try {
      OPEN.invokeExact(sqlite, name, flags);
    } catch (Throwable thrown) {
      throw passOn(thrown);
    }
  }

  static void close(NativeDB sqlite) throws SQLException {
    try {
      CLOSE.invokeExact(sqlite);
    } catch (Throwable thrown) {
      throw passOn(thrown);
    }
  }

  static String errorMessage(NativeDB sqlite) {
    try {
      return (String) ERROR_MESSAGE.invokeExact(sqlite);
    } catch (Throwable thrown) {
      return String.valueOf(passOn(thrown).getMessage());
    }
  }

  static long prepare(NativeDB sqlite, byte[] sql) throws SQLException {
    try {
      return (long) PREPARE.invokeExact(sqlite, sql);
    } catch (Throwable thrown) {
      throw passOn(thrown);
    }
  }

  /** Frees a statement. The code that it gives only repeats that of the last step. */
  static int free(NativeDB sqlite, long statement) {
    try {
      return (int) FINALIZE.invokeExact(sqlite, statement);
    } catch (Throwable thrown) {
      throw new IllegalStateException(passOn(thrown));
    }
  }

  /** Binds a value of the kind that {@link SqlValues#typed} gives, and returns SQLite's code. */
  static int bind(NativeDB sqlite, long statement, int position, Value value) throws SQLException {
    try {
      if (value instanceof Int integer) {
        return (int) BIND_LONG.invokeExact(sqlite, statement, position, integer.value);
      }
      if (value instanceof Real real) {
        return (int) BIND_DOUBLE.invokeExact(sqlite, statement, position, real.value);
      }
      if (value instanceof Text text) {
        return text.isBinary()
            ? (int) BIND_BLOB.invokeExact(sqlite, statement, position, text.asBytes())
            : (int) BIND_TEXT.invokeExact(sqlite, statement, position, SqlValues.encode(text));
      }
      return (int) BIND_NULL.invokeExact(sqlite, statement, position);
    } catch (Throwable thrown) {
      throw passOn(thrown);
    }
  }

  /** Where the result of the call that has just begun goes. */
  static long context(Function function) {
    return (long) Calls.CONTEXT.get(function);
  }

  static int argumentCount(Function function) {
    return (int) Calls.ARGUMENTS.get(function);
  }
}
