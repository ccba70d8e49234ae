package org.cloverfield.stdlib.loading;

import java.util.Map;
import java.util.TreeMap;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The two commands of Tcl's library that print. They go through {@code puts}, as Tcl's do. */
@Safe
final class Reports {
  private static final Value PUTS = Text.of("::puts");

  private Reports() {}

  @Builtin(name = "parray", usage = "a ?pattern?")
  static void printArray(Interp interp, Value name, @Nullable Value pattern) {
    if (!interp.invoke(Text.of("::tcl::array::exists"), name).asBoolean()) {
      throw new ScriptError("\"" + name + "\" isn't an array");
    }
    Value glob = pattern == null ? Text.of("*") : pattern;
    ListValue pairs = interp.invoke(Text.of("::tcl::array::get"), name, glob).asList();
    Map<String, Value> sorted = new TreeMap<>();
    int widest = 0;
    for (int i = 0; i < pairs.size(); i += 2) {
      sorted.put(pairs.get(i).toString(), pairs.get(i + 1));
      widest = Math.max(widest, pairs.get(i).asText().length());
    }
    for (Map.Entry<String, Value> element : sorted.entrySet()) {
      String padding = " ".repeat(widest - Text.of(element.getKey()).length());
      String line = name + "(" + element.getKey() + ")" + padding + " = " + element.getValue();
      interp.invoke(PUTS, Text.of("stdout"), Text.of(line));
    }
  }

  @Builtin(name = "tclLog", usage = "string")
  static void log(Interp interp, Value message) {
    interp.invoke(Text.of("::catch"), ListValue.of(PUTS, Text.of("stderr"), message));
  }
}
