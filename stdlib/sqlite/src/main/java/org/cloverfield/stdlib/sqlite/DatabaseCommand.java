package org.cloverfield.stdlib.sqlite;

import java.sql.SQLException;
import java.util.Objects;
import java.util.function.Consumer;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.CommandEntry;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The command of an open database. Deleting it closes the database. */
final class DatabaseCommand extends Command {
  /** All of tclsh's, so that abbreviations mean the same. */
  private static final String[] METHODS =
      ("authorizer backup bind_fallback busy cache changes close collate collation_needed"
              + " commit_hook complete config copy deserialize enable_load_extension errorcode"
              + " erroroffset eval exists function incrblob interrupt last_insert_rowid nullvalue"
              + " onecolumn preupdate profile progress rekey restore rollback_hook serialize status"
              + " timeout total_changes trace trace_v2 transaction unlock_notify update_hook"
              + " version wal_hook")
          .split(" ", -1);

  final Database database;
  private @Nullable CommandEntry entry;

  DatabaseCommand(Database database) {
    this.database = database;
  }

  @Override
  public void placed(CommandEntry where) {
    entry = where;
  }

  @Override
  public void deleted(Interp interp) {
    database.close();
  }

  @Override
  public Value invoke(Interp interp, Value[] words) {
    if (words.length < 2) {
      throw Usage.wrongArguments(words, 1, "SUBCOMMAND ...");
    }
    String method = Usage.option(words[1], "option", METHODS);
    database.retain();
    try {
      return method.equals("eval") ? Queries.eval(database, words) : run(method, words);
    } catch (SQLException failure) {
      database.errorCode = Database.codeOf(failure);
      throw new ScriptError(String.valueOf(failure.getMessage()));
    } finally {
      database.release();
    }
  }

  private Value run(String method, Value[] words) throws SQLException {
    Hooks hooks = database.hooks;
    return switch (method) {
      case "onecolumn" ->
          Objects.requireNonNullElse(Queries.first(database, only(words, "SQL")), Text.EMPTY);
      case "exists" -> Int.of(Queries.first(database, only(words, "SQL")) != null);
      case "transaction" -> database.transactions.transaction(words);
      case "complete" -> Int.of(SqlSplitter.split(only(words, "SQL")).complete());
      case "errorcode" -> Int.of(database.errorCode);
      case "changes", "total_changes", "last_insert_rowid", "version" -> report(method, words);
      case "nullvalue" -> {
        if (count(words, 0, 1, "NULLVALUE") == 1) {
          database.nullValue = Aggregate.share(words[2]);
        }
        yield database.nullValue;
      }
      case "serialize" -> {
        String schema = count(words, 0, 1, "?DATABASE?") == 1 ? words[2].toString() : "main";
        yield SqlValues.bytes(
            database.hasSchema(schema) ? database.sqlite.serialize(schema) : null);
      }
      case "incrblob" -> Text.of(BlobDriver.open(database, words));
      case "config" -> config(words);
      case "trace_v2" -> {
        if (count(words, 0, 2, "?CALLBACK? ?MASK?") == 0) {
          yield hooks.tracer == null ? Text.EMPTY : hooks.tracer.script;
        }
        Tracer tracer =
            new Tracer(hooks, words[2], words.length == 4 ? words[3] : Text.of("statement"));
        hooks.tracer = words[2].isEmpty() ? null : tracer;
        yield Text.EMPTY;
      }
      case "copy" -> {
        count(words, 3, 5, "CONFLICT-ALGORITHM TABLE FILENAME ?SEPARATOR? ?NULLINDICATOR?");
        yield Int.of(TableImport.copy(database, words));
      }
      case "bind_fallback" ->
          hook(words, hooks.bindFallback, script -> hooks.bindFallback = script);
      case "busy" -> {
        count(words, 0, 1, "CALLBACK");
        yield hook(words, hooks.busy, hooks::setBusy);
      }
      case "profile" -> hook(words, hooks.profile, script -> hooks.profile = script);
      case "trace" -> hook(words, hooks.trace, script -> hooks.trace = script);
      case "commit_hook" ->
          hook(
              words,
              hooks.commit == null ? null : hooks.commit.script,
              script -> hooks.commit = script == null ? null : new CommitGuard(database, script));
      case "rollback_hook" -> swap(words, hooks.rollback, hooks::setRollback);
      case "wal_hook" -> swap(words, hooks.wal == null ? null : hooks.wal.script, hooks::setWal);
      case "update_hook" -> swap(words, hooks.update, hooks::setUpdate);
      case "progress" -> progress(words);
      default -> {
        act(method, words);
        yield Text.EMPTY;
      }
    };
  }

