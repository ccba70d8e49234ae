package org.cloverfield.stdlib.sqlite;

import java.util.List;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The text of one statement, and its parameters.
 *
 * @param compiled the text that SQLite is given, which differs only if it names a file
 * @param keywords its first few words, in upper case
 * @param parameters in the order of SQLite's numbers for them
 * @param uses each place in the text where one stands
 */
record SqlStatement(
    String text,
    String compiled,
    List<String> keywords,
    List<Parameter> parameters,
    List<Use> uses) {
  /**
   * @param spelling as it is written, such as {@code $name} or {@code ?}
   * @param variable the name of the variable that it stands for, if any
   */
  record Parameter(String spelling, @Nullable Text variable) {
    boolean isBlob() {
      return spelling.charAt(0) == '@';
    }
  }

  record Use(int start, int end, int parameter) {}

  /** The text with the parameters' values in their places. It is shown, and never run. */
  String expanded(Value[] values) {
    StringBuilder shown = new StringBuilder();
    int done = 0;
    for (Use use : uses) {
      shown.append(text, done, use.start).append(SqlValues.literal(values[use.parameter]));
      done = use.end;
    }
    return shown.append(text, done, text.length()).toString();
  }
}
