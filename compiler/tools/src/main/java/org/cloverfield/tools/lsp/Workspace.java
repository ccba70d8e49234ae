package org.cloverfield.tools.lsp;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.stdlib.encoding.LineEnds;
import org.cloverfield.stdlib.source.ScriptFiles;
import org.cloverfield.tools.check.Checker;
import org.cloverfield.tools.survey.Builtins;
import org.cloverfield.tools.survey.HostCommands;
import org.cloverfield.tools.survey.ScriptSearch;
import org.cloverfield.tools.survey.SourceFile;
import org.cloverfield.tools.survey.Survey;
import org.jspecify.annotations.Nullable;

/**
 * The program that is being edited: the scripts in some folders, with the open documents in place
 * of their files.
 */
final class Workspace {
  /** A document as the editor has it. */
  record Document(String uri, int version, SourceFile file) {}

  private final Supplier<Builtins> builtins;
  private final Set<Path> folders = new LinkedHashSet<>();

  /** The one that changed last comes last. */
  private final LinkedHashMap<Path, Document> open = new LinkedHashMap<>();

  /** What the checker has yet to hear of. */
  private final Set<Path> changed = new LinkedHashSet<>();

  private @Nullable Checker checker;

  Workspace(Supplier<Builtins> builtins) {
    this.builtins = builtins;
  }

  /** A document that is no file gets a path in a folder of its own. */
  static Path pathOf(String uri) {
    return uri.startsWith("file:")
        ? Path.of(URI.create(uri)).normalize()
        : Path.of("/", URLEncoder.encode(uri, StandardCharsets.UTF_8), "unsaved").toAbsolutePath();
  }

  String uriOf(SourceFile file) {
    return open.get(file.location()) instanceof Document document
        ? document.uri()
        : file.location().toUri().toString();
  }

  void addFolder(String uri) {
    folders.add(pathOf(uri));
    checker = null;
  }

  void removeFolder(String uri) {
    folders.remove(pathOf(uri));
    checker = null;
  }

  void open(String uri, int version, String language, String text) {
    Path path = pathOf(uri);
    Dialect dialect =
        switch (language) {
          case "tcl" -> Dialect.TCL;
          case "cloverfield" -> Dialect.CLF;
          default -> ScriptFiles.dialectOf(path.toString());
        };
    put(uri, version, text, dialect);
  }

  void change(String uri, int version, String text) {
    if (open.get(pathOf(uri)) instanceof Document old) {
      put(uri, version, text, old.file().dialect());
    }
  }

  private void put(String uri, int version, String text, Dialect dialect) {
    Path path = pathOf(uri);
    // A script ends at Ctrl-Z. A space in place of a byte-order mark keeps the columns.
    String script = LineEnds.plain(text.split("\u001a", 2)[0]).replaceFirst("^\uFEFF", " ");
    open.putLast(
        path, new Document(uri, version, new SourceFile(path.toString(), script, dialect)));
    changed.add(path);
  }

  void close(String uri) {
    open.remove(pathOf(uri));
    changed.add(pathOf(uri));
  }

  /** Hears that a file or a folder was made, changed or deleted. */
  void touch(String uri) {
    Path path = pathOf(uri);
    if (path.endsWith(HostCommands.FILE_NAME)) {
      checker = null;
    } else if (checker != null) {
      checker.files().stream()
          .map(SourceFile::location)
          .filter(each -> each.startsWith(path))
          .forEach(changed::add);
      ScriptSearch.under(path.toFile(), SourceFile::isScriptName).stream()
          .map(File::toPath)
          .filter(this::belongs)
          .forEach(changed::add);
    }
  }

  /** The open documents, from the one that changed last. */
  List<Document> documents() {
    return List.copyOf(open.sequencedValues().reversed());
  }

  /** Whether a file is the user's to change, and not an installed library's. */
  boolean owns(SourceFile file) {
    return open.containsKey(file.location())
        || folders.stream().anyMatch(file.location()::startsWith);
  }

  private boolean belongs(Path path) {
    return SourceFile.isScriptName(path.toString())
        && folders.stream()
            .anyMatch(
                folder ->
                    path.startsWith(folder) && !("/" + folder.relativize(path)).contains("/."));
  }

  /** The checker, brought up to date. */
  Checker checker() {
    // If this fails half way, the next call starts afresh.
    Checker current = checker;
    checker = null;
    if (current == null) {
      current = new Checker(builtins.get());
      for (Path folder : folders) {
        ScriptSearch.under(folder.toFile(), SourceFile::isScriptName)
            .forEach(file -> changed.add(file.toPath()));
      }
      changed.addAll(open.keySet());
    }
    List<SourceFile> files = new ArrayList<>();
    for (Path path : changed) {
      SourceFile file = open.get(path) instanceof Document document ? document.file() : read(path);
      if (file != null) {
        files.add(file);
      } else {
        current.remove(path);
      }
    }
    changed.clear();
    if (!files.isEmpty()) {
      current.put(files);
    }
    checker = current;
    return current;
  }

  private @Nullable SourceFile read(Path path) {
    try {
      return belongs(path) ? SourceFile.readLeniently(path) : null;
    } catch (IOException | ScriptError goneOrUnreadable) {
      return null;
    }
  }

  SourceFile file(String uri) {
    if (checker().file(pathOf(uri)) instanceof SourceFile file) {
      return file;
    }
    throw new ScriptError(uri + " is not open, and is not in the workspace");
  }

  /** A file, read as far as an editor should follow it. */
  FileView view(SourceFile file) {
    return new FileView(file, checker().survey(file, Survey.Guess.BLOCKS), checker().resolver());
  }
}
