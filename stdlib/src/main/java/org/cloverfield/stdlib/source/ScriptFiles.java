package org.cloverfield.stdlib.source;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.Effect;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Usage;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.encoding.Encoding;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.PackedFiles;
import org.cloverfield.stdlib.posix.WorkingDirectory;
import org.jspecify.annotations.Nullable;

/** Script files: their dialects and encodings, {@code source} and {@code info script}. */
public final class ScriptFiles {
  private static final char END_OF_SCRIPT = 0x1A;
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char REPLACEMENT = 0xFFFD;

  private String current = "";
  private @Nullable List<String> record;

  private ScriptFiles() {}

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
    return path.endsWith(".tcl") || path.endsWith(".tm") || path.endsWith(".test")
        ? Dialect.TCL
        : Dialect.CLF;
  }

  /** Reads and runs a file. With no dialect given, its ending decides. */
  public static Value source(
      Interp interp, String path, @Nullable Dialect dialect, @Nullable String encoding) {
    return run(
        interp, read(interp, path, encoding), path, dialect == null ? dialectOf(path) : dialect);
  }

  /** Runs a file's text, with {@code info script} naming the file meanwhile. */
  public static Value run(Interp interp, String text, String path, Dialect dialect) {
    ScriptFiles state = of(interp);
    String outer = state.current;
    state.current = path;
    if (state.record != null) {
      state.record.add(path);
    }
    try {
      return interp.evaluateFile(text, path, dialect);
    } finally {
      state.current = outer;
    }
  }

  /** A file's script. With no encoding given, it must be UTF-8. */
  public static String read(Interp interp, String path, @Nullable String encoding) {
    byte[] bytes = bytesOf(interp, path);
    return encoding == null
        ? decode(bytes, path)
        : tidy(Encoding.named(encoding).decode(bytes, 0, bytes.length));
  }

  private static InputStream open(Interp interp, Path path) throws IOException {
    return PackedFiles.at(interp, path) instanceof PackedFiles.Entry packed && !packed.isDirectory()
        ? new ByteArrayInputStream(packed.bytes())
        : new FileInputStream(path.toFile());
  }

  private static byte[] bytesOf(Interp interp, String path) {
    try (InputStream in = open(interp, WorkingDirectory.resolve(interp, path))) {
      // FileInputStream's own readAllBytes asks for a position, which a pipe has not.
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      byte[] chunk = new byte[1 << 14];
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        all.write(chunk, 0, count);
      }
      return all.toByteArray();
    } catch (IOException failure) {
      throw Errno.of(failure).error("couldn't read file \"" + path + "\"");
    }
  }

  /** The script in UTF-8 bytes. Other bytes get an error that names their likely encoding. */
  public static String decode(byte[] bytes, String path) {
    refuseUtf16(bytes, path);
    int end = scriptEnd(bytes);
    String text = new String(bytes, 0, end, StandardCharsets.UTF_8);
    if (text.indexOf(REPLACEMENT) >= 0) {
      refuseInvalidUtf8(bytes, end, path);
    }
    return tidy(text);
  }

  private static int scriptEnd(byte[] bytes) {
    int end = 0;
    while (end < bytes.length && bytes[end] != END_OF_SCRIPT) {
      end++;
    }
    return end;
  }

  private static void refuseUtf16(byte[] bytes, String path) {
    if (bytes.length < 2) {
      return;
    }
    boolean unmarked = bytes.length >= 4 && (bytes[0] == 0) != (bytes[1] == 0);
    if ((bytes[0] == -1 && bytes[1] == -2) || (unmarked && bytes[1] == 0 && bytes[3] == 0)) {
      throw wrongEncoding(path, "it looks like UTF-16", "utf-16le");
    }
    if ((bytes[0] == -2 && bytes[1] == -1) || (unmarked && bytes[0] == 0 && bytes[2] == 0)) {
      throw wrongEncoding(path, "it looks like UTF-16", "utf-16be");
    }
  }

  private static void refuseInvalidUtf8(byte[] bytes, int end, String path) {
    ByteBuffer in = ByteBuffer.wrap(bytes, 0, end);
    if (StandardCharsets.UTF_8.newDecoder().decode(in, CharBuffer.allocate(end), true).isError()) {
      int line = 1;
      for (int i = 0; i < in.position(); i++) {
        line += bytes[i] == '\n' ? 1 : 0;
      }
      throw wrongEncoding(
          path, "line " + line + " is not UTF-8, and may be Latin-1 or Windows-1252", "cp1252");
    }
  }

  private static ScriptError wrongEncoding(String path, String fault, String likely) {
    return new ScriptError(
        "couldn't read file \""
            + path
            + "\": "
            + fault
            + "; give \"--encoding "
            + likely
            + "\" or \"source -encoding "
            + likely
            + "\"",
        "TCL",
        "ENCODING",
        "ILLEGALSEQUENCE");
  }

  private static String tidy(String text) {
    int start = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? 1 : 0;
    int end = text.indexOf(END_OF_SCRIPT);
    String script = text.substring(start, end < 0 ? text.length() : end);
    return script.indexOf('\r') < 0 ? script : script.replace("\r\n", "\n").replace('\r', '\n');
  }

  @Builtin(name = "source", usage = "?-encoding name? fileName", summary = "Runs a file.")
  static Value sourceCommand(Interp interp, Call call, Value... words) {
    if (words.length != 1 && words.length != 3) {
      throw call.wrongArguments();
    }
    String path = words[words.length - 1].toString();
    if (words.length == 3) {
      Usage.exactOption(words[0], "option", "-encoding");
      return source(interp, path, null, words[1].toString());
    }
    byte[] bytes = bytesOf(interp, path);
    refuseUtf16(bytes, path);
    return run(
        interp, tidy(Encoding.UTF_8.decode(bytes, 0, scriptEnd(bytes))), path, dialectOf(path));
  }

  @Safe
  @Builtin(
      name = "info script",
      usage = "?filename?",
      summary = "Reads or sets the name of the file that is running.",
      effect = Effect.PURE)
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
