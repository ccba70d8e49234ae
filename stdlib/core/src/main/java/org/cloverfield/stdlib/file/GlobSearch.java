package org.cloverfield.stdlib.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.filesystem.WorkingDirectory;
import org.cloverfield.stdlib.posix.Errno;
import org.cloverfield.stdlib.posix.FileCalls;

/** Finds the files that patterns match, one directory level at a time. */
final class GlobSearch {
  private final Interp interp;
  private final GlobTypes types;
  private final List<String> found = new ArrayList<>();

  GlobSearch(Interp interp, GlobTypes types) {
    this.interp = interp;
    this.types = types;
  }

  List<String> found() {
    return found;
  }

  /** Adds the matches of a pattern within a directory, which is empty for the current one. */
  void search(String directory, String pattern) {
    for (String plain : expandBraces(pattern)) {
      String rest = plain.replace("\\/", "/");
      String start = directory;
      if (directory.isEmpty() && rest.startsWith("~")) {
        int end = rest.contains("/") ? rest.indexOf('/') : rest.length();
        start = home(unescape(rest.substring(0, end)));
        rest = rest.substring(end);
      } else if (directory.isEmpty() && rest.startsWith("/")) {
        start = "/";
      }
      List<String> parts = new ArrayList<>(Arrays.asList(rest.split("/", -1)));
      parts.removeIf(String::isEmpty);
      if (FilePath.find(interp, start.startsWith("/") ? start : "./" + start)
              instanceof FilePath top
          && top.allows(FileCalls.Access.EXIST)) {
        descend(start, top, parts, rest.endsWith("/"));
      }
    }
  }

  private String home(String tilde) {
    try {
      return WorkingDirectory.expandTilde(interp, tilde);
    } catch (ScriptError error) {
      throw tilde.length() == 1
          ? error
          : error.withErrorCode("TCL", "LOOKUP", "USER", tilde.substring(1));
    }
  }

  private static List<String> expandBraces(String pattern) {
    List<Integer> marks = new ArrayList<>();
    int depth = 0;
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      if (c == '\\') {
        i++;
      } else if ((c == '{' && depth++ == 0) || (c == ',' && depth == 1)) {
        marks.add(i);
      } else if (c == '}' && --depth < 0) {
        throw unbalanced("close");
      } else if (c == '}' && depth == 0) {
        marks.add(i);
        List<String> all = new ArrayList<>();
        for (int choice = 1; choice < marks.size(); choice++) {
          String middle = pattern.substring(marks.get(choice - 1) + 1, marks.get(choice));
          all.addAll(
              expandBraces(
                  pattern.substring(0, marks.getFirst()) + middle + pattern.substring(i + 1)));
        }
        return all;
      }
    }
    if (depth > 0) {
      throw unbalanced("open");
    }
    return List.of(pattern);
  }

  private static ScriptError unbalanced(String which) {
    return new ScriptError(
        "unmatched " + which + "-brace in file name", "TCL", "OPERATION", "GLOB", "BALANCE");
  }

  private static String unescape(String part) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < part.length(); i++) {
      plain.append(part.charAt(part.charAt(i) == '\\' && i + 1 < part.length() ? ++i : i));
    }
    return plain.toString();
  }

  private void descend(String name, FilePath file, List<String> parts, boolean onlyDirectories) {
    if (parts.isEmpty()) {
      if (types.accepts(file) && (!onlyDirectories || file.isDirectory())) {
        found.add(onlyDirectories ? inside(name, "") : name.isEmpty() ? "." : name);
      }
    } else if (file.isDirectory()) {
      boolean hidden = parts.size() == 1 && types.wantsHidden();
      List<String> rest = parts.subList(1, parts.size());
      for (FilePath entry : matches(name, file, parts.getFirst(), hidden)) {
        descend(inside(name, entry.name()), entry, rest, onlyDirectories);
      }
    }
  }

  private static String inside(String directory, String entry) {
    if (directory.isEmpty()) {
      return entry;
    }
    return directory.endsWith("/") ? directory + entry : directory + "/" + entry;
  }

  private static List<FilePath> matches(String name, FilePath folder, String part, boolean hidden) {
    if (Glob.isLiteral(part)) {
      FilePath entry = folder.child(part);
      return (!hidden || part.startsWith(".")) && part.indexOf(0) < 0 && entry.existsItself()
          ? List.of(entry)
          : List.of();
    }
    boolean dotted = hidden || part.startsWith(".") || part.startsWith("\\.");
    List<FilePath> entries = new ArrayList<>(List.of(folder.child("."), folder.child("..")));
    try {
      entries.addAll(folder.entries());
    } catch (IOException failure) {
      throw Errno.of(failure).error("couldn't read directory \"" + inside(name, "") + "\"");
    }
    List<FilePath> matching = new ArrayList<>();
    for (FilePath entry : entries) {
      String text = entry.name();
      if (text.startsWith(".") == dotted && Glob.matches(part, text)) {
        matching.add(entry);
      }
    }
    return matching;
  }
}
