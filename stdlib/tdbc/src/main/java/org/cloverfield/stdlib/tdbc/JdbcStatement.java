package org.cloverfield.stdlib.tdbc;

import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.JDBCType;
import java.sql.ParameterMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** A prepared statement or call. Each {@code :name} in it becomes one of JDBC's markers. */
final class JdbcStatement extends JdbcCommand {
  /** What is known of a variable. Its type is null if the value's own decides. */
  private record Declared(String direction, @Nullable JDBCType type, int precision, int scale) {}

  private static final Declared UNKNOWN = new Declared("in", null, 0, 0);

  private final JdbcConnection owner;
  private final PreparedStatement statement;

  /** The variable at each marker. */
  private final List<String> markers = new ArrayList<>();

  /** By marker, since one variable may meet columns of different types. */
  private final List<Declared> declared = new ArrayList<>();

  JdbcStatement(JdbcConnection owner, String sql, boolean isCall) throws SQLException {
    this.owner = owner;
    StringBuilder marked = new StringBuilder();
    Connection connection = owner.connection;
    boolean postgres = connection.getMetaData().getDatabaseProductName().equals("PostgreSQL");
    for (String token : SqlTokens.of(sql, postgres)) {
      if (SqlTokens.isParameter(token)) {
        markers.add(token.substring(1));
        declared.add(UNKNOWN);
      }
      // Its driver wants an operator's question mark doubled.
      marked.append(
          SqlTokens.isParameter(token) ? "?" : postgres && token.equals("?") ? "??" : token);
    }
    statement =
        isCall
            ? connection.prepareCall(marked.toString())
            : connection.prepareStatement(marked.toString());
    if (!markers.isEmpty() && !isCall) {
      askForTypes(connection);
    }
  }

  /** Not every driver can tell, and in PostgreSQL a failed question would end the transaction. */
  private void askForTypes(Connection connection) throws SQLException {
    Savepoint before =
        connection.getAutoCommit() || !connection.getMetaData().supportsSavepoints()
            ? null
            : connection.setSavepoint();
    try {
      ParameterMetaData about = statement.getParameterMetaData();
      for (int i = 1; i <= markers.size(); i++) {
        JDBCType type = JdbcValues.typeOf(about.getParameterType(i), about.getParameterTypeName(i));
        declared.set(i - 1, new Declared("in", type, about.getPrecision(i), about.getScale(i)));
      }
    } catch (SQLException untold) {
      if (before != null) {
        connection.rollback(before);
      }
    }
    if (before != null) {
      try {
        connection.releaseSavepoint(before);
      } catch (SQLFeatureNotSupportedException kept) {
        // It then lasts until the transaction ends, and does no harm.
      }
    }
  }

  @Override
  Value run(Interp interp, String method, Value[] words) throws SQLException {
    return switch (method) {
      case "params" -> parameters();
      case "declare" -> declare(words);
      case "execute" -> owner.perform(() -> execute(word(words, 2).asDict()));
      default -> throw new ScriptError("unknown method \"" + method + "\"");
    };
  }

  private Value parameters() {
    DictValue all = DictValue.EMPTY;
    for (int i = 0; i < markers.size(); i++) {
      Declared each = declared.get(i);
      String type = each.type == null ? "varchar" : each.type.getName().toLowerCase(Locale.ROOT);
      DictValue facts =
          DictValue.EMPTY
              .put("direction", Text.of(each.direction))
              .put("type", Text.of(type))
              .put("precision", Int.of(each.precision))
              .put("scale", Int.of(each.scale))
              .put("nullable", Int.ONE);
      all = all.put(markers.get(i), facts.shared());
    }
    return all.shared();
  }

  /** {@code declare name direction type precision scale}. */
  private Value declare(Value[] words) {
    String[] names =
        Arrays.stream(JDBCType.values())
            .map(type -> type.getName().toLowerCase(Locale.ROOT))
            .sorted()
            .toArray(String[]::new);
    String name = Usage.exactOption(word(words, 4), "SQL data type", names);
    Declared facts =
        new Declared(
            words[3].toString(),
            JDBCType.valueOf(name.toUpperCase(Locale.ROOT)),
            word(words, 5).asInt(),
            word(words, 6).asInt());
    for (int i = 0; i < markers.size(); i++) {
      if (markers.get(i).equals(words[2].toString())) {
        declared.set(i, facts);
      }
    }
    return Text.EMPTY;
  }

  /** Gives the count of changed rows, each result's column names and rows, and the outputs. */
  private Value execute(DictValue values) throws SQLException {
    for (int i = 0; i < markers.size(); i++) {
      Declared facts = declared.get(i);
      if (!facts.direction.equals("out")) {
        try {
          JdbcValues.bind(statement, i + 1, facts.type, values.get(markers.get(i)));
        } catch (SQLException unfit) {
          throw new SQLException(
              "bad value for :" + markers.get(i) + ": " + unfit.getMessage(), "22000", unfit);
        }
      }
      if (!facts.direction.equals("in") && statement instanceof CallableStatement call) {
        call.registerOutParameter(i + 1, Objects.requireNonNull(facts.type).getVendorTypeNumber());
      }
    }
    statement.setQueryTimeout(owner.timeoutSeconds);
    ListValue.Builder results = new ListValue.Builder();
    long changed = 0;
    for (boolean hasRows = statement.execute(); ; hasRows = statement.getMoreResults()) {
      if (hasRows) {
        try (ResultSet rows = statement.getResultSet()) {
          results.add(JdbcValues.columns(rows));
          ListValue read = JdbcValues.rows(rows);
          results.add(read);
          changed = read.size();
        }
      } else {
        int count = statement.getUpdateCount();
        if (count < 0) {
          return ListValue.of(Int.of(changed), results.build().shared(), outputs());
        }
        changed = count;
      }
    }
  }

  private Value outputs() throws SQLException {
    DictValue outputs = DictValue.EMPTY;
    for (int i = 0; i < markers.size(); i++) {
      if (!declared.get(i).direction.equals("in") && statement instanceof CallableStatement call) {
        Value value = JdbcValues.of(call.getObject(i + 1));
        outputs = value instanceof Null ? outputs : outputs.put(markers.get(i), value);
      }
    }
    return outputs.shared();
  }

  @Override
  void close() throws SQLException {
    statement.close();
  }
}
