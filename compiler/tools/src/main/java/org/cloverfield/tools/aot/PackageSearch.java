package org.cloverfield.tools.aot;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.loading.PackageList;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.jspecify.annotations.Nullable;

/** Searches for packages as the program would, along the folders that it adds to its paths. */
final class PackageSearch {
  private final Interp tools;
  private final JarPaths places;

  /** The search folders that move with the program: their paths here, and its names for them. */
  private final Map<String, Known> ownFolders = new LinkedHashMap<>();

  private final List<String> indexesRead = new ArrayList<>();
  private final Set<String> sought = new HashSet<>();

  PackageSearch(Interp tools, JarPaths places) {
    this.tools = tools;
    this.places = places;
    ScriptFiles.recordIn(tools, indexesRead);
  }

  /** Adds a folder to a path, and says whether the program's own command would succeed in that. */
  boolean addFolder(Known folder, boolean forModules) {
    String real = places.locate(folder).toString();
    if (!folder.isFixed()) {
      ownFolders.putIfAbsent(real, folder);
    }
    try {
      tools.call(
          Text.of(forModules ? "::tcl::tm::path add" : "lappend ::auto_path"), Text.of(real));
      return true;
    } catch (ScriptError overlap) {
      return false;
    }
  }

  /** As {@link PackageList#locate}. */
  PackageList.@Nullable Item locate(String name, List<String> versions) {
    sought.add(name);
    return PackageList.locate(tools, name, ListValue.ofStrings(versions).toArray());
  }

  /** The names that {@link #locate} has been asked for. */
  Set<String> sought() {
    return sought;
  }

  /** Packs the program's own indexes that have been run, since the jar will search again. */
  void keepOwnIndexes() {
    for (String index : indexesRead) {
      Known name = asProgramSeesIt(Known.plain(index));
      if (!name.isFixed()) {
        places.keep(name);
      }
    }
  }

  Known asProgramSeesIt(Known fixed) {
    for (Map.Entry<String, Known> folder : ownFolders.entrySet()) {
      if (fixed.text().startsWith(folder.getKey() + "/")) {
        Known name = folder.getValue();
        return name.with(name.text() + fixed.text().substring(folder.getKey().length()));
      }
    }
    return fixed;
  }
}
