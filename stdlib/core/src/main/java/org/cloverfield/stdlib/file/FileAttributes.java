package org.cloverfield.stdlib.file;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.posix.Errno;

/** {@code file attributes}: the owner, group and permissions. */
final class FileAttributes {
  private static final String[] ATTRIBUTES = {"-group", "-owner", "-permissions"};

  private FileAttributes() {}

  @Builtin(
      name = "file attributes",
      usage = "name ?-option value ...?",
      summary = "Reads or sets owner, group and permissions.",
      example = "file attributes notes.txt -permissions 0600",
      effect = ISOLATED,
      options =
          """
          -owner name: Is the user that owns it.
          -group name: Is its group.
          -permissions mode: Is its rights, such as 0644 or u+x.
          -...: Other systems have others.
          """)
  static Value attributes(Interp interp, String name, Value... words) {
    if (words.length == 0) {
      List<String> all = new ArrayList<>();
      for (String option : ATTRIBUTES) {
        all.add(option);
        all.add(attribute(interp, name, option));
      }
      return ListValue.ofStrings(all);
    }
    for (int i = 0; i < words.length; i += 2) {
      String option = Usage.option(words[i], "option", ATTRIBUTES);
      if (words.length == 1) {
        return Text.of(attribute(interp, name, option));
      }
      if (i + 1 == words.length) {
        throw new ScriptError(
            "value for \"" + words[i] + "\" missing", "TCL", "OPERATION", "FATTR", "NOVALUE");
      }
      setAttribute(interp, name, option.substring(1), words[i + 1]);
    }
    return Text.EMPTY;
  }

  private static String attribute(Interp interp, String name, String option) {
    if (!option.equals("-permissions")) {
      try {
        return FilePath.of(interp, name).owner(option.equals("-group"));
      } catch (IOException failure) {
        throw FileFacts.unreadable(name, failure);
      }
    }
    String octal = Integer.toOctalString(FileFacts.status(interp, name, true).mode() & 077777);
    return "0".repeat(Math.max(1, 5 - octal.length())) + octal;
  }

  private static void setAttribute(Interp interp, String name, String what, Value value) {
    String action = "could not set " + what + " for file \"" + name + "\"";
    try {
      FilePath file = FilePath.of(interp, name);
      boolean owner = what.equals("owner");
      if (what.equals("permissions")) {
        // A number needs no present mode.
        int present =
            value.asNumberOrNull() instanceof Int ? 0 : FileFacts.status(interp, name, true).mode();
        file.setPermissions(Permissions.parse(value, present) & 07777);
      } else if (!file.setOwner(!owner, value.toString())) {
        throw new ScriptError(
            action + ": " + (owner ? "user" : "group") + " \"" + value + "\" does not exist",
            "TCL",
            "OPERATION",
            owner ? "SETOWN" : "SETGRP",
            owner ? "NO_USER" : "NO_GROUP");
      }
    } catch (IOException failure) {
      throw Errno.of(failure).error(action);
    }
  }
}
