package org.cloverfield.stdlib.sqlite;

import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.Variables;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.Var;
import org.jspecify.annotations.Nullable;

/** The methods that run SQL: {@code eval}, {@code onecolumn} and {@code exists}. */
final class Queries {
  private static final Text ALL_COLUMNS = Text.constant("*");

  private Queries() {}

  static Value eval(Database database, Value[] words) {
    int at = 2;
    boolean withoutNulls = false;
    for (; at < words.length - 1 && isOption(words[at].toString()); at++) {
      if (!words[at].toString().equals("-withoutnulls")) {
        throw new ScriptError("unknown option: \"" + words[at] + "\"");
      }
      withoutNulls = true;
    }
    int count = words.length - at;
    if (count < 1 || count > 3) {
      throw Usage.wrongArguments(words, 2, "?OPTIONS? SQL ?ARRAY-NAME? ?SCRIPT?");
    }
    if (count == 1) {
      return values(database, words[at]);
    }
    Value array = count == 3 && !words[at + 1].isEmpty() ? words[at + 1] : null;
    for (SqlStatement statement : SqlSplitter.split(words[at]).statements()) {
      try (Execution execution = new Execution(database, statement, null)) {
        if (!loop(database, execution, array, withoutNulls, words[words.length - 1])) {
          break;
        }
      }
    }
    return Text.EMPTY;
  }

  /** SQL may begin with a comment. */
  private static boolean isOption(String word) {
    return word.startsWith("-") && !word.startsWith("--");
  }

  private static Value values(Database database, Value sql) {
    ListValue.Builder values = null;
    List<SqlStatement> statements = SqlSplitter.split(sql).statements();
    for (int next = 0; next < statements.size(); next++) {
      try (Execution execution = new Execution(database, statements.get(next), null)) {
        while (execution.step()) {
          values = values != null ? values : new ListValue.Builder();
          for (int i = 0; i < execution.columnCount(); i++) {
            values.add(database.orNullValue(execution.column(i)));
          }
          database.interp.poll();
        }
      }
    }
    return values == null ? Text.EMPTY : values.build().builtIn(database.interp.dialect());
  }

  /** Runs a body for each row of a statement, and says whether to go on to the next statement. */
  private static boolean loop(
      Database database,
      Execution execution,
      @Nullable Value array,
      boolean withoutNulls,
      Value body) {
    Interp interp = database.interp;
    boolean hasRow = execution.step();
    ListValue names = execution.columnNames();
    if (array != null) {
      assign(interp, array, ALL_COLUMNS, names);
    }
    for (; hasRow; hasRow = execution.step()) {
      for (int i = 0; i < names.size(); i++) {
        Value value = execution.column(i);
        boolean absent = withoutNulls && array != null && value instanceof Null;
        assign(interp, array, names.get(i), absent ? null : database.orNullValue(value));
      }
      try {
        interp.evaluate(body);
      } catch (ControlFlow flow) {
        if (flow.code() == Unwind.BREAK) {
          return false;
        }
        if (flow.code() != Unwind.CONTINUE) {
          throw flow;
        }
      }
    }
    return true;
  }

  /** Sets or unsets a column's variable. As in tclsh, one that cannot be set is passed over. */
  private static void assign(
      Interp interp, @Nullable Value array, Value column, @Nullable Value value) {
    try {
      Place place = place(interp, array, column);
      if (value == null) {
        place.unset(interp.dialect(), false);
      } else {
        place.store(interp.dialect(), value);
      }
    } catch (ScriptError refused) {
      if (refused.isInterruption()) {
        throw refused;
      }
    }
  }

  private static Place place(Interp interp, @Nullable Value array, Value column) {
    if (array == null) {
      return Variables.place(interp.frame(), column);
    }
    return Variables.place(interp.frame(), array) instanceof Var whole
        ? whole.element(column)
        : Variables.place(interp.frame(), Text.of(array + "(" + column + ")"));
  }

  /** The first value of the first row, or Java's null if there is no row. */
  static @Nullable Value first(Database database, Value sql) {
    for (SqlStatement statement : SqlSplitter.split(sql).statements()) {
      try (Execution execution = new Execution(database, statement, null)) {
        if (execution.step()) {
          return database.orNullValue(execution.column(0));
        }
      }
    }
    return null;
  }
}