  private Value report(String method, Value[] words) {
    count(words, 0, 0, "");
    return switch (method) {
      case "changes" -> Int.of(database.sqlite.changes());
      case "total_changes" -> Int.of(database.sqlite.total_changes());
      case "version" -> Text.of(database.sqlite.libversion());
      default -> database.ask("select last_insert_rowid()");
    };
  }

  /** The methods that have no result. */
  private void act(String method, Value[] words) throws SQLException {
    switch (method) {
      case "close" -> Objects.requireNonNull(entry).delete();
      case "function" -> ScriptFunction.define(database, words, Aggregate.share(last(words)));
      case "interrupt" -> database.sqlite.interrupt();
      case "timeout" -> database.sqlite.busy_timeout(only(words, "MILLISECONDS").asInt());
      case "enable_load_extension" ->
          database.sqlite.enable_load_extension(only(words, "BOOLEAN").asBoolean());
      case "collation_needed" -> database.hooks.collationNeeded = script(only(words, "SCRIPT"));
      case "collate" -> {
        count(words, 2, 2, "NAME SCRIPT");
        database.hooks.addCollation(words[2].toString(), words[3].asList().shared());
      }
      case "backup" ->
          DatabaseFiles.backup(database, schema(words, "FILENAME"), last(words).toString());
      case "restore" ->
          DatabaseFiles.restore(database, schema(words, "FILENAME"), last(words).toString());
      case "deserialize" -> {
        if (words.length > 4 && words[2].toString().startsWith("-")) {
          throw unsupported("option \"" + words[2] + "\" of deserialize");
        }
        database.sqlite.deserialize(schema(words, "VALUE"), last(words).asBytes());
      }
      case "cache" -> cache(words);
      default -> throw unsupported("method \"" + method + "\"");
    }
  }

  private static ScriptError unsupported(String what) {
    return new ScriptError(
        "the " + what + " is not supported by Cloverfield's sqlite3", "CLOVER", "UNSUPPORTED");
  }

  /** The driver reaches only the switches that a pragma has too. */
  private Value config(Value[] words) {
    if (count(words, 0, 2, "?OPTION? ?BOOLEAN?") == 0) {
      throw unsupported("method \"config\" with no option");
    }
    String option = words[2].toString().replaceFirst("^-", "");
    String pragma =
        switch (option) {
          case "enable_fkey" -> "foreign_keys";
          case "legacy_alter_table", "trusted_schema", "writable_schema" -> option;
          default -> throw unsupported("option \"" + option + "\" of config");
        };
    if (words.length == 4) {
      database.ask("pragma " + pragma + " = " + words[3].asBoolean());
    }
    return database.ask("pragma " + pragma);
  }

  private void cache(Value[] words) {
    count(words, 1, Integer.MAX_VALUE, "option ?arg?");
    if (Usage.exactOption(words[2], "option", "flush", "size").equals("flush")) {
      count(words, 1, 1, "flush");
      database.cache.flush();
    } else {
      count(words, 2, 2, "size n");
      database.cache.resize(words[3].asInt());
    }
  }

  private Value progress(Value[] words) throws SQLException {
    if (words.length == 2) {
      return Objects.requireNonNullElse(database.hooks.progress, Text.EMPTY);
    }
    count(words, 2, 2, "N CALLBACK");
    database.hooks.setProgress(words[2].asInt(), script(words[3]));
    return Text.EMPTY;
  }

  /** Gives a hook's script, or sets it. */
  private static Value hook(Value[] words, @Nullable Value now, Consumer<@Nullable Value> setter) {
    count(words, 0, 1, "?CALLBACK?");
    Value before = swap(words, now, setter);
    return words.length == 2 ? before : Text.EMPTY;
  }

  /** As {@link #hook}, for those that give the old script when they are set. */
  private static Value swap(Value[] words, @Nullable Value now, Consumer<@Nullable Value> setter) {
    if (count(words, 0, 1, "?SCRIPT?") == 1) {
      setter.accept(script(words[2]));
    }
    return now == null ? Text.EMPTY : now;
  }

  private static @Nullable Value script(Value word) {
    return word.isEmpty() ? null : Aggregate.share(word);
  }

  private static String schema(Value[] words, String operand) {
    return count(words, 1, 2, "?DATABASE? " + operand) == 2 ? words[2].toString() : "main";
  }

  private static Value last(Value[] words) {
    return words[words.length - 1];
  }

  private static Value only(Value[] words, String usage) {
    count(words, 1, 1, usage);
    return words[2];
  }

  /** How many arguments the method has, if that is allowed. */
  private static int count(Value[] words, int fewest, int most, String usage) {
    int count = words.length - 2;
    if (count < fewest || count > most) {
      throw Usage.wrongArguments(words, 2, usage);
    }
    return count;
  }
}
