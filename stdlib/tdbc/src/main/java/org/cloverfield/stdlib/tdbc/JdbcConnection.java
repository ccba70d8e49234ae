package org.cloverfield.stdlib.tdbc;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Driver;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** A connection through whichever driver on the class path accepts its URL. */
final class JdbcConnection extends JdbcCommand {
  private static final Map<String, Integer> ISOLATIONS =
      Map.of(
          "readuncommitted", Connection.TRANSACTION_READ_UNCOMMITTED,
          "readcommitted", Connection.TRANSACTION_READ_COMMITTED,
          "repeatableread", Connection.TRANSACTION_REPEATABLE_READ,
          "serializable", Connection.TRANSACTION_SERIALIZABLE);

  /** Work on the database. */
  interface Work {
    Value run() throws SQLException;
  }

  final Connection connection;
  int timeoutSeconds;
  private boolean readOnly;

  /** Whether a statement has failed in the current transaction. */
  private boolean failed;

  private final Set<JdbcConnection> open;

  private JdbcConnection(Connection connection, Set<JdbcConnection> open) {
    this.connection = connection;
    this.open = open;
    open.add(this);
  }

  /** Defines {@code Connect name url properties}, whose connections end with the interpreter. */
  static void install(Interp interp) {
    Set<JdbcConnection> open = new HashSet<>();
    interp.onClose(() -> List.copyOf(open).forEach(each -> each.deleted(interp)));
    Command connect =
        new Command() {
          @Override
          public Value invoke(Interp caller, Value[] words) {
            try {
              Connection made = connect(word(words, 2).toString(), word(words, 3).asDict());
              define(caller, words[1], new JdbcConnection(made, open));
              return Text.EMPTY;
            } catch (SQLException failure) {
              throw error(caller, failure);
            }
          }
        };
    interp.global().obtain("::tdbc::jdbc").define("Connect", connect);
  }

  /** DriverManager would hide the drivers that {@code --class-path} adds. */
  private static Connection connect(String url, DictValue settings) throws SQLException {
    Properties properties = new Properties();
    Value[] pairs = settings.toArray();
    for (int i = 0; i < pairs.length; i += 2) {
      properties.setProperty(pairs[i].toString(), pairs[i + 1].toString());
    }
    for (Driver driver : ServiceLoader.load(Driver.class)) {
      if (driver.acceptsURL(url) && driver.connect(url, properties) instanceof Connection made) {
        return made;
      }
    }
    // The rest of a URL may hold a password.
    String scheme = url.replaceFirst("(?s)^([^:]*:[^:/@]*).*", "$1");
    throw new SQLException(
        "no JDBC driver accepts this \"" + scheme + "\" URL: add its jar with --class-path",
        "08001");
  }

  @Override
  Value run(Interp interp, String method, Value[] words) throws SQLException {
    switch (method) {
      case "prepare", "preparecall" ->
          define(
              interp,
              word(words, 2),
              new JdbcStatement(this, word(words, 3).toString(), method.equals("preparecall")));
      case "begin" -> {
        if (!connection.getAutoCommit()) {
          throw new SQLException("cannot start a transaction within a transaction", "25001");
        }
        connection.setAutoCommit(false);
        failed = false;
      }
      case "commit", "rollback" -> end(method);
      case "-timeout" -> timeoutSeconds = Math.ceilDiv(word(words, 2).asInt(), 1000);
      case "-readonly" -> setReadOnly(word(words, 2).asBoolean());
      case "-isolation" -> isolate(word(words, 2).toString());
      case "isolation" -> {
        return isolation();
      }
      default -> {
        return catalog(method, words);
      }
    }
    return Text.EMPTY;
  }

  private void end(String how) throws SQLException {
    if (connection.getAutoCommit()) {
      throw new SQLException("cannot " + how + " - no transaction is active", "25000");
    }
    boolean committed = false;
    try {
      if (how.equals("commit")) {
        if (failed && connection.getMetaData().supportsSavepoints()) {
          // This fails if the transaction is doomed, where PostgreSQL's commit would say nothing.
          connection.setSavepoint();
        }
        connection.commit();
        committed = true;
      }
    } finally {
      if (!committed) {
        connection.rollback();
      }
      connection.setAutoCommit(true);
    }
  }

  /** Runs a statement. Some drivers keep to read-only mode only inside a transaction. */
  Value perform(Work work) throws SQLException {
    boolean wrapped = readOnly && connection.getAutoCommit();
    boolean done = false;
    if (wrapped) {
      connection.setAutoCommit(false);
    }
    try {
      Value result = work.run();
      done = true;
      return result;
    } finally {
      failed = !wrapped && (failed || !done);
      if (wrapped) {
        end(done ? "commit" : "rollback");
      }
    }
  }

  private void setReadOnly(boolean wanted) throws SQLException {
    connection.setReadOnly(wanted);
    readOnly = connection.isReadOnly();
    if (readOnly != wanted) {
      throw new SQLException("this driver cannot change -readonly", "0A000");
    }
  }

  /** A level that the database lacks gives way to the next stricter one. */
  private void isolate(String name) throws SQLException {
    int level = ISOLATIONS.getOrDefault(name, Connection.TRANSACTION_SERIALIZABLE);
    while (level < Connection.TRANSACTION_SERIALIZABLE
        && !connection.getMetaData().supportsTransactionIsolationLevel(level)) {
      level *= 2;
    }
    connection.setTransactionIsolation(level);
  }

  private Value isolation() throws SQLException {
    int level = connection.getTransactionIsolation();
    for (Map.Entry<String, Integer> each : ISOLATIONS.entrySet()) {
      if (each.getValue() == level) {
        return Text.of(each.getKey());
      }
    }
    return Text.of("none");
  }

  /** The column names and the rows of one of JDBC's descriptions of the current schema. */
  private Value catalog(String what, Value[] words) throws SQLException {
    DatabaseMetaData about = connection.getMetaData();
    String catalog = connection.getCatalog();
    String schema = connection.getSchema();
    String name = word(words, 2).toString();
    try (ResultSet rows =
        switch (what) {
          case "tables" ->
              about.getTables(
                  catalog,
                  schema,
                  name,
                  new String[] {
                    "TABLE", "BASE TABLE", "PARTITIONED TABLE", "VIEW", "MATERIALIZED VIEW"
                  });
          case "columns" -> about.getColumns(catalog, schema, name, word(words, 3).toString());
          case "primarykeys" -> about.getPrimaryKeys(catalog, schema, name);
          case "foreignkeys" -> about.getImportedKeys(catalog, schema, name);
          default -> throw new ScriptError("unknown method \"" + what + "\"");
        }) {
      return ListValue.of(JdbcValues.columns(rows), JdbcValues.rows(rows));
    }
  }

  /** JDBC leaves it to each driver whether closing commits. */
  @Override
  void close() throws SQLException {
    if (open.remove(this)) {
      try (connection) {
        if (!connection.getAutoCommit()) {
          connection.rollback();
        }
      }
    }
  }
}
