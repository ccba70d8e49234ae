package org.cloverfield.stdlib.file;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.posix.FileCalls;
import org.cloverfield.stdlib.posix.FileStatus;
import org.jspecify.annotations.Nullable;

/** The {@code -types} of {@code glob}: a file must be of any one kind, and have every property. */
final class GlobTypes {
  private static final Map<String, String> KINDS =
      Map.of(
          "b",
          "blockSpecial",
          "c",
          "characterSpecial",
          "d",
          "directory",
          "f",
          "file",
          "l",
          "link",
          "p",
          "fifo",
          "s",
          "socket");

  private final Set<String> kinds = new HashSet<>();
  private final Set<String> properties = new HashSet<>();

  GlobTypes(ListValue words) {
    int macintoshCodes = 0;
    for (Value word : words) {
      String text = word.toString();
      if (KINDS.containsKey(text)) {
        kinds.add(KINDS.get(text));
      } else if (List.of("r", "w", "x", "readonly", "hidden").contains(text)) {
        properties.add(text);
      } else if (text.length() != 4 && !text.startsWith("macintosh ")) {
        throw new ScriptError("bad argument to \"-types\": " + text, "TCL", "ARGUMENT", "BAD");
      } else if (++macintoshCodes > 1) {
        // As in tclsh, such codes restrict nothing on other systems.
        throw new ScriptError(
            "only one MacOS type or creator argument to \"-types\" allowed",
            "TCL",
            "ARGUMENT",
            "BAD");
      }
    }
  }

  boolean wantsHidden() {
    return properties.contains("hidden");
  }

  boolean accepts(FilePath file) {
    return (kinds.isEmpty() || isOfKind(file))
        && (!properties.contains("r") || file.allows(FileCalls.Access.READ))
        && (!properties.contains("w") || file.allows(FileCalls.Access.WRITE))
        && (!properties.contains("x") || file.allows(FileCalls.Access.EXECUTE))
        && (!properties.contains("readonly")
            || (statusOf(file) instanceof FileStatus status && (status.mode() & 0222) == 0));
  }

  private boolean isOfKind(FilePath file) {
    for (String kind : kinds) {
      boolean matches =
          switch (kind) {
            case "file" -> file.isFile();
            case "directory" -> file.isDirectory();
            default ->
                (kind.equals("link") ? file.ownStatus() : statusOf(file))
                        instanceof FileStatus status
                    && status.type().equals(kind);
          };
      if (matches) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable FileStatus statusOf(FilePath file) {
    try {
      return file.status(true);
    } catch (IOException missing) {
      return null;
    }
  }
}
