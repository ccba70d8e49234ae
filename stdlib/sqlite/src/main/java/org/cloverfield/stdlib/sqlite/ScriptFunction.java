package org.cloverfield.stdlib.sqlite;

import java.sql.SQLException;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.sqlite.Function;
import org.sqlite.core.Codes;
import org.sqlite.core.NativeDB;

/** An SQL function whose body is a script: the {@code function} method. */
final class ScriptFunction extends Function {
  static final int DIRECT_ONLY = 0x80000;
  private static final int INNOCUOUS = 0x200000;
  private static final String[] OPTIONS = {
    "-argcount", "-deterministic", "-directonly", "-innocuous", "-returntype"
  };

  private final Database database;
  private final Value script;
  private final String resultType;

  private ScriptFunction(Database database, Value script, String resultType) {
    this.database = database;
    this.script = script;
    this.resultType = resultType;
  }

  static void define(Database database, Value[] words, Value script) throws SQLException {
    if (words.length < 4) {
      throw Usage.wrongArguments(words, 2, "NAME ?SWITCHES? SCRIPT");
    }
    int last = words.length - 1;
    int arguments = -1;
    int flags = 0;
    String type = "any";
    for (int i = 3; i < last; i++) {
      String option = Usage.option(words[i], "option", OPTIONS);
      if ((option.equals("-argcount") || option.equals("-returntype")) && ++i == last) {
        throw new ScriptError("option requires an argument: " + words[i - 1]);
      }
      switch (option) {
        case "-argcount" -> {
          arguments = words[i].asInt();
          if (arguments < 0) {
            throw new ScriptError("number of arguments must be non-negative");
          }
        }
        case "-returntype" ->
            type = Usage.option(words[i], "type", "integer", "real", "text", "blob", "any");
        case "-deterministic" -> flags |= FLAG_DETERMINISTIC;
        case "-directonly" -> flags |= DIRECT_ONLY;
        default -> flags |= INNOCUOUS;
      }
    }
    Function function = new ScriptFunction(database, script, type);
    int code = database.sqlite.create_function(words[2].toString(), function, arguments, flags);
    if (code != Codes.SQLITE_OK) {
      throw database.failure(code);
    }
  }

  @Override
  protected void xFunc() {
    // A query in the script may call this function again, which overwrites the driver's fields.
    long context = NativeCalls.context(this);
    try {
      Value[] arguments = new Value[NativeCalls.argumentCount(this)];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = argument(i);
      }
      Value prefix = arguments.length == 0 ? script : script.asList();
      give(context, converted(SqlValues.typed(database.hooks.run(prefix, arguments))));
    } catch (ControlFlow flow) {
      if (flow.code() != Unwind.BREAK) {
        database.sqlite.result_error(context, flow.unhandled().getMessage());
      }
    } catch (RuntimeException | Error thrown) {
      database.hooks.hold(thrown);
      database.sqlite.result_error(context, String.valueOf(thrown.getMessage()));
    }
  }

  private Value argument(int index) {
    NativeDB sqlite = database.sqlite;
    return switch (sqlite.value_type(this, index)) {
      case Codes.SQLITE_INTEGER -> Int.of(sqlite.value_long(this, index));
      case Codes.SQLITE_FLOAT -> Real.of(sqlite.value_double(this, index));
      case Codes.SQLITE_BLOB -> SqlValues.bytes(sqlite.value_blob(this, index));
      case Codes.SQLITE_TEXT -> {
        sqlite.value_text(this, index); // It converts the value to UTF-8 in place.
        yield SqlValues.decode(sqlite.value_blob(this, index));
      }
      default -> database.nullValue;
    };
  }

  /** A result that is not of the declared type takes the next one that it fits. */
  private Value converted(Value result) {
    if (result instanceof Null || resultType.equals("any")) {
      return result;
    }
    if (resultType.equals("blob")) {
      return SqlValues.blob(result);
    }
    Numeric number = resultType.equals("text") ? null : result.asNumberOrNull();
    if (number == null) {
      return Text.of(result.toString());
    }
    return number instanceof Int && resultType.equals("integer")
        ? number
        : Real.of(number.toDouble());
  }

  private void give(long context, Value result) {
    NativeDB sqlite = database.sqlite;
    switch (result) {
      case Int integer -> sqlite.result_long(context, integer.value);
      case Real real -> sqlite.result_double(context, real.value);
      case Text text when text.isBinary() -> sqlite.result_blob(context, text.asBytes());
      case Text text -> sqlite.result_text(context, text.toString());
      default -> sqlite.result_null(context);
    }
  }
}
