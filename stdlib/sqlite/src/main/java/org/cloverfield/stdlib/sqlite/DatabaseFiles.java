package org.cloverfield.stdlib.sqlite;

import java.io.IOException;
import java.sql.SQLException;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.filesystem.PackedFiles;
import org.cloverfield.stdlib.filesystem.WorkingDirectory;
import org.jspecify.annotations.Nullable;
import org.sqlite.core.Codes;
import org.sqlite.core.DB;

/** The names of database files, and the methods that copy a whole database to one or from one. */
final class DatabaseFiles {
  private static final String SCHEME = "file:";

  private DatabaseFiles() {}

  /** The name or URI that SQLite needs, which does not depend on the process's own folder. */
  static String locate(Interp interp, String name, boolean mayBeUri, @Nullable String vfs) {
    String uri;
    if (mayBeUri && name.startsWith(SCHEME)) {
      String rest = name.substring(SCHEME.length());
      boolean relative = !rest.matches("(?s)(/|[A-Za-z]:).*|(:memory:)?([?#].*)?");
      uri = relative ? SCHEME + escaped(resolve(interp, ".")) + "/" + rest : name;
    } else {
      String path = name.isEmpty() || name.equals(":memory:") ? name : resolve(interp, name);
      if (vfs == null) {
        return path;
      }
      uri = SCHEME + escaped(path);
    }
    return vfs == null ? uri : uri + (uri.contains("?") ? "&vfs=" : "?vfs=") + escaped(vfs);
  }

  private static String escaped(String text) {
    return text.replace("%", "%25").replace("?", "%3F").replace("#", "%23").replace("&", "%26");
  }

  private static String resolve(Interp interp, String name) {
    try {
      if (FilePath.of(interp, name).packed() instanceof PackedFiles.Entry entry
          && !entry.isDirectory()) {
        throw new ScriptError(
            Database.CANNOT_OPEN + ": it is inside the jar, so copy it out first");
      }
      return WorkingDirectory.resolve(interp, name).toString();
    } catch (IOException badName) {
      throw new ScriptError(Database.CANNOT_OPEN);
    }
  }

  /** The driver does not report every failure of a copy, so this watches for the last page. */
  private static final class Progress implements DB.ProgressObserver {
    boolean finished;

    @Override
    public void progress(int remaining, int pageCount) {
      finished = remaining == 0;
    }
  }

  static void backup(Database database, String schema, String file) throws SQLException {
    requireSchema(database, schema, "backup");
    Progress progress = new Progress();
    int code = database.sqlite.backup(schema, locate(database.interp, file, true, null), progress);
    if (code == Database.CANT_OPEN_CODE) {
      throw new ScriptError("cannot open target database: " + Database.CANNOT_OPEN);
    }
    if (code != Codes.SQLITE_OK || !progress.finished) {
      throw new ScriptError("backup failed: " + Database.describe(code));
    }
  }

  static void restore(Database database, String schema, String file) throws SQLException {
    requireSchema(database, schema, "restore");
    Progress progress = new Progress();
    int code = database.sqlite.restore(schema, locate(database.interp, file, true, null), progress);
    if (code == Database.CANT_OPEN_CODE) {
      throw new ScriptError("cannot open source database: " + Database.CANNOT_OPEN);
    }
    if (code != Codes.SQLITE_OK || !progress.finished) {
      String reason = NativeCalls.errorMessage(database.sqlite);
      boolean busy = reason.equals(Database.describe(Codes.SQLITE_BUSY));
      throw new ScriptError("restore failed: " + (busy ? "source database busy" : reason));
    }
  }

  private static void requireSchema(Database database, String schema, String action) {
    if (!database.hasSchema(schema)) {
      throw new ScriptError(action + " failed: unknown database " + schema);
    }
  }
}
