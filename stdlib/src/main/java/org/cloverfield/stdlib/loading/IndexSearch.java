package org.cloverfield.stdlib.loading;

import java.io.File;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The search of {@code auto_path} for pkgIndex.tcl files.
 *
 * <p>Running every index would cost each script that requires a package over a hundred files. So an
 * index that only declares packages by name is put off until one of the names in it is asked about.
 * Each index has a rank, its place in the search, so a late reading cannot undo what followed it.
 */
final class IndexSearch {
  private static final String INDEX = "pkgIndex.tcl";

  private record Index(String folder, String text, long rank) {}

  private final Interp interp;
  private final Map<String, Index> postponed = new LinkedHashMap<>();
  private @Nullable IndexScript script;
  private @Nullable Index reading;
  private long lastRank;

  IndexSearch(Interp interp) {
    this.interp = interp;
  }

  @Builtin(
      name = "tclPkgUnknown",
      usage = "name ?arg ...?",
      summary = "Searches auto_path for packages.")
  static void unknown(Interp interp, String name, Value... requirements) {
    Packages.of(interp).indexes().search();
  }

  /** The rank for an offer that is made now. */
  long rank() {
    return reading != null ? reading.rank() : ++lastRank;
  }

  boolean isReading() {
    return reading != null;
  }

  /** Searches from the end of the path, so that its start wins. An index may extend the path. */
  private void search() {
    Set<String> searched = new HashSet<>();
    Set<String> indexed = new HashSet<>();
    for (String folder = next(searched); folder != null; folder = next(searched)) {
      File place = Platform.locate(interp, folder);
      for (String name : Platform.list(interp, place)) {
        if (!name.startsWith(".") && indexed.add(Platform.join(folder, name))) {
          consider(Platform.join(folder, name), new File(place, name));
        }
      }
      if (indexed.add(folder)) {
        consider(folder, place);
      }
    }
  }

  private @Nullable String next(Set<String> searched) {
    ListValue path = Platform.searchPath(interp);
    for (int i = path.size() - 1; i >= 0; i--) {
      if (searched.add(path.get(i).toString())) {
        return path.get(i).toString();
      }
    }
    return null;
  }

  private void consider(String folder, File place) {
    String text = IndexScript.textOf(interp, new File(place, INDEX));
    if (text == null) {
      return;
    }
    Index index = new Index(folder, text, ++lastRank);
    if (folder.startsWith("/") && onlyDeclares(text)) {
      postponed.put(folder, index);
    } else {
      read(index);
    }
  }

  /** Whether every line is a comment, a test of Tcl's version, or an offer under a literal name. */
  private static boolean onlyDeclares(String text) {
    for (String untrimmed : text.split("\n", -1)) {
      String line = untrimmed.trim();
      boolean harmless =
          line.isEmpty()
              || line.startsWith("#")
              || line.equals("}")
              || line.equals("return")
              || line.startsWith("[list source [file join $dir ")
              || isVersionTest(line)
              || isLiteralOffer(line);
      if (!harmless) {
        return false;
      }
    }
    return true;
  }

  private static boolean isVersionTest(String line) {
    return line.startsWith("if {![package vsatisfies [package provide Tcl] ")
        && (line.endsWith("]} {return}") || line.endsWith("]} return") || line.endsWith("]} {"));
  }

  private static boolean isLiteralOffer(String line) {
    String start = "package ifneeded ";
    if (!line.startsWith(start) || line.indexOf(';') >= 0) {
      return false;
    }
    int at = start.length();
    while (at < line.length()
        && line.charAt(at) > ' '
        && line.charAt(at) < 0x80
        && "$[\\".indexOf(line.charAt(at)) < 0) {
      at++;
    }
    return at > start.length() && at < line.length() && line.charAt(at) <= ' ';
  }

  /** Reads the postponed indexes that mention a name. All of them mention the empty one. */
  void catchUp(String name) {
    if (postponed.isEmpty()) {
      return;
    }
    for (Index index : List.copyOf(postponed.values())) {
      if (index.text().contains(name) && postponed.remove(index.folder()) != null) {
        read(index);
      }
    }
  }

  private void read(Index index) {
    String file = Platform.join(index.folder(), INDEX);
    Index outer = reading;
    reading = index;
    if (script == null) {
      script = new IndexScript();
    }
    try {
      script.run(interp, index.folder(), file);
    } catch (ScriptError error) {
      if (!error.isCatchable()) {
        throw error;
      }
      interp.invoke(
          Text.of("::tclLog"),
          Text.of("error reading package index file " + file + ": " + error.getMessage()));
    } finally {
      reading = outer;
    }
  }
}
