package org.cloverfield.stdlib.sqlite;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** The {@code copy} method, which inserts a file's lines into a table, all or none. */
final class TableImport {
  private static final List<String> ON_CONFLICT =
      List.of("rollback", "abort", "fail", "ignore", "replace");

  private TableImport() {}

  static long copy(Database database, Value[] words) {
    String conflict = words[2].toString();
    String separator = words.length > 5 ? words[5].toString() : "\t";
    String nullMark = words.length > 6 ? words[6].toString() : "";
    if (separator.isEmpty()) {
      throw new ScriptError("Error: non-null separator required for copy");
    }
    if (!ON_CONFLICT.contains(conflict)) {
      throw new ScriptError(
          "Error: \""
              + conflict
              + "\", conflict-algorithm must be one of: "
              + Usage.choices(ON_CONFLICT));
    }
    int columns =
        database.ask("select count(*) from pragma_table_info(?)", words[3].asText()).asInt();
    if (columns == 0) {
      throw new ScriptError("Error: no such table: " + words[3]);
    }
    String table = SqlValues.identifier(words[3].toString());
    String marks =
        IntStream.range(0, columns).mapToObj(i -> ":" + i).collect(Collectors.joining(","));
    Text insert = Text.of("insert or " + conflict + " into " + table + " values(" + marks + ")");
    SqlStatement statement = SqlSplitter.split(insert).statements().getFirst();
    List<String> lines = read(database.interp, words[4]);
    Pattern between = Pattern.compile(separator, Pattern.LITERAL);
    database.transactions.run(
        "deferred",
        () -> {
          for (int line = 0; line < lines.size(); line++) {
            String[] fields = between.split(lines.get(line), -1);
            if (fields.length != columns) {
              throw new ScriptError(
                  "Error: %s line %d: expected %d columns of data but found %d"
                      .formatted(words[4], line + 1, columns, fields.length));
            }
            DictValue values = DictValue.EMPTY;
            for (int i = 0; i < columns; i++) {
              if (!fields[i].isEmpty() && !fields[i].equals(nullMark)) {
                values = values.put(Int.of(i), Text.of(fields[i]));
              }
            }
            try (Execution execution = new Execution(database, statement, values)) {
              execution.step();
            }
          }
          return Text.EMPTY;
        });
    return lines.size();
  }

  private static List<String> read(Interp interp, Value file) {
    Value channel = interp.invoke(Text.of("::open"), file, Text.of("rb"));
    try {
      byte[] bytes = interp.invoke(Text.of("::read"), channel).asBytes();
      return SqlValues.decode(bytes).toString().lines().toList();
    } finally {
      interp.invoke(Text.of("::close"), channel);
    }
  }
}
