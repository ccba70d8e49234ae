package org.cloverfield.tools.lsp;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.tools.manual.Manual;
import org.cloverfield.tools.manual.OptionHelp;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.HostCommand;
import org.cloverfield.tools.survey.Resolver;
import org.cloverfield.tools.survey.Site;
import org.cloverfield.tools.survey.SourceFile;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** What may be typed at a place: a command, subcommand, option, variable or package. */
final class Proposals {
  private final Workspace workspace;
  private final FileView view;
  private final Descriptions descriptions;
  private final Resolver resolver;
  private final int offset;
  private final Site site;
  private final Map<String, CompletionItem> items = new TreeMap<>();
  private final int start;

  private Proposals(Workspace workspace, FileView view, Descriptions descriptions, int offset) {
    this.workspace = workspace;
    this.view = view;
    this.descriptions = descriptions;
    this.offset = offset;
    resolver = view.resolver();
    site = view.blockAt(offset).site();
    start = view.startOfName(offset);
  }

  static List<CompletionItem> at(
      Workspace workspace, FileView view, Descriptions descriptions, int offset) {
    Proposals proposals = new Proposals(workspace, view, descriptions, offset);
    proposals.gather();
    return List.copyOf(proposals.items.values());
  }

  private String typed() {
    return view.file().text().substring(start, offset);
  }

  private void gather() {
    SourceFile file = view.file();
    String before = file.text().substring(file.startOfLine(file.lineOf(offset)), start);
    Call call = view.callAt(offset);
    if (Stream.of("$", "${", "$&").anyMatch(before::endsWith)) {
      variables();
    } else if (call == null
        ? !(before + typed()).matches("(.*[;\\s])?#.*")
        : offset <= call.head().end()) {
      commands();
    } else if (call != null) {
      arguments(call);
    }
  }

  private void arguments(Call call) {
    List<Argument> earlier =
        Stream.concat(call.name().stream(), call.arguments().stream())
            .filter(word -> word.end() < start)
            .toList();
    if (earlier.isEmpty()) {
      return;
    }
    Call sofar = resolver.call(site, earlier);
    String target = sofar.target();
    if (target == null) {
      if (view.file().dialect() == Dialect.CLF && sofar.arguments().isEmpty()) {
        members(sofar.written("::") + "::", "");
      }
      return;
    }
    if (sofar.arguments().isEmpty()
        && resolver.subcommands(target, view.file()) instanceof List<String> subcommands) {
      for (String name : subcommands) {
        Word word = new Word.Literal(name, Word.Quoting.BARE, 0, 0, 0);
        List<Argument> words =
            Stream.concat(earlier.stream(), Stream.of(new Argument(call.head().in(), word)))
                .toList();
        addCommand(name, resolver.call(site, words).target());
      }
    } else if (sofar.is("package require", "package present") && !typed().startsWith("-")) {
      Stream.concat(
              workspace.checker().packages().stream(), resolver.builtins().packages().stream())
          .forEach(name -> add(name, CompletionItemKind.Module));
    } else {
      options(target);
      int index = earlier.size() - call.name().size();
      if (call.is("set", "unset", "incr", "append", "lappend", "global", "variable") && index == 0
          || index >= 0 && index < call.roles().size() && call.roles().get(index).isVariable()) {
        variables();
      }
    }
  }

  private void options(String target) {
    if (resolver.host().find(target) instanceof HostCommand hosted) {
      hosted.options().forEach(name -> add(name, CompletionItemKind.Property));
    } else if (descriptions.of(target, view) instanceof Manual.Entry entry) {
      for (OptionHelp option : entry.options()) {
        if (!option.name().equals(OptionHelp.OTHERS)) {
          add(option.name(), CompletionItemKind.Property).setDetail(option.summary());
        }
      }
    }
  }

  private void commands() {
    String qualifier = typed().substring(0, typed().length() - Names.tail(typed()).length());
    members(qualifier, qualifier);
  }

