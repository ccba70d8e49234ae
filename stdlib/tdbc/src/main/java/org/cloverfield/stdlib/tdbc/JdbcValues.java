package org.cloverfield.stdlib.tdbc;

import java.math.BigDecimal;
import java.sql.JDBCType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.cloverfield.runtime.value.BigInt;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** How a script's values stand for JDBC's. NULL is null. */
final class JdbcValues {
  private static final Pattern TEXT_TYPE = Pattern.compile("(?i).*(char|text|string|name).*");

  private JdbcValues() {}

  /**
   * The type to send a parameter as. One such as an enumeration or an array is OTHER, which has the
   * server read the text.
   */
  static @Nullable JDBCType typeOf(int code, @Nullable String name) {
    if (code == Types.ARRAY
        || code == Types.STRUCT
        || code == Types.DISTINCT
        || (code == Types.VARCHAR && name != null && !TEXT_TYPE.matcher(name).matches())) {
      return JDBCType.OTHER;
    }
    return Arrays.stream(JDBCType.values())
        .filter(type -> type.getVendorTypeNumber() == code && type != JDBCType.NULL)
        .findFirst()
        .orElse(null);
  }

  static void bind(
      PreparedStatement statement, int at, @Nullable JDBCType type, @Nullable Value given)
      throws SQLException {
    Value value = given == null ? Null.VALUE : Indirect.unwrap(given);
    if (value instanceof Null) {
      statement.setNull(at, type == null ? Types.NULL : type.getVendorTypeNumber());
      return;
    }
    switch (type == null ? ownType(value) : type) {
      case BINARY, VARBINARY, LONGVARBINARY, BLOB -> statement.setBytes(at, value.asBytes());
      case BIT, BOOLEAN -> statement.setBoolean(at, value.asBoolean());
      case CHAR, VARCHAR, LONGVARCHAR, CLOB, NCHAR, NVARCHAR, LONGNVARCHAR, NCLOB ->
          statement.setString(at, value.toString());
      case JDBCType other -> {
        if (other == JDBCType.BIGINT && value instanceof Int integer) {
          statement.setLong(at, integer.value);
        } else if (other == JDBCType.DOUBLE && value instanceof Real real) {
          statement.setDouble(at, real.value);
        } else {
          // As text, so that 010 is ten, as it is in SQL.
          statement.setObject(at, value.toString(), other.getVendorTypeNumber());
        }
      }
    }
  }

  private static JDBCType ownType(Value value) {
    return switch (value) {
      case Int _ -> JDBCType.BIGINT;
      case BigInt _ -> JDBCType.NUMERIC;
      case Real _ -> JDBCType.DOUBLE;
      case Text text when text.isBinary() -> JDBCType.VARBINARY;
      default -> JDBCType.VARCHAR;
    };
  }

  /** The columns' names. One that repeats gets {@code #2}, {@code #3} and so on. */
  static ListValue columns(ResultSet rows) throws SQLException {
    ResultSetMetaData about = rows.getMetaData();
    Set<String> names = new LinkedHashSet<>();
    for (int i = 1; i <= about.getColumnCount(); i++) {
      String label = about.getColumnLabel(i);
      String name = label;
      for (int copy = 2; !names.add(name); copy++) {
        name = label + "#" + copy;
      }
    }
    return ListValue.ofStrings(names).shared();
  }

  static ListValue rows(ResultSet rows) throws SQLException {
    ResultSetMetaData about = rows.getMetaData();
    int[] types = new int[about.getColumnCount()];
    for (int i = 0; i < types.length; i++) {
      types[i] = about.getColumnType(i + 1);
    }
    ListValue.Builder all = new ListValue.Builder();
    while (rows.next()) {
      Value[] row = new Value[types.length];
      for (int i = 0; i < row.length; i++) {
        row[i] = of(read(rows, i + 1, types[i]));
      }
      all.add(ListValue.of(row).shared());
    }
    return all.build().shared();
  }

  /** Dates, times and all that is unusual come as the database writes them. */
  private static @Nullable Object read(ResultSet rows, int column, int type) throws SQLException {
    return switch (type) {
      case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> rows.getBytes(column);
      case Types.BIT,
          Types.BOOLEAN,
          Types.TINYINT,
          Types.SMALLINT,
          Types.INTEGER,
          Types.BIGINT,
          Types.REAL,
          Types.FLOAT,
          Types.DOUBLE ->
          rows.getObject(column);
      default -> rows.getString(column);
    };
  }

  static Value of(@Nullable Object object) {
    return switch (object) {
      case null -> Null.VALUE;
      case Boolean truth -> Int.of(truth.booleanValue());
      case Byte _, Short _, Integer _, Long _ -> Int.of(((Number) object).longValue());
      case Double real -> Real.of(real);
      case Float real -> Real.of(Double.parseDouble(real.toString()));
      case BigDecimal decimal -> Text.of(decimal.toPlainString());
      case byte[] bytes -> Text.ofBytes(bytes);
      default -> Text.of(object.toString());
    };
  }
}
