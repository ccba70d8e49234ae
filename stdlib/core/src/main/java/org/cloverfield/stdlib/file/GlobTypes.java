package org.cloverfield.stdlib.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.posix.PackedFiles;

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

  boolean accepts(Interp interp, Path path) {
    if (PackedFiles.visibleAt(interp, path) instanceof PackedFiles.Entry packed) {
      return (kinds.isEmpty() || kinds.contains(packed.isDirectory() ? "directory" : "file"))
          && !properties.contains("w")
          && (packed.isDirectory() || !properties.contains("x"));
    }
    try {
      return (kinds.isEmpty()
              || (kinds.contains("link") && Files.isSymbolicLink(path))
              || kinds.contains(FileFacts.typeOf(mode(path))))
          && (!properties.contains("r") || Files.isReadable(path))
          && (!properties.contains("w") || Files.isWritable(path))
          && (!properties.contains("x") || Files.isExecutable(path))
          && (!properties.contains("readonly") || (mode(path) & 0222) == 0)
          && Files.exists(path, LinkOption.NOFOLLOW_LINKS);
    } catch (IOException missing) {
      return false;
    }
  }

  private static int mode(Path path) throws IOException {
    return (Integer) Files.getAttribute(path, "unix:mode");
  }
}
