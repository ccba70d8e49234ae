package org.cloverfield.tools.lsp;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.tools.lsp.Occurrence.Kind;
import org.cloverfield.tools.lsp.Occurrence.Symbol;
import org.cloverfield.tools.survey.SourceFile;
import org.cloverfield.tools.survey.SymbolTable;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.jspecify.annotations.Nullable;

/** Definitions, references and renaming, for the name at one place. */
final class Navigation {
  private static final Pattern VARIABLE_NAME = Pattern.compile("\\w+");
  private static final Pattern COMMAND_NAME =
      Pattern.compile("(?!#)(?!.*::)[^\\s;\\[\\]{}()\"$\\\\]+");

  private final Workspace workspace;
  private final FileView view;
  private final @Nullable Occurrence here;

  Navigation(Workspace workspace, FileView view, int offset) {
    this.workspace = workspace;
    this.view = view;
    here =
        Stream.concat(
                new VariableOccurrences(view).all().stream(), CommandOccurrences.in(view).stream())
            .filter(
                each ->
                    each.start() <= view.endOfName(offset)
                        && offset <= each.end()
                        && view.startOfName(each.start()) <= offset)
            .findFirst()
            .orElse(null);
  }

  @Nullable Occurrence here() {
    return here;
  }

  private Stream<Occurrence> occurrences(Symbol symbol, SourceFile file) {
    FileView other = file == view.file() ? view : workspace.view(file);
    List<Occurrence> all =
        symbol.kind() == Kind.VARIABLE
            ? new VariableOccurrences(other).all()
            : CommandOccurrences.in(other);
    return all.stream().filter(each -> each.symbol().equals(symbol)).distinct();
  }

  /** The files that may name a symbol. */
  private List<SourceFile> filesWith(Symbol symbol) {
    if (symbol.isLocal()) {
      return List.of(view.file());
    }
    // Scripts that each define a command of one name do not mean each other's.
    Set<SourceFile> rivals = new HashSet<>();
    if (symbol.kind() == Kind.COMMAND) {
      view.resolver()
          .definitions()
          .definitionsOf(symbol.name())
          .forEach(each -> rivals.add(each.file()));
    }
    if (!rivals.remove(view.file())) {
      rivals.clear();
    }
    String tail = Names.tail(symbol.name());
    // Nor do unrelated scripts share their global variables.
    boolean global = symbol.kind() == Kind.VARIABLE && Names.qualifiers(symbol.name()).isEmpty();
    return workspace.checker().files().stream()
        .filter(
            file ->
                !rivals.contains(file)
                    && (!global || workspace.checker().areRelated(file, view.file()))
                    && file.text().contains(tail))
        .toList();
  }

  List<Occurrence> references() {
    return here == null ? List.of() : references(here.symbol());
  }

  private List<Occurrence> references(Symbol symbol) {
    return filesWith(symbol).stream().flatMap(file -> occurrences(symbol, file)).toList();
  }

  /** Those in the same file hide any others. Of a variable's writes, the first counts. */
  List<Occurrence> definitions() {
    if (here == null) {
      return List.of();
    }
    Symbol symbol = here.symbol();
    List<Occurrence> found = definitionsIn(symbol, view.file());
    if (!found.isEmpty()) {
      return found;
    } else if (symbol.kind() != Kind.COMMAND) {
      return filesWith(symbol).stream()
          .flatMap(file -> definitionsIn(symbol, file).stream())
          .toList();
    }
    List<Occurrence> places = new ArrayList<>();
    for (SymbolTable.Definition each : view.resolver().definitions().definitionsOf(symbol.name())) {
      Occurrence name =
          Occurrence.within(
              symbol,
              Names.tail(symbol.name()),
              each.file(),
              Math.max(each.start(), each.end() - Names.tail(symbol.name()).length()),
              each.end(),
              true);
      places.add(
          name != null
              ? name
              : new Occurrence(symbol, each.file(), each.start(), each.end(), true));
    }
    return places;
  }

  private List<Occurrence> definitionsIn(Symbol symbol, SourceFile file) {
    return occurrences(symbol, file)
        .filter(Occurrence::defines)
        .limit(symbol.kind() == Kind.VARIABLE ? 1 : Long.MAX_VALUE)
        .toList();
  }

  /** The name that is here. It throws the reason if that cannot be renamed. */
  Occurrence renamable() {
    if (here == null) {
      throw new ScriptError("there is no command or variable here");
    }
    Symbol symbol = here.symbol();
    String tail = Names.tail(symbol.name());
    if (symbol.kind() == Kind.METHOD) {
      throw new ScriptError(
          "a method cannot be renamed: which class a call means is not known until it runs");
    }
    List<Occurrence> definitions = definitions();
    if (definitions.isEmpty()
        || !definitions.stream()
            .allMatch(
                each ->
                    workspace.owns(each.file())
                        && each.file().text().startsWith(tail, each.start()))) {
      throw new ScriptError("\"" + tail + "\" is not defined by name in this workspace");
    } else if (symbol.isLocal() && tail.equals("args")) {
      throw new ScriptError(
          "\"args\" cannot be renamed: its name is what makes it take the remaining arguments");
    }
    return here;
  }

  WorkspaceEdit rename(String name) {
    Symbol symbol = renamable().symbol();
    boolean command = symbol.kind() == Kind.COMMAND;
    if (!(command ? COMMAND_NAME : VARIABLE_NAME).matcher(name).matches()) {
      throw new ScriptError("\"" + name + "\" is not a plain name");
    }
    Symbol wanted = symbol.renamed(name);
    List<Occurrence> places = references(symbol);
    if (!wanted.equals(symbol)
        && (!references(wanted).isEmpty()
            || places.stream()
                .map(Occurrence::file)
                .distinct()
                .anyMatch(file -> clashes(symbol, name, file)))) {
      throw new ScriptError("\"" + name + "\" is in use already");
    }
    Map<String, List<TextEdit>> edits = new LinkedHashMap<>();
    Set<List<Object>> done = new HashSet<>();
    for (Occurrence place : places) {
      if (workspace.owns(place.file()) && done.add(List.of(place.file(), place.start()))) {
        edits
            .computeIfAbsent(workspace.uriOf(place.file()), _ -> new ArrayList<>())
            .add(new TextEdit(place.range(), name));
      }
    }
    return new WorkspaceEdit(edits);
  }

  /** Whether a new name has a meaning in a body or namespace where the old one is used. */
  private boolean clashes(Symbol symbol, String name, SourceFile file) {
    FileView other = workspace.view(file);
    VariableOccurrences variables = new VariableOccurrences(other);
    Set<Symbol> used = variables.all().stream().map(Occurrence::symbol).collect(Collectors.toSet());
    return occurrences(symbol, file)
        .map(place -> other.blockAt(place.start()).site())
        .anyMatch(
            site ->
                symbol.kind() == Kind.COMMAND
                    ? Names.qualifiers(symbol.name()).equals(site.namespace())
                        && other.resolver().find(name, site, file.dialect()) != null
                    : variables.symbolOf(site, Names.tail(symbol.name())).equals(symbol)
                        && used.contains(variables.symbolOf(site, name)));
  }
}
