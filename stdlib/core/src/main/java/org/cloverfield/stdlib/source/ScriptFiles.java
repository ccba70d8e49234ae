package org.cloverfield.stdlib.source;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.filesystem.WorkingDirectory;
import org.cloverfield.stdlib.posix.Errno;
import org.jspecify.annotations.Nullable;

/** Script files: their dialects, {@code source} and {@code info script}. */
public final class ScriptFiles {
  private String current = "";
  private @Nullable String programFolder;
  private @Nullable List<String> record;

  /** Where each Cloverfield file was when it was run, since the working folder may change. */
  private final Map<String, String> folders = new HashMap<>();

  private @Nullable BiConsumer<String, String> cloverReader;

  private ScriptFiles() {}

  /** Has the name and text of each Cloverfield file shown to a reader before it first runs. */
  public static void showCloverfieldTo(Interp interp, BiConsumer<String, String> reader) {
    of(interp).cloverReader = reader;
  }

  private static ScriptFiles of(Interp interp) {
    ScriptFiles known = interp.existingService(ScriptFiles.class);
    return known != null ? known : interp.addService(new ScriptFiles());
  }

  /** Has the name of each file that is run from now on added to a list. */
  public static void recordIn(Interp interp, List<String> names) {
    of(interp).record = names;
  }

  public static Dialect dialectOf(String path) {
    if (isTclshMode()) {
      return Dialect.TCL;
    }
    return hasEnding(path, ".tcl") || hasEnding(path, ".tm") || hasEnding(path, ".test")
        ? Dialect.TCL
        : Dialect.CLF;
  }

  /** Whether a name has an ending such as {@code .tcl}, in any case. */
  public static boolean hasEnding(String path, String ending) {
    return path.regionMatches(true, path.length() - ending.length(), ending, 0, ending.length());
  }

  /** Runs a file's text, with {@code info script} naming the file meanwhile. */
  public static Value run(Interp interp, String text, String path, Dialect dialect) {
    ScriptFiles state = of(interp);
    String outer = state.current;
    state.current = path;
    if (dialect == Dialect.CLF
        && state.folders.put(path, folderNow(interp, path)) == null
        && state.cloverReader != null) {
      state.cloverReader.accept(path, text);
    }
    if (state.record != null) {
      state.record.add(path);
    }
    try {
      return interp.evaluateFile(text, path, dialect);
    } finally {
      state.current = outer;
    }
  }

  /**
   * Has modules looked for as if the main program were in a folder, whatever {@code argv0} says.
   */
  public static void setProgramFolder(Interp interp, String folder) {
    of(interp).programFolder = folder;
  }

  /** The folder of the main program, if there is one. */
  public static @Nullable String programFolder(Interp interp) {
    Value program = interp.globalVariable("argv0").getOrNull();
    return of(interp).programFolder != null || program == null
        ? of(interp).programFolder
        : folderOf(interp, program.toString());
  }

  /** The folder of a file that has been run, by the name that it was run under. */
  public static String folderOf(Interp interp, String path) {
    String known = of(interp).folders.get(path);
    return known != null ? known : folderNow(interp, path);
  }

  private static String folderNow(Interp interp, String path) {
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    try {
      return folder.startsWith("/") ? folder : WorkingDirectory.of(interp).path() + "/" + folder;
    } catch (IOException removed) {
      return folder;
    }
  }

  /** A file's script. With no encoding given, it must be UTF-8. */
  public static String read(Interp interp, String path, @Nullable String encoding) {
    byte[] bytes = bytesOf(interp, path);
    return encoding == null
        ? ScriptText.decode(bytes, path)
        : ScriptText.decode(bytes, Encoding.named(encoding));
  }

  /** A program's script. One in Tcl is read as {@code source} reads it. */
  public static String readProgram(
      Interp interp, String path, @Nullable String encoding, Dialect dialect) {
    return encoding == null && dialect == Dialect.TCL
        ? ScriptText.decodeLeniently(bytesOf(interp, path), path)
        : read(interp, path, encoding);
  }

  private static byte[] bytesOf(Interp interp, String path) {
    try {
      return FilePath.of(interp, path).readCode();
    } catch (IOException failure) {
      throw Errno.of(failure).error("couldn't read file \"" + path + "\"");
    }
  }

  @Builtin(
      name = "source",
      usage = "?-encoding name? fileName",
      summary = "Runs a file.",
      example = "set f [open lib.tcl w]; puts $f {set n 7}; close $f; source lib.tcl => 7",
      options =
          """
          -encoding name: Names the file's encoding, if it is not UTF-8.
          """)
  static Value source(Interp interp, Call call, Value... words) {
    if (words.length != 1 && words.length != 3) {
      throw call.wrongArguments();
    }
    String path = words[words.length - 1].toString();
    String text;
    if (words.length == 3) {
      Usage.exactOption(words[0], "option", "-encoding");
      text = read(interp, path, words[1].toString());
    } else {
      text = ScriptText.decodeLeniently(bytesOf(interp, path), path);
    }
    return run(interp, text, path, dialectOf(path));
  }

  @Safe
  @Builtin(
      name = "info script",
      usage = "?filename?",
      summary = "Reads or sets the name of the file that is running.",
      example = "set here [file dirname [info script]]",
      effect = Effect.ISOLATED)
  static String script(Interp interp, @Nullable String name) {
    ScriptFiles state = of(interp);
    if (name != null) {
      state.current = name;
    }
    return state.current;
  }

  /** Whether the process was started as {@code clover-tclsh}, where every file is Tcl. */
  public static boolean isTclshMode() {
    return Boolean.getBoolean("clover.tclsh");
  }
}
