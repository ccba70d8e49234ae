package org.cloverfield.tools.aot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.compiler.engine.Tier;
import org.cloverfield.compiler.engine.TieredEngine;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.jvm.JavaLibraries;
import org.cloverfield.stdlib.loading.PackageList;
import org.cloverfield.stdlib.loading.SourceModules;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.cloverfield.tools.survey.Builtins;
import org.cloverfield.tools.survey.Resolver;
import org.jspecify.annotations.Nullable;

/**
 * Collects the files and packages that a program loads. It runs package indexes, as a search does,
 * and no other code.
 *
 * <p>A package that the program finds from its own place is treated as its own code. Any other is a
 * <em>library</em>: its whole folder is kept under its fixed path, with the script that loads it.
 */
final class Gathering implements AutoCloseable {
  /** A script of the program's own. It is optional if nothing is known to run it. */
  record OwnScript(Path file, String text, Dialect dialect, boolean optional) {}

  private record Requirement(
      LoadFinder.Site site, Known from, String name, List<String> versions, boolean reported) {}

  final InlineJava inlineJava = new InlineJava();

  /** The jars of each library that {@code java require} names. */
  final Map<String, List<Path>> javaLibraries = new LinkedHashMap<>();

  private final Interp tools = new TieredEngine(Tier.INTERP).newInterp();
  private final JarPaths places;
  private final Interp surveyor = tools.newInterp();
  private final Resolver resolver = new Resolver(new Builtins(surveyor));
  private final Guesser shared;
  private final PackageSearch search;
  private final LibraryFiles libraryFiles;
  private final Set<Known> walked = new HashSet<>();
  private final Map<Path, OwnScript> scripts = new LinkedHashMap<>();
  private final Deque<Requirement> requirements = new ArrayDeque<>();

  /** The packages that the program provides, and whether it says how to load each. */
  private final Map<String, Boolean> provided = new HashMap<>();

  private final Set<PackageList.Item> seen = new HashSet<>();
  private final List<PackageList.Item> libraries = new ArrayList<>();

  /** The library files that the program cannot do without, unlike those of optional speed-ups. */
  private final Set<Known> neededFiles = new HashSet<>();

  private final Set<String> gaps = new LinkedHashSet<>();

  Gathering(JarPaths places) {
    this.places = places;
    shared = new Guesser(tools, places, places.main(), null);
    shared.bind("argv0", Set.of(places.main()));
    search = new PackageSearch(tools, places);
    libraryFiles = new LibraryFiles(places);
  }

  Collection<OwnScript> scripts() {
    return scripts.values();
  }

  List<PackageList.Item> libraries() {
    return libraries;
  }

  /** The packages that the program and its libraries require by name. */
  Set<String> required() {
    return search.sought();
  }

  /** The commands whose code is not in the jar, each with its place and the reason. */
  List<String> gaps() {
    return List.copyOf(gaps);
  }

  void addMain(Dialect dialect, @Nullable String encoding) {
    Path file = places.locate(places.main());
    walk(places.main(), ScriptFiles.read(tools, places.shown(file), encoding), dialect, false);
  }

  /** Adds a file, or all that a folder holds but the jar itself. */
  void include(Path given, Path jar) throws IOException {
    for (Path file : JarPaths.filesIn(given, _ -> true)) {
      if (!Files.exists(jar) || !Files.isSameFile(file, jar)) {
        places.include(file);
        if (Files.isRegularFile(file) && file.toString().matches("(?si).*\\.(clf|tcl|tm)")) {
          walkFile(
              new Known(file.toAbsolutePath().normalize().toString(), Known.Anchor.PROGRAM),
              null,
              true);
        }
      }
    }
  }

  private void walkFile(Known name, @Nullable String encoding, boolean optional) {
    if (!walked.contains(name)) {
      String shown = places.shown(places.locate(name));
      String text = ScriptFiles.read(tools, shown, encoding != null ? encoding : "utf-8");
      walk(name, text, ScriptFiles.dialectOf(shown), optional);
    }
  }

  private void walk(Known name, String text, Dialect dialect, boolean optional) {
    walked.add(name);
    Path file = places.locate(name);
    boolean own = !libraryFiles.contains(file);
    if (own) {
      scripts.putIfAbsent(file, new OwnScript(file, text, dialect, optional));
    }
    Guesser variables = shared.forFile(name);
    if (file.endsWith("tclIndex") || file.endsWith("pkgIndex.tcl")) {
      variables.bind("dir", Set.of(name.with(String.valueOf(Path.of(name.text()).getParent()))));
    }
    new LoadFinder(
            places.shown(file),
            file.endsWith("tclIndex") ? Dialect.TCL : dialect,
            resolver,
            shared,
            new Found(name, text, own))
        .walkFile(text, variables);
  }

  /** Finds the packages. It comes last, when the search path is as long as it will get. */
  void resolvePackages() throws IOException {
    while (!requirements.isEmpty()) {
      Requirement wanted = requirements.remove();
      if (Boolean.TRUE.equals(provided.get(wanted.name()))) {
        continue;
      }
      PackageList.Item found;
      try {
        found = search.locate(wanted.name(), wanted.versions());
      } catch (ScriptError missing) {
        if (!addModule(wanted) && wanted.reported() && !provided.containsKey(wanted.name())) {
          gaps.add(wanted.site() + ": not in the jar: " + missing.getMessage());
        }
        continue;
      }
      if (found != null && seen.add(found)) {
        addPackage(found, wanted);
      }
    }
    search.keepOwnIndexes();
  }

