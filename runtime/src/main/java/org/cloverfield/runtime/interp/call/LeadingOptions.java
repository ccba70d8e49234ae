package org.cloverfield.runtime.interp.call;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The options that stand before a command's other arguments. */
public final class LeadingOptions {
  private final Map<String, Value> given = new HashMap<>();

  /** Each declared one is a name, and then a space and a word if it takes a value. */
  public LeadingOptions(Value[] words, String... declared) {
    String[] names =
        Arrays.stream(declared).map(each -> each.split(" ", -1)[0]).toArray(String[]::new);
    for (int i = 0; i < words.length; i++) {
      String name = Usage.option(words[i], "option", names);
      boolean valued = !Arrays.asList(declared).contains(name);
      if (valued && ++i == words.length) {
        throw new ScriptError(
            "option \"" + name + "\" needs a value", "TCL", "ARGUMENT", "MISSING");
      }
      given.put(name, words[i]);
    }
  }

  public boolean has(String name) {
    return given.containsKey(name);
  }

  public @Nullable Value get(String name) {
    return given.get(name);
  }

  /** An option that counts something, up to a bound. */
  public int count(String name, int otherwise, int least, int most) {
    Value value = given.get(name);
    long count = value == null ? otherwise : value.asLong();
    if (count < least || count > most) {
      throw new ScriptError(
          "bad " + name + " \"" + value + "\": must be from " + least + " to " + most,
          "TCL",
          "VALUE",
          "NUMBER");
    }
    return (int) count;
  }
}
