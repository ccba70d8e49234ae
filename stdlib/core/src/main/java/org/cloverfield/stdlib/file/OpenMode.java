package org.cloverfield.stdlib.file;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Driver;

/** The access argument of {@code open}. */
record OpenMode(
    int directions,
    boolean create,
    boolean exclusive,
    boolean truncate,
    boolean append,
    boolean startsAtEnd,
    boolean binary,
    boolean nonBlocking) {
  private static final int BOTH = Driver.READ | Driver.WRITE;

  static OpenMode parse(Value access) {
    String text = access.toString();
    return !text.isEmpty() && text.charAt(0) >= 'a' && text.charAt(0) <= 'z'
        ? ofLetters(text)
        : ofFlags(access);
  }

  private static OpenMode ofLetters(String text) {
    char kind = text.charAt(0);
    String rest = text.substring(1);
    if ("rwa".indexOf(kind) < 0 || !List.of("", "+", "b", "+b", "b+").contains(rest)) {
      throw new ScriptError("illegal access mode \"" + text + "\"");
    }
    int directions = rest.contains("+") ? BOTH : kind == 'r' ? Driver.READ : Driver.WRITE;
    return new OpenMode(
        directions,
        kind != 'r',
        false,
        kind == 'w',
        kind == 'a' && directions != BOTH,
        kind == 'a',
        rest.contains("b"),
        false);
  }

  private static OpenMode ofFlags(Value access) {
    ListValue words;
    try {
      words = access.asList();
    } catch (ScriptError error) {
      throw error.addTrace("\n    while processing open access modes \"" + access + "\"");
    }
    int directions = 0;
    Set<String> flags = new HashSet<>();
    for (Value word : words) {
      String flag = word.toString();
      switch (flag) {
        case "RDONLY" -> directions = Driver.READ;
        case "WRONLY" -> directions = Driver.WRITE;
        case "RDWR" -> directions = BOTH;
        case "APPEND", "BINARY", "CREAT", "EXCL", "NOCTTY", "NONBLOCK", "TRUNC" -> flags.add(flag);
        default ->
            throw new ScriptError(
                "invalid access mode \""
                    + flag
                    + "\": must be RDONLY, WRONLY, RDWR, APPEND,"
                    + " BINARY, CREAT, EXCL, NOCTTY, NONBLOCK, or TRUNC");
      }
    }
    if (directions == 0) {
      throw new ScriptError("access mode must include either RDONLY, WRONLY, or RDWR");
    }
    return new OpenMode(
        directions,
        flags.contains("CREAT"),
        flags.contains("EXCL"),
        flags.contains("TRUNC"),
        flags.contains("APPEND"),
        flags.contains("APPEND"),
        flags.contains("BINARY"),
        flags.contains("NONBLOCK"));
  }
}
