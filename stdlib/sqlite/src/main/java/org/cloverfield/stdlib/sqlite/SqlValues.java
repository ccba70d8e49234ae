package org.cloverfield.stdlib.sqlite;

import java.util.HexFormat;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.encoding.Encoding;
import org.jspecify.annotations.Nullable;

/** How a script's values stand for SQLite's five types. */
final class SqlValues {
  private static final Encoding TWO_BYTE_NULLS = Encoding.named("identity");

  private SqlValues() {}

  /** A value as null, an integer, a real, bytes or text, by how it was made or used. */
  static Value typed(@Nullable Value value) {
    Value plain = value == null ? Null.VALUE : Indirect.unwrap(value);
    if (plain instanceof Text text) {
      // Text such as 007 stays text, so that nothing is lost.
      Numeric number = text.isBinary() ? null : text.knownNumber();
      return (number instanceof Int || number instanceof Real) && number.sameText(text)
          ? number
          : text;
    }
    return plain instanceof Int || plain instanceof Real || plain instanceof Null
        ? plain
        : Text.of(plain.toString());
  }

  /** As {@link #typed}, for a variable written with {@code @}, which is always a blob. */
  static Value blob(@Nullable Value value) {
    Value plain = typed(value);
    return plain instanceof Null ? plain : Text.ofBytes(plain.asBytes());
  }

  /** A null character takes two bytes, as in tclsh, which would stop reading at a zero. */
  static byte[] encode(Value value) {
    String text = value.toString();
    return (text.indexOf(0) < 0 ? Encoding.UTF_8 : TWO_BYTE_NULLS).encode(text);
  }

  /** The driver gives null for no bytes. */
  static Text decode(byte @Nullable [] bytes) {
    return bytes == null ? Text.EMPTY : Text.of(Encoding.UTF_8.decode(bytes, 0, bytes.length));
  }

  static Text bytes(byte @Nullable [] bytes) {
    return Text.ofBytes(bytes == null ? new byte[0] : bytes);
  }

  static String identifier(String name) {
    return '`' + name.replace("`", "``") + '`';
  }

  /** A typed value as SQL would write it, for a trace to show. */
  static String literal(Value typed) {
    if (typed instanceof Text text) {
      return text.isBinary()
          ? "x'" + HexFormat.of().formatHex(text.asBytes()) + "'"
          : "'" + text.toString().replace("'", "''") + "'";
    }
    return typed instanceof Null ? "NULL" : typed.toString();
  }
}
