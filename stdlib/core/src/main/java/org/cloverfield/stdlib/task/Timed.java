package org.cloverfield.stdlib.task;

import java.util.List;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;

/** The arguments of a command that waits: {@code ?-timeout ms?}, and its other words. */
record Timed(long millis, List<Value> words) {
  static Timed parse(Call call, Value[] given, int fewest, int most) {
    List<Value> words = List.of(given);
    long millis = Waiters.FOREVER;
    if (given.length >= fewest + 2 && given.length <= most + 2) {
      Usage.option(given[0], "option", "-timeout");
      millis = given[1].asLong();
      words = words.subList(2, given.length);
    }
    if (words.size() < fewest || words.size() > most) {
      throw call.wrongArguments();
    }
    if (millis < 0) {
      throw new ScriptError(
          "bad timeout \"" + millis + "\": must not be negative", "TCL", "VALUE", "NUMBER");
    }
    return new Timed(millis, words);
  }

  Value word(int index) {
    return words.get(index);
  }

  ScriptError expired(String awaited) {
    return new ScriptError("timed out waiting for " + awaited, "CLOVER", "TASK", "TIMEOUT");
  }
}
