package org.cloverfield.stdlib.loading;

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

  private record Index(String folder, Set<String> names, long rank) {}

  private final Interp interp;
  private final Map<String, Index> postponed = new LinkedHashMap<>();
  private final Set<String> postponedNames = new HashSet<>();
  private @Nullable IndexScript script;
  private @Nullable Index reading;
  private long lastRank;

  IndexSearch(Interp interp) {
    this.interp = interp;
  }

  @Builtin(
      name = "tclPkgUnknown",
      usage = "name ?arg ...?",
      summary = "Searches auto_path for packages.",
      example = "package unknown tclPkgUnknown")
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

      for (String name : SearchPath.list(interp, folder)) {
        String child = SearchPath.join(folder, name);
        if (!name.startsWith(".") && indexed.add(child)) {
          consider(child);
        }
      }
      if (indexed.add(folder)) {
        consider(folder);
      }
    }
  }

  private @Nullable String next(Set<String> searched) {
    ListValue path = SearchPath.folders(interp);
    for (int i = path.size() - 1; i >= 0; i--) {
      if (searched.add(path.get(i).toString())) {
        return path.get(i).toString();
      }
    }
    return null;
  }

  private void consider(String folder) {
    String text = SearchPath.textOf(interp, SearchPath.join(folder, INDEX));
    if (text == null) {
      return;
    }
    Set<String> names = folder.startsWith("/") ? IndexSkimmer.offeredNames(text) : null;
    if (names != null) {
      postponed.put(folder, new Index(folder, names, ++lastRank));
      postponedNames.addAll(names);
    } else {
      read(new Index(folder, Set.of(), ++lastRank));
    }
  }

  /** Reads the postponed indexes that offer a package. */
  void catchUp(String name) {
    if (postponedNames.remove(name)) {
      for (Index index : List.copyOf(postponed.values())) {
        if (index.names().contains(name)) {
          readIfPostponed(index);
        }
      }
    }
  }

  void catchUpWithAll() {
    postponedNames.clear();
    for (Index index : List.copyOf(postponed.values())) {
      readIfPostponed(index);
    }
  }

  private void readIfPostponed(Index index) {
    if (postponed.remove(index.folder()) != null) {
      read(index);
    }
  }

  private void read(Index index) {
    String file = SearchPath.join(index.folder(), INDEX);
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
