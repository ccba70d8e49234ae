package org.cloverfield.stdlib.loading;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Body;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.call.Registers;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.filesystem.FilePath;
import org.cloverfield.stdlib.interps.Family;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.jspecify.annotations.Nullable;

/**
 * Cloverfield's modules: packages that are one {@code .clf} file, which runs in their namespace.
 */
public final class SourceModules {
  private static final String RUNNER = "::tcl::unsupported::module";
  private static final String UNVERSIONED = "0";

  /** The files that are being run, outermost first. */
  private final List<String> loading = new ArrayList<>();

  private SourceModules() {}

  /**
   * Where a module may be, in order, given the folders of the requiring file and of the program.
   */
  public static List<String> candidates(String name, String beside, @Nullable String program) {
    List<String> parts = List.of(name.split("::", -1));
    List<String> files = new ArrayList<>();
    if (parts.stream()
        .noneMatch(part -> part.isEmpty() || part.contains("/") || part.startsWith("."))) {
      String file = String.join("/", parts) + ".clf";
      files.add(SearchPath.join(beside, file));
      if (program != null) {
        files.add(SearchPath.join(program, "lib/" + file));
      }
    }
    return files;
  }

  /** Runs the module's file if there is one, and if the running code may look for it. */
  static void load(Interp interp, String name) {
    if (interp.dialect() != Dialect.CLF || Family.of(interp).isSafe()) {
      return;
    }
    Registers running = interp.running;
    Body.Site site = running == null || running.body == null ? null : running.body.siteOf(running);
    String requiring = site == null ? null : site.origin().file();

    for (String file :
        candidates(
            name,
            ScriptFiles.folderOf(interp, requiring == null ? "" : requiring),
            ScriptFiles.programFolder(interp))) {
      if (FilePath.find(interp, file) instanceof FilePath path && path.hasCode()) {
        run(interp, name, file);
        return;
      }
    }
  }

  @Builtin(name = RUNNER, usage = "name fileName")
  static void run(Interp interp, String name, String file) {
    List<String> loading = interp.service(SourceModules.class, _ -> new SourceModules()).loading;
    if (loading.contains(file)) {
      List<String> cycle = loading.subList(loading.indexOf(file), loading.size());
      throw new ScriptError(
          "modules require each other: " + String.join(" -> ", cycle) + " -> " + file,
          "TCL",
          "PACKAGE",
          "CIRCULARITY");
    }
    String text = ScriptFiles.read(interp, file, null);
    Packages packages = Packages.of(interp);
    Value[] words = ListValue.ofStrings("package", "require", name).toArray();
    Frame caller = interp.switchFrame(interp.globalFrame());
    loading.add(file);
    try {
      interp.inNamespace(
          interp.global().obtain(name),
          words,
          null,
          () -> ScriptFiles.run(interp, text, file, Dialect.CLF));
    } catch (ScriptError error) {
      packages.withdraw(name);
      throw error;
    } finally {
      loading.removeLast();
      interp.switchFrame(caller);
    }
    if (packages.provided(name) == null) {
      packages.provide(name, Version.parse(UNVERSIONED));
    }
    // With an offer, it is a package like any other to the tasks that are started later.
    packages.offer(
        name,
        Objects.requireNonNull(packages.provided(name)),
        ListValue.ofStrings(RUNNER, name, file));
    packages.markLoaded(name);
  }
}
