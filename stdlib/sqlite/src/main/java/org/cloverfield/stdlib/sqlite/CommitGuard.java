package org.cloverfield.stdlib.sqlite;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.sqlite.core.Codes;

/**
 * The commit hook. The driver's own cannot cancel a commit, so the script is asked here, before
 * each statement that would commit a change. A change outside any transaction is wrapped in one.
 */
final class CommitGuard {
  private static final Set<String> CHANGING =
      Set.of(
          "INSERT", "UPDATE", "DELETE", "REPLACE", "CREATE", "DROP", "ALTER", "ANALYZE", "REINDEX");
  private static final Pattern CHANGE_AFTER_WITH =
      Pattern.compile("(?is)\\)\\s*(insert|update|delete|replace)\\b");

  private static final Pattern HEADER_WRITE =
      Pattern.compile("(?i)\\b(user_version|application_id)\\s*[=(]");

  final Value script;
  private final Database database;

  /** The savepoints of a transaction that one of them began, oldest first. */
  private final List<String> savepoints = new ArrayList<>();

  private boolean changed;

  CommitGuard(Database database, Value script) {
    this.database = database;
    this.script = script;
    changed = isInTransaction();
  }

  /** Called before each statement. If it says true, {@link #after} must follow that. */
  boolean before(SqlStatement statement) {
    List<String> words = statement.keywords();
    String verb = words.getFirst();
    if (!isInTransaction()) {
      savepoints.clear();
      changed = changes(statement);
      if (changed) {
        database.ask("BEGIN");
      } else if (verb.equals("SAVEPOINT")) {
        savepoints.add(words.getLast());
      }
      return changed;
    }
    changed |= changes(statement);
    int released = verb.equals("RELEASE") ? savepoints.lastIndexOf(words.getLast()) : -1;
    if (verb.equals("COMMIT") || verb.equals("END") || released == 0) {
      confirm();
    } else if (released > 0) {
      savepoints.subList(released, savepoints.size()).clear();
    } else if (verb.equals("SAVEPOINT") && !savepoints.isEmpty()) {
      savepoints.add(words.getLast());
    }
    return false;
  }

  private static boolean changes(SqlStatement statement) {
    String verb = statement.keywords().getFirst();
    return CHANGING.contains(verb)
        || (verb.equals("PRAGMA") && HEADER_WRITE.matcher(statement.text()).find())
        || (verb.equals("WITH") && CHANGE_AFTER_WITH.matcher(statement.text()).find());
  }

  /** Ends the transaction that {@link #before} began, unless a failure has done that. */
  void after(SqlStatement statement) {
    if (!isInTransaction()) {
      return;
    }
    if (database.errorCode != Codes.SQLITE_OK && !statement.keywords().contains("FAIL")) {
      database.ask("ROLLBACK");
      return;
    }
    confirm();
    try {
      database.ask("COMMIT");
    } catch (ScriptError failure) {
      if (isInTransaction()) {
        database.ask("ROLLBACK");
      }
      throw failure;
    }
  }

  /** The driver cannot tell, but BEGIN fails exactly then. */
  private boolean isInTransaction() {
    int code = database.errorCode;
    try {
      database.ask("BEGIN");
      database.ask("COMMIT");
      return false;
    } catch (ScriptError nested) {
      database.errorCode = code;
      return true;
    }
  }

  private void confirm() {
    if (changed && database.hooks.objects(script)) {
      database.ask("ROLLBACK");
      database.errorCode = Codes.SQLITE_CONSTRAINT;
      throw new ScriptError("constraint failed");
    }
  }
}
