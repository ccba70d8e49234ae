package org.cloverfield.stdlib.clover;

import static org.cloverfield.runtime.interp.call.Effect.PURE;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Delayed;
import org.cloverfield.runtime.value.ListReader;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.PlaceReference;
import org.jspecify.annotations.Nullable;

/** Commands for the values that Tcl does not have. */
@Safe
final class ValueCommands {
  private ValueCommands() {}

  @Builtin(
      name = "::clover::isnull",
      usage = "value",
      summary = "Tests for null.",
      effect = PURE,
      example = "isnull {null}{} => 1")
  static boolean isNull(Value value) {
    return Selectors.isNull(value);
  }

  @Builtin(
      name = "::clover::lparse",
      usage = "?-delay? text",
      summary = "Reads list text with parentheses and references.",
      example = "lindex [lparse {a (b c)}] 1 => b c",
      options =
          """
          -delay: Allows {delay}, whose calls run when their values are needed.
          """)
  static Value lparse(Interp interp, @Nullable Value option, Text text) {
    Scope home = null;
    if (option != null) {
      Usage.option(option, "option", "-delay");
      home = interp.frame().namespace().scopeFor(text, interp.dialect());
    }
    return ListReader.parse(text, new Reading(home));
  }

  /** One run of {@code lparse}. It has a home for delayed calls only if those were asked for. */
  private static final class Reading implements ListReader.Extras {
    private final Map<String, PlaceReference> cells = new HashMap<>();
    private final @Nullable Scope home;

    Reading(@Nullable Scope home) {
      this.home = home;
    }

    @Override
    public Value cell(String id, Supplier<Value> word) {
      PlaceReference cell = cells.get(id);
      if (cell == null) {
        cell = PlaceReference.toNewCell(Text.of(id));
        cells.put(id, cell);
        cell.place().store(Dialect.CLF, word.get());
      }
      return cell;
    }

    @Override
    public Value delay(Value[] words) {
      if (home == null) {
        throw new ScriptError(
            "list text holds the delayed call ["
                + ScriptError.abbreviate(ListValue.of(words).range(0, 1).toString(), 50)
                + (words.length > 1 ? " ...]" : "]")
                + ": use lparse -delay if the text may run code",
            "CLOVER",
            "LPARSE",
            "DELAY");
      }
      return new Delayed(home, words);
    }
  }
}
