package org.cloverfield.stdlib.tdbc;

import java.sql.SQLException;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** A command that stands for a JDBC object, and closes that when it is deleted. */
abstract class JdbcCommand extends Command {
  /** Runs the method that the second word names. Only the driver's own scripts call these. */
  abstract Value run(Interp interp, String method, Value[] words) throws SQLException;

  abstract void close() throws SQLException;

  @Override
  public final Value invoke(Interp interp, Value[] words) {
    if (words.length < 2) {
      throw Usage.wrongArguments(words, 1, "method ?arg ...?");
    }
    try {
      return run(interp, words[1].toString(), words);
    } catch (SQLException failure) {
      throw error(interp, failure);
    }
  }

  @Override
  public final void deleted(Interp interp) {
    try {
      close();
    } catch (SQLException lostAlready) {
      // The server ends the session, and undoes its transaction, when the link is gone.
    }
  }

  /** A name with no namespace is put in the current one, which is its object's. */
  static void define(Interp interp, Value name, JdbcCommand command) {
    interp
        .frame()
        .namespace()
        .obtainHolder(name.toString())
        .define(Names.tail(name.toString()), command);
  }

  static Value word(Value[] words, int index) {
    if (index >= words.length) {
      throw Usage.wrongArguments(words, words.length, "arg ?arg ...?");
    }
    return words[index];
  }

  static ScriptError error(Interp interp, SQLException failure) {
    String state = Objects.requireNonNullElse(failure.getSQLState(), "HY000");
    String kind = interp.invoke(Text.of("::tdbc::mapSqlState"), Text.of(state)).toString();
    String message = String.valueOf(failure.getMessage());
    return new ScriptError(
        message, "TDBC", kind, state, "JDBC", String.valueOf(failure.getErrorCode()));
  }
}
