package org.cloverfield.stdlib.file;

import java.io.IOException;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.jspecify.annotations.Nullable;

/** {@code encoding dirs}. Table files are not read, so a folder that would add one is refused. */
final class EncodingFolders {
  private static final String ENDING = ".enc";

  private Value folders = Text.EMPTY;

  private EncodingFolders() {}

  @Builtin(
      name = "encoding dirs",
      usage = "?dirList?",
      summary = "Reads or sets the folders of encoding files.",
      example = "puts [encoding dirs]")
  static Value directories(Interp interp, @Nullable Value list) {
    EncodingFolders settings =
        interp.root().service(EncodingFolders.class, _ -> new EncodingFolders());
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
      settings.folders = Aggregate.share(list);
    }
    return settings.folders;
  }

  private static void refuseNewTables(Interp interp, String folder) {
    try {
      for (FilePath table : FilePath.of(interp, folder).entries()) {
        String name = table.name();
        if (name.endsWith(ENDING) && !Encoding.exists(FileName.rootname(name))) {
          throw new ScriptError(
              "can't use \""
                  + FileName.join(List.of(folder, name))
                  + "\": encoding files are not supported",
              "TCL",
              "UNSUPPORTED");
        }
      }
    } catch (IOException unreadable) {
      // Then it has no tables to offer.
    }
  }
}
