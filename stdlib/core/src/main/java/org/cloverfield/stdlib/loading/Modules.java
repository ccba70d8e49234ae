package org.cloverfield.stdlib.loading;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.posix.Environment;
import org.jspecify.annotations.Nullable;

/** Tcl modules: packages that are one {@code name-version.tm} file on the module path. */
final class Modules {
  private static final int MINOR_VERSION = 6;

  private final List<String> path = new ArrayList<>();

  private Modules(List<String> folders) {
    path.addAll(folders);
  }

  private Modules(Interp interp) {
    path.add(Platform.libraryModules());
    for (String root : Platform.moduleRoots()) {
      addRoot(root);
    }
    path.removeIf(folder -> !new File(folder).isDirectory());
    for (int minor = MINOR_VERSION; minor >= 0; minor--) {
      for (String separator : List.of(".", "_")) {
        String folders = Environment.of(interp).get("TCL8" + separator + minor + "_TM_PATH");
        if (folders != null && !folders.isEmpty()) {
          for (String folder : folders.split(File.pathSeparator, -1)) {
            add(folder);
          }
        }
      }
    }
  }

  private static Modules of(Interp interp) {
    return interp.service(Modules.class, Modules::new);
  }

  static @Nullable List<String> pathIfUsed(Interp interp) {
    Modules known = interp.existingService(Modules.class);
    return known == null ? null : List.copyOf(known.path);
  }

  static void setPath(Interp interp, List<String> folders) {
    interp.addService(new Modules(folders));
  }

  private void add(String folder) {
    if (path.contains(folder)) {
      return;
    }
    for (String known : path) {
      if (known.startsWith(folder + "/")) {
        throw new ScriptError(folder + " is ancestor of existing module path " + known + ".");
      }
      if (folder.startsWith(known + "/")) {
        throw new ScriptError(folder + " is subdirectory of existing module path " + known + ".");
      }
    }
    path.addFirst(folder);
  }

  private void addRoot(String root) {
    for (int minor = MINOR_VERSION; minor >= 0; minor--) {
      add(SearchPath.join(root, "tcl8/8." + minor));
    }
    add(SearchPath.join(root, "tcl8/site-tcl"));
  }

  @Builtin(
      name = "::tcl::tm::path add",
      usage = "?path ...?",
      summary = "Adds folders to search for modules.",
      example = "tcl::tm::path add [file normalize modules]")
  static void addFolders(Interp interp, Value... folders) {
    List<String> path = of(interp).path;
    List<String> before = List.copyOf(path);
    try {
      for (Value folder : folders) {
        of(interp).add(folder.toString());
      }
    } catch (ScriptError overlap) {
      path.retainAll(before);
      throw overlap;
    }
  }

  @Builtin(
      name = "::tcl::tm::path remove",
      usage = "?path ...?",
      summary = "Stops searching folders for modules.",
      example = "tcl::tm::path remove [file normalize modules]")
  static void removeFolders(Interp interp, Value... folders) {
    for (Value folder : folders) {
      of(interp).path.remove(folder.toString());
    }
  }

  @Builtin(
      name = "::tcl::tm::path list",
      usage = "",
      summary = "Lists the folders that are searched for modules.",
      example = "puts [tcl::tm::path list]")
  static ListValue list(Interp interp) {
    return ListValue.ofStrings(of(interp).path);
  }

  @Builtin(
      name = "::tcl::tm::roots",
      usage = "paths",
      summary = "Adds the usual module folders below some roots.",
      example = "tcl::tm::roots [list [file normalize lib]]")
  static void roots(Interp interp, ListValue roots) {
    for (Value root : roots) {
      of(interp).addRoot(SearchPath.absolute(interp, root.toString()));
    }
  }

  /** Offers a package's modules, and if none will do calls the next handler. */
  @Builtin(name = "::tcl::tm::UnknownHandler", usage = "original name ?arg ...?")
  static void unknown(Interp interp, ListValue next, String name, Value... requirements) {
    Requirements wanted = Requirements.parse(requirements);
    boolean satisfied = false;
    for (String folder : List.copyOf(of(interp).path)) {
      for (Version version : offerModules(interp, folder, name)) {
        satisfied |= wanted.accept(version);
      }
    }
    if (!satisfied && !next.isEmpty()) {
      interp.call(next, MissingCommands.splice(ListValue.ofStrings(name), requirements, 0));
    }
  }

  /**
   * Offers all the modules in the package's folder, and returns the package's own versions. Were
   * the others left out, an older version of one in a pkgIndex.tcl would stop the search for it.
   */
  private static List<Version> offerModules(Interp interp, String root, String name) {
    String folder =
        SearchPath.join(
            SearchPath.absolute(interp, root), Names.qualifiers(name).replace("::", "/"));
    String prefix = name.substring(0, name.length() - Names.tail(name).length());
    Packages packages = Packages.of(interp);
    List<Version> versions = new ArrayList<>();
    for (String file : SearchPath.list(interp, folder)) {
      int dash = file.lastIndexOf('-');
      Version version =
          dash > 0 && file.endsWith(".tm")
              ? Version.parseOrNull(file.substring(dash + 1, file.length() - ".tm".length()))
              : null;
      if (version != null) {
        String module = prefix + file.substring(0, dash);
        String script =
            ListValue.ofStrings("package", "provide", module, version.text())
                + ";"
                + ListValue.ofStrings(
                    "source", "-encoding", "utf-8", SearchPath.join(folder, file));
        // Below every other rank, and lower for each folder: the first offer of a version stays.
        long rank = -packages.indexes().rank();
        packages.add(module, new Offer(version, Text.of(script), Dialect.TCL, rank, true));
        if (module.equals(name)) {
          versions.add(version);
        }
      }
    }
    return versions;
  }
}
