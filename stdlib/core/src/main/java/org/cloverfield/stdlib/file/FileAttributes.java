package org.cloverfield.stdlib.file;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.attribute.UserPrincipalNotFoundException;
import java.security.Principal;
import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.posix.Errno;

/** {@code file attributes}: the owner, group and permissions. */
final class FileAttributes {
  private static final String[] ATTRIBUTES = {"-group", "-owner", "-permissions"};

  private FileAttributes() {}

  @Builtin(
      name = "file attributes",
      usage = "name ?-option value ...?",
      summary = "Reads or sets owner, group and permissions.",
      effect = ISOLATED)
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
      return ((Principal) FileFacts.fact(interp, name, "posix:" + option.substring(1))).getName();
    }
    String octal =
        Long.toOctalString(FileFacts.number(FileFacts.fact(interp, name, "unix:mode")) & 077777);
    return "0".repeat(Math.max(1, 5 - octal.length())) + octal;
  }

  private static void setAttribute(Interp interp, String name, String what, Value value) {
    String action = "could not set " + what + " for file \"" + name + "\"";
    try {
      Path path = FileFacts.changeable(interp, name);
      PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
      UserPrincipalLookupService users = path.getFileSystem().getUserPrincipalLookupService();
      switch (what) {
        case "owner" -> view.setOwner(users.lookupPrincipalByName(value.toString()));
        case "group" -> view.setGroup(users.lookupPrincipalByGroupName(value.toString()));
        default -> {
          int present = (Integer) Files.getAttribute(path, "unix:mode");
          Files.setAttribute(path, "unix:mode", Permissions.parse(value, present) & 07777);
        }
      }
    } catch (UserPrincipalNotFoundException unknown) {
      boolean owner = what.equals("owner");
      throw new ScriptError(
          action + ": " + (owner ? "user" : "group") + " \"" + value + "\" does not exist",
          "TCL",
          "OPERATION",
          owner ? "SETOWN" : "SETGRP",
          owner ? "NO_USER" : "NO_GROUP");
    } catch (IOException failure) {
      throw Errno.of(failure).error(action);
    }
  }
}
