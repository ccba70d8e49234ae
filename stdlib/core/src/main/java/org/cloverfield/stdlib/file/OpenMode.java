package org.cloverfield.stdlib.file;

import java.util.List;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.channel.Driver;
import org.cloverfield.stdlib.posix.Descriptor;

/** The access argument of {@code open}. The flags are those in {@link Descriptor}. */
record OpenMode(int flags, boolean startsAtEnd, boolean binary) {
  int directions() {
    return (flags & Descriptor.READ_WRITE) != 0
        ? Driver.READ | Driver.WRITE
        : (flags & Descriptor.WRITE_ONLY) != 0 ? Driver.WRITE : Driver.READ;
  }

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
    boolean both = rest.contains("+");
    int flags =
        both ? Descriptor.READ_WRITE : kind == 'r' ? Descriptor.READ_ONLY : Descriptor.WRITE_ONLY;
    if (kind != 'r') {
      flags |=
          Descriptor.CREATE | (kind == 'w' ? Descriptor.TRUNCATE : both ? 0 : Descriptor.APPEND);
    }
    return new OpenMode(flags, kind == 'a', rest.contains("b"));
  }

  private static OpenMode ofFlags(Value access) {
    ListValue words;
    try {
      words = access.asList();
    } catch (ScriptError error) {
      throw error.addTrace("\n    while processing open access modes \"" + access + "\"");
    }
    Integer use = null;
    int flags = 0;
    boolean binary = false;
    for (Value word : words) {
      String flag = word.toString();
      switch (flag) {
        case "RDONLY" -> use = Descriptor.READ_ONLY;
        case "WRONLY" -> use = Descriptor.WRITE_ONLY;
        case "RDWR" -> use = Descriptor.READ_WRITE;
        case "APPEND" -> flags |= Descriptor.APPEND;
        case "BINARY" -> binary = true;
        case "CREAT" -> flags |= Descriptor.CREATE;
        case "EXCL" -> flags |= Descriptor.EXCLUSIVE;
        case "NOCTTY" -> flags |= Descriptor.NO_CONTROLLING_TERMINAL;
        case "NONBLOCK" -> flags |= Descriptor.NON_BLOCKING;
        case "TRUNC" -> flags |= Descriptor.TRUNCATE;
        default ->
            throw new ScriptError(
                "invalid access mode \""
                    + flag
                    + "\": must be RDONLY, WRONLY, RDWR, APPEND,"
                    + " BINARY, CREAT, EXCL, NOCTTY, NONBLOCK, or TRUNC");
      }
    }
    if (use == null) {
      throw new ScriptError("access mode must include either RDONLY, WRONLY, or RDWR");
    }
    return new OpenMode(use | flags, (flags & Descriptor.APPEND) != 0, binary);
  }
}