  private boolean addModule(Requirement wanted) {
    OwnScript requiring = scripts.get(places.locate(wanted.from()));
    if (requiring == null || requiring.dialect() != Dialect.CLF) {
      return false;
    }
    String program = places.locate(places.main()).resolveSibling("").toString();
    for (String file :
        SourceModules.candidates(
            wanted.name(), requiring.file().resolveSibling("").toString(), program)) {
      if (Files.isRegularFile(Path.of(file))) {
        Known module = new Known(file, Known.Anchor.PROGRAM);
        places.keep(module);
        walkFile(module, null, false);
        return true;
      }
    }
    return false;
  }

  private void addPackage(PackageList.Item found, Requirement wanted) throws IOException {
    List<Known> files = new ArrayList<>();
    List<LoadFinder.Site> nativeCode = new ArrayList<>();
    Found loader =
        new Found(places.main(), "", false) {
          @Override
          public void sourced(LoadFinder.Site site, Set<Known> names, @Nullable String encoding) {
            names.stream().filter(Known::isFixed).forEach(files::add);
          }

          @Override
          public void loadedNatively(LoadFinder.Site site) {
            nativeCode.add(site);
          }
        };
    new LoadFinder(found.name(), found.dialect(), resolver, shared, loader)
        .walkFile(found.script(), shared.forProcedure());
    if (!nativeCode.isEmpty()) {
      if (wanted.reported()) {
        gaps.add(wanted.site() + ": not in the jar: it is written in C");
      }
      return;
    }
    if (files.stream().map(search::asProgramSeesIt).allMatch(Known::isFixed)) {
      libraries.add(found);
    }
    for (Known file : files) {
      Known name = search.asProgramSeesIt(file);
      if (!Files.isRegularFile(places.locate(name))) {
        gaps.add(wanted.site() + ": not in the jar: there is no file " + file.text());
        continue;
      }
      if (name.isFixed()) {
        libraryFiles.addWithNeighbours(places.locate(name));
      }
      if (wanted.reported()) {
        neededFiles.add(name);
      }
      places.keep(name);
      walkFile(name, null, false);
    }
  }

  private void addFolder(Known folder, boolean forModules) {
    Known index = folder.with(folder.text() + "/tclIndex");
    if (search.addFolder(folder, forModules)
        && !forModules
        && Files.isRegularFile(places.locate(index))) {
      places.keep(index);
      walkFile(index, null, true);
    }
  }

  /** Acts on what one file loads. A library's optional needs are not worth a report. */
  private class Found implements LoadFinder.Listener {
    private final Known file;
    private final String text;
    private final boolean own;

    Found(Known file, String text, boolean own) {
      this.file = file;
      this.text = text;
      this.own = own;
    }

    @Override
    public void sourced(LoadFinder.Site site, Set<Known> names, @Nullable String encoding) {
      boolean any = false;
      for (Known name : names) {
        if (!name.equals(Guesser.UNKNOWN)
            && Files.isRegularFile(places.locate(name))
            && (own || name.isFixed())) {
          any = true;
          if (!own) {
            libraryFiles.add(places.locate(name));
          }
          places.keep(name);
          walkFile(name, encoding, false);
        }
      }
      if (!own) {
        walkMentioned();
      } else if (names.contains(Guesser.UNKNOWN)) {
        gaps.add(site + ": cannot tell which file this is; add it with --include");
      } else if (!any && !names.isEmpty() && !site.listed()) {
        gaps.add(site + ": not in the jar: there is no such file");
      }
    }

    /** The library's folder is in the jar already, but its other files may need more packages. */
    private void walkMentioned() {
      for (Path sibling : libraryFiles.mentionedBy(places.locate(file), text)) {
        walkFile(Known.plain(sibling.toString()), null, false);
      }
    }

    @Override
    public void required(LoadFinder.Site site, Set<Known> names, List<String> versions) {
      boolean reported = own || (site.certain() && neededFiles.contains(file));
      for (Known name : names) {
        if (!name.equals(Guesser.UNKNOWN)) {
          requirements.add(new Requirement(site, file, name.text(), versions, reported));
        } else if (reported) {
          gaps.add(site + ": cannot tell which package this is");
        }
      }
    }

    @Override
    public void inlined(LoadFinder.Site site, @Nullable List<String> words) {
      if (words != null) {
        inlineJava.add(site, words);
      } else {
        gaps.add(site + ": this Java is computed, so the jar will need a JDK");
      }
    }

    @Override
    public void requiredLibrary(LoadFinder.Site site, Set<Known> coordinates) {
      for (Known each : coordinates) {
        try {
          if (each.equals(Guesser.UNKNOWN)) {
            gaps.add(site + ": cannot tell which library this is");
          } else {
            javaLibraries.put(each.text(), JavaLibraries.jarsOf(tools, each.text()));
          }
        } catch (ScriptError missing) {
          throw missing.withMessage(site.file() + ":" + site.line() + ": " + missing.getMessage());
        }
      }
    }

    @Override
    public void provided(String name, boolean withScript) {
      if (own) {
        provided.merge(name, withScript, Boolean::logicalOr);
      }
    }

    @Override
    public void searched(Set<Known> folders, boolean forModules) {
      for (Known folder : folders) {
        if (!folder.equals(Guesser.UNKNOWN) && Files.isDirectory(places.locate(folder))) {
          addFolder(folder, forModules);
        }
      }
    }

    @Override
    public void loadedNatively(LoadFinder.Site site) {
      // Only a package's loader is refused for it. Elsewhere, load may be the program's own
      // command.
    }
  }

  @Override
  public void close() {
    surveyor.close();
    tools.close();
  }
}
