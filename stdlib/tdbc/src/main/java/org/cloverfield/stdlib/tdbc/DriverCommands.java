package org.cloverfield.stdlib.tdbc;

import java.util.function.Function;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Command;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;

/** The commands in {@code ::tdbc} that serve every driver. */
final class DriverCommands extends Command {
  private final String usage;
  private final int fewest;
  private final int most;
  private final Function<Value[], Value> body;

  private DriverCommands(String usage, int fewest, int most, Function<Value[], Value> body) {
    this.usage = usage;
    this.fewest = fewest;
    this.most = most;
    this.body = body;
  }

  static void install(Namespace tdbc) {
    tdbc.define(
        "tokenize",
        new DriverCommands(
            "statement",
            1,
            1,
            words -> ListValue.ofStrings(SqlTokens.of(words[1].toString(), false))));
    tdbc.define("RowAsList", new DriverCommands("row ?null?", 1, 2, DriverCommands::asList));
    tdbc.define(
        "RowAsDict", new DriverCommands("columns row ?null?", 2, 3, DriverCommands::asDict));
    tdbc.define(
        "RowWithNulls",
        new DriverCommands(
            "columns row",
            2,
            2,
            words -> asDict(new Value[] {words[0], words[1], words[2], Null.VALUE})));
  }

  @Override
  public Value invoke(Interp interp, Value[] words) {
    if (words.length <= fewest || words.length > most + 1) {
      throw Usage.wrongArguments(words, 1, usage);
    }
    Value result = body.apply(words);
    return result instanceof Aggregate built
        ? Aggregate.share(built.builtIn(interp.dialect()))
        : result;
  }

  @Override
  public boolean isIsolated() {
    return true;
  }

  private static Value asList(Value[] words) {
    Value standIn = words.length > 2 ? Aggregate.share(words[2]) : Text.EMPTY;
    ListValue.Builder row = new ListValue.Builder();
    for (Value value : words[1].asList()) {
      row.add(value instanceof Null ? standIn : value);
    }
    return row.build();
  }

  private static Value asDict(Value[] words) {
    ListValue columns = words[1].asList();
    ListValue values = words[2].asList();
    DictValue row = DictValue.EMPTY;
    for (int i = 0; i < Math.min(columns.size(), values.size()); i++) {
      if (!(values.get(i) instanceof Null)) {
        row = row.put(columns.get(i), values.get(i));
      } else if (words.length > 3) {
        row = row.put(columns.get(i), Aggregate.share(words[3]));
      }
    }
    return row;
  }
}
