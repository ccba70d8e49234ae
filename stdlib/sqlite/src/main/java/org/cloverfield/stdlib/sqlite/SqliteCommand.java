package org.cloverfield.stdlib.sqlite;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** {@code sqlite3}, which opens a database and defines its command. */
final class SqliteCommand extends Command {
  private static final String USAGE =
      "HANDLE ?FILENAME? ?-vfs VFSNAME? ?-readonly BOOLEAN? ?-create BOOLEAN? ?-nofollow BOOLEAN?"
          + " ?-nomutex BOOLEAN? ?-fullmutex BOOLEAN? ?-uri BOOLEAN?";

  // The flags of sqlite3_open_v2.
  private static final int READ_ONLY = 0x1;
  private static final int READ_WRITE = 0x2;
  private static final int CREATE = 0x4;
  private static final int URI = 0x40;
  private static final int NO_MUTEX = 0x8000;
  private static final int FULL_MUTEX = 0x10000;
  private static final int NO_FOLLOW = 0x1000000;

  private final Set<Database> open = new LinkedHashSet<>();

  private SqliteCommand() {}

  static void install(Interp interp) {
    SqliteCommand command = new SqliteCommand();
    interp.global().define("sqlite3", command);
    interp.global().define("sqlite", command);
    interp.global().obtain("::tcl").define("SqliteResults", new ResultsCommand());
    interp.onClose(command::closeAll);
  }

  private void closeAll() {
    for (Database database : List.copyOf(open)) {
      database.close();
    }
  }

  @Override
  public Value invoke(Interp interp, Value[] words) {
    if (words.length == 2 && words[1].toString().startsWith("-")) {
      return describe(interp, words);
    }
    if (words.length < 2) {
      throw Usage.wrongArguments(words, 1, USAGE);
    }
    int flags = READ_WRITE | CREATE | NO_MUTEX | URI;
    String file = null;
    String vfs = null;
    boolean translates = true;
    for (int i = 2; i < words.length; i++) {
      String word = words[i].toString();
      if (!word.startsWith("-") && file == null) {
        file = word;
      } else if (!word.startsWith("-") || ++i == words.length) {
        throw Usage.wrongArguments(words, 1, USAGE);
      } else if (word.equals("-vfs")) {
        vfs = words[i].toString();
      } else if (word.equals("-translatefilename")) {
        translates = words[i].asBoolean();
      } else {
        flags = withOption(flags, word, words[i]);
      }
    }
    file = file == null ? "" : !translates && file.startsWith("~") ? "./" + file : file;
    String place = DatabaseFiles.locate(interp, file, (flags & URI) != 0, vfs);
    Database database = new Database(interp, place, flags | URI, open);
    String name = words[1].toString();
    Namespace home =
        Names.isQualified(name) ? interp.frame().namespace().obtainHolder(name) : interp.global();
    home.define(Names.tail(name), new DatabaseCommand(database));
    return Text.EMPTY;
  }

  private Value describe(Interp interp, Value[] words) {
    String option = words[1].toString();
    if (option.equals("-has-codec")) {
      return Int.ZERO;
    }
    if (!option.equals("-version") && !option.equals("-sourceid")) {
      throw Usage.wrongArguments(words, 1, USAGE);
    }
    Database database = new Database(interp, ":memory:", READ_WRITE, open);
    try {
      return database.ask(
          option.equals("-version") ? "select sqlite_version()" : "select sqlite_source_id()");
    } finally {
      database.close();
    }
  }

  private static int withOption(int flags, String option, Value value) {
    return switch (option) {
      case "-readonly" ->
          value.asBoolean()
              ? flags & ~(READ_WRITE | CREATE) | READ_ONLY
              : flags & ~READ_ONLY | READ_WRITE;
      case "-create" -> with(flags, CREATE, value.asBoolean() && (flags & READ_ONLY) == 0);
      case "-nofollow" -> with(flags, NO_FOLLOW, value.asBoolean());
      case "-uri" -> with(flags, URI, value.asBoolean());
      case "-nomutex" -> value.asBoolean() ? flags & ~FULL_MUTEX | NO_MUTEX : flags & ~NO_MUTEX;
      case "-fullmutex" -> value.asBoolean() ? flags & ~NO_MUTEX | FULL_MUTEX : flags & ~FULL_MUTEX;
      default -> throw new ScriptError("unknown option: " + option);
    };
  }

  private static int with(int flags, int flag, boolean wanted) {
    return wanted ? flags | flag : flags & ~flag;
  }
}