  /** The commands and children of the namespaces that a qualifier may mean. */
  private void members(String qualifier, String prefix) {
    for (String from :
        qualifier.startsWith("::")
            ? List.of("")
            : resolver.searchPath(site, view.file().dialect())) {
      String namespace = Names.qualifiers(Site.topLevel().qualify(from + "::" + qualifier + "x"));
      Set<String> names = new HashSet<>(resolver.definitions().commandsIn(namespace));
      names.addAll(resolver.builtins().commandsIn(namespace));
      names.addAll(resolver.host().commandsIn(namespace));
      resolver
          .definitions()
          .importsOf(namespace)
          .forEach(
              pattern ->
                  names.addAll(resolver.definitions().commandsIn(Names.qualifiers(pattern))));
      for (String name : names) {
        if (resolver.find(qualifier + name, site, view.file().dialect()) instanceof String target) {
          addCommand(prefix + name, target);
        }
      }
      Set<String> children = new HashSet<>(resolver.builtins().namespacesIn(namespace));
      for (String other : resolver.definitions().namespaces()) {
        if (other.startsWith(namespace + "::")) {
          children.add(other.substring(namespace.length() + 2).split("::", 2)[0]);
        }
      }
      children.forEach(child -> add(prefix + child + "::", CompletionItemKind.Module));
    }
  }

  private void addCommand(String label, @Nullable String target) {
    CompletionItem item = add(label, CompletionItemKind.Function);
    if (target != null
        && items.containsKey(label)
        && descriptions.of(target, view) instanceof Manual.Entry entry) {
      item.setDetail(entry.synopsis());
      item.setDocumentation(entry.summary());
    }
  }

  private void variables() {
    VariableOccurrences variables = new VariableOccurrences(view);
    Set<Occurrence.Symbol> known = new HashSet<>();
    for (Occurrence each : variables.all()) {
      if (each.file().text().charAt(Math.max(0, view.startOfName(each.start()) - 1)) != '$'
          && each.end() != view.endOfName(offset)) {
        known.add(each.symbol());
      }
    }
    String namespace = Names.tail(Names.qualifiers(typed()));
    Pattern opens = Pattern.compile("namespace eval \\S*" + Pattern.quote(namespace) + "\\s");
    for (SourceFile file :
        namespace.isEmpty() ? List.<SourceFile>of() : workspace.checker().files()) {
      if (file != view.file() && opens.matcher(file.text()).find()) {
        new VariableOccurrences(workspace.view(file))
            .all().stream()
                .map(Occurrence::symbol)
                .filter(each -> !each.isLocal())
                .forEach(known::add);
      }
    }
    Stream.of(
            resolver.builtins().variables(),
            resolver.host().variables(),
            List.of("argv", "argc", "argv0"))
        .flatMap(Collection::stream)
        .forEach(name -> known.add(variables.symbolOf(site, "::" + name)));
    for (Occurrence.Symbol symbol : known) {
      String tail = Names.tail(symbol.name());
      if (variables.symbolOf(site, tail).equals(symbol) && !typed().contains(":")) {
        add(tail, CompletionItemKind.Variable);
      } else if (!symbol.isLocal()) {
        boolean relative =
            !typed().isEmpty()
                && !typed().startsWith(":")
                && !Names.qualifiers(symbol.name()).isEmpty();
        add(relative ? symbol.name().substring(2) : symbol.name(), CompletionItemKind.Variable);
      }
    }
  }

  /**
   * The item is offered only if it could be what is being typed. The editor narrows them further.
   */
  private CompletionItem add(String label, CompletionItemKind kind) {
    CompletionItem item = new CompletionItem(label);
    item.setKind(kind);
    item.setTextEdit(
        Either.forLeft(new TextEdit(Positions.range(view.file(), start, offset), label)));
    if (!label.contains(Site.UNKNOWN)
        && typed().startsWith("-") == (label.startsWith("-") && !typed().isEmpty())) {
      items.putIfAbsent(label, item);
    }
    return item;
  }
}
