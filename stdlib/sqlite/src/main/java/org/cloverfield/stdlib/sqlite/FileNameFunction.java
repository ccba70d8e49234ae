package org.cloverfield.stdlib.sqlite;

import java.sql.SQLException;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.sqlite.Function;
import org.sqlite.core.Codes;
import org.sqlite.core.NativeDB;

/**
 * The SQL function that the file names of ATTACH and VACUUM INTO go through. SQLite would start a
 * relative one from the process's folder, which {@code cd} does not change.
 */
final class FileNameFunction extends Function {
  private static final String NAME = "clover_file_name";

  private final Interp interp;
  private final NativeDB sqlite;

  private FileNameFunction(Interp interp, NativeDB sqlite) {
    this.interp = interp;
    this.sqlite = sqlite;
  }

  static void define(Interp interp, NativeDB sqlite) {
    try {
      sqlite.create_function(
          NAME, new FileNameFunction(interp, sqlite), 1, ScriptFunction.DIRECT_ONLY);
    } catch (SQLException failure) {
      throw new IllegalStateException(failure);
    }
  }

  /** A call on an expression. In those statements a bare word is a name, and not a column. */
  static String around(String operand) {
    String word = operand.strip();
    if (word.isEmpty() || word.equalsIgnoreCase("null")) {
      return operand;
    }
    return " " + NAME + "(" + (word.matches("[A-Za-z_]\\w*") ? "'" + word + "'" : operand) + ") ";
  }

  @Override
  protected void xFunc() {
    long context = NativeCalls.context(this);
    if (sqlite.value_type(this, 0) == Codes.SQLITE_NULL) {
      return;
    }
    String name = sqlite.value_text(this, 0);
    try {
      // SQLite itself gives a tilde no meaning.
      sqlite.result_text(
          context,
          DatabaseFiles.locate(interp, name.startsWith("~") ? "./" + name : name, true, null));
    } catch (ScriptError unusable) {
      sqlite.result_error(context, unusable.getMessage());
    }
  }
}
