package org.cloverfield.stdlib.file;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.filesystem.WorkingDirectory;
import org.jspecify.annotations.Nullable;

/** File names as text, and the subcommands of {@code file} that need no file. */
final class FileName {
  private FileName() {}

  /** The parts of a name. A later part that starts with a tilde gets {@code ./} before it. */
  static List<String> parts(String name) {
    List<String> parts = new ArrayList<>();
    if (name.startsWith("/")) {
      parts.add("/");
    }
    for (int start = 0; start < name.length(); ) {
      int slash = name.indexOf('/', start);
      int end = slash < 0 ? name.length() : slash;
      if (end > start) {
        parts.add(
            (start > 0 && name.charAt(start) == '~' ? "./" : "") + name.substring(start, end));
      }
      start = end + 1;
    }
    return parts;
  }

  static String join(List<String> names) {
    StringBuilder joined = new StringBuilder();
    for (String name : names) {
      int start = 0;
      if (isAbsolute(name)) {
        joined.setLength(0);
      } else if (!joined.isEmpty() && name.startsWith("./~")) {
        start = 2;
      }
      boolean separate = !joined.isEmpty();
      for (int i = start; i < name.length(); i++) {
        char c = name.charAt(i);
        if (c == '/' && !joined.isEmpty()) {
          separate = true;
          continue;
        }
        if (separate && joined.charAt(joined.length() - 1) != '/') {
          joined.append('/');
        }
        separate = false;
        joined.append(c);
      }
    }
    return joined.toString();
  }

  private static boolean isAbsolute(String name) {
    return name.startsWith("/") || name.startsWith("~");
  }

  /** The parts, looking inside a name that is nothing but a home directory. */
  private static List<String> partsForSplitting(Interp interp, String name) {
    List<String> parts = parts(name);
    return parts.size() == 1 && name.startsWith("~")
        ? parts(WorkingDirectory.expandTilde(interp, name))
        : parts;
  }

  @Builtin(
      name = "file dirname",
      usage = "name",
      summary = "Gives a path without its last part.",
      example = "file dirname a/b/c.txt => a/b",
      effect = ISOLATED)
  static String dirname(Interp interp, String name) {
    List<String> parts = partsForSplitting(interp, name);
    if (parts.size() > 1) {
      return join(parts.subList(0, parts.size() - 1));
    }
    return isAbsolute(name) && !parts.isEmpty() ? parts.getFirst() : ".";
  }

  @Builtin(
      name = "file tail",
      usage = "name",
      summary = "Gives a path's last part.",
      example = "file tail a/b/c.txt => c.txt",
      effect = ISOLATED)
  static String tail(Interp interp, String name) {
    List<String> parts = partsForSplitting(interp, name);
    return parts.isEmpty() || parts.getLast().equals("/") ? "" : parts.getLast();
  }

  @Builtin(
      name = "file extension",
      usage = "name",
      summary = "Gives a name's ending, from its last dot.",
      example = "file extension a.tar.gz => .gz",
      effect = ISOLATED)
  static String extension(String name) {
    int dot = name.lastIndexOf('.');
    return dot > name.lastIndexOf('/') ? name.substring(dot) : "";
  }

  @Builtin(
      name = "file rootname",
      usage = "name",
      summary = "Gives a path without its ending.",
      example = "file rootname a/c.txt => a/c",
      effect = ISOLATED)
  static String rootname(String name) {
    return name.substring(0, name.length() - extension(name).length());
  }

  @Safe
  @Builtin(
      name = "file split",
      usage = "name",
      summary = "Lists a path's parts.",
      example = "file split /a/b => / a b",
      effect = ISOLATED)
  static ListValue split(String name) {
    return ListValue.ofStrings(parts(name));
  }

  @Safe
  @Builtin(
      name = "file join",
      usage = "name ?name ...?",
      summary = "Makes a path of parts.",
      example = "file join a b c.txt => a/b/c.txt",
      effect = ISOLATED)
  static String joinCommand(String first, Value... more) {
    List<String> names = new ArrayList<>(List.of(first));
    for (Value name : more) {
      names.add(name.toString());
    }
    return join(names);
  }

  @Safe
  @Builtin(
      name = "file pathtype",
      usage = "name",
      summary = "Says whether a path is absolute or relative.",
      example = "file pathtype a/b => relative",
      effect = ISOLATED)
  static String pathType(String name) {
    return isAbsolute(name) ? "absolute" : "relative";
  }

  @Builtin(
      name = "file nativename",
      usage = "name",
      summary = "Spells a path as the system does.",
      example = "file nativename a/b => a/b",
      effect = ISOLATED)
  static String nativeName(Interp interp, String name) {
    return join(List.of(WorkingDirectory.expandTilde(interp, name)));
  }

  @Safe
  @Builtin(
      name = "file separator",
      usage = "?name?",
      summary = "Gives the character between a path's parts.",
      example = "file separator => /",
      effect = ISOLATED)
  static String separator(@Nullable String name) {
    if (name != null) {
      system(name);
    }
    return "/";
  }

  @Safe
  @Builtin(
      name = "file system",
      usage = "name",
      summary = "Names a path's file system.",
      example = "file system . => native",
      effect = ISOLATED)
  static String system(String name) {
    if (name.isEmpty()) {
      throw new ScriptError("unrecognised path", "TCL", "LOOKUP", "FILESYSTEM", name);
    }
    return "native";
  }

  @Builtin(
      name = "file volumes",
      usage = "",
      summary = "Lists the roots.",
      effect = ISOLATED,
      example = "file volumes => /")
  static String volumes() {
    return "/";
  }
}
