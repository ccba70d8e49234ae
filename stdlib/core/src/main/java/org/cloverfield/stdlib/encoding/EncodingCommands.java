package org.cloverfield.stdlib.encoding;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;
import static org.cloverfield.runtime.interp.call.Effect.PURE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.posix.WorkingDirectory;
import org.jspecify.annotations.Nullable;

/** The {@code encoding} command. */
final class EncodingCommands {
  private EncodingCommands() {}

  @Safe
  @Builtin(
      name = "encoding convertfrom",
      usage = "?encoding? data",
      summary = "Decodes bytes to text.",
      effect = PURE)
  static String convertFrom(Interp interp, @Nullable String name, byte[] data) {
    return chosen(interp, name).decode(data, 0, data.length);
  }

  @Safe
  @Builtin(
      name = "encoding convertto",
      usage = "?encoding? data",
      summary = "Encodes text as bytes.",
      effect = PURE)
  static byte[] convertTo(Interp interp, @Nullable String name, String data) {
    return chosen(interp, name).encodeAll(data);
  }

  private static Encoding chosen(Interp interp, @Nullable String name) {
    return name == null ? SystemEncoding.of(interp) : Encoding.named(name);
  }

  @Safe
  @Builtin(name = "encoding names", usage = "", summary = "Lists the encodings.", effect = PURE)
  static ListValue names() {
    return ListValue.ofStrings(Charsets.names());
  }

  @Builtin(
      name = "encoding system",
      usage = "?encoding?",
      summary = "Reads or sets the default encoding.",
      effect = ISOLATED)
  static String system(Interp interp, @Nullable String name) {
    if (name == null) {
      return SystemEncoding.of(interp).name();
    }
    SystemEncoding.settings(interp).name =
        name.isEmpty() ? "identity" : Encoding.named(name).name();
    return "";
  }

  @Builtin(
      name = "encoding dirs",
      usage = "?dirList?",
      summary = "Reads or sets the folders of encoding files.")
  static Value directories(Interp interp, @Nullable Value list) {
    SystemEncoding settings = SystemEncoding.settings(interp);
    if (list != null) {
      try {
        list.asList();
      } catch (ScriptError malformed) {
        throw new ScriptError(
            "expected directory list but got \"" + list + "\"",
            "TCL",
            "OPERATION",
            "ENCODING",
            "BADPATH");
      }
      for (Value folder : list.asList().toArray()) {
        refuseNewTables(interp, folder.toString());
      }
      settings.directories = Aggregate.share(list);
    }
    return settings.directories;
  }

  /** Table files are not read, so a folder that would add an encoding is refused. */
  private static void refuseNewTables(Interp interp, String folder) {
    try (var tables = Files.newDirectoryStream(WorkingDirectory.resolve(interp, folder), "*.enc")) {
      for (Path table : tables) {
        String file = String.valueOf(table.getFileName());
        if (!Charsets.names().contains(file.substring(0, file.lastIndexOf('.')))) {
          throw new ScriptError(
              "can't use \"" + table + "\": encoding files are not supported",
              "TCL",
              "UNSUPPORTED");
        }
      }
    } catch (IOException unreadable) {
      // Then it has no tables to offer.
    }
  }
}
