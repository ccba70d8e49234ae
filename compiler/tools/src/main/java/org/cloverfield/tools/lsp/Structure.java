package org.cloverfield.tools.lsp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.cloverfield.tools.survey.Activation;
import org.cloverfield.tools.survey.Argument;
import org.cloverfield.tools.survey.Call;
import org.cloverfield.tools.survey.Site;
import org.cloverfield.tools.survey.SourceFile;
import org.cloverfield.tools.survey.SymbolTable;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** The outline of a file, what in it can be folded, and the symbols of a workspace. */
final class Structure {
  private static final int MOST_SYMBOLS = 1000;

  private Structure() {}

  /** The namespaces, classes, procedures and methods, each inside the one that it is written in. */
  static List<DocumentSymbol> outline(FileView view) {
    record Open(List<DocumentSymbol> children, int end) {}
    Deque<Open> around = new ArrayDeque<>(List.of(new Open(new ArrayList<>(), Integer.MAX_VALUE)));
    for (Call call :
        view.survey().calls().stream()
            .sorted(Comparator.comparingInt(each -> each.head().start()))
            .toList()) {
      if (symbolOf(call) instanceof DocumentSymbol symbol) {
        while (around.getFirst().end() <= call.head().start()) {
          around.pop();
        }
        around.getFirst().children().add(symbol);
        symbol.setChildren(new ArrayList<>());
        around.push(new Open(symbol.getChildren(), FileView.endOf(call)));
      }
    }
    return around.getLast().children();
  }

  private static @Nullable DocumentSymbol symbolOf(Call call) {
    List<Argument> words = call.arguments();
    if (words.isEmpty()) {
      return null;
    } else if (CommandOccurrences.definesMethod(call)) {
      return symbol(call, words.get(words.size() - 3), SymbolKind.Method);
    } else if (call.head().is("constructor", "destructor")) {
      return symbol(call, call.head(), SymbolKind.Constructor);
    }
    return switch (call.builtin()) {
      case "proc" -> symbol(call, words.getFirst(), SymbolKind.Function);
      case "namespace eval" -> symbol(call, words.getFirst(), SymbolKind.Namespace);
      case "struct define" -> symbol(call, words.getFirst(), SymbolKind.Struct);
      case "oo::class" ->
          words.size() > 1 && words.getFirst().is("create")
              ? symbol(call, words.get(1), SymbolKind.Class)
              : null;
      case "oo::define" ->
          words.size() == 2 ? symbol(call, words.getFirst(), SymbolKind.Class) : null;
      case "variable" ->
          call.site().activation().kind() == Activation.Kind.NAMESPACE
              ? symbol(call, words.getFirst(), SymbolKind.Variable)
              : null;
      default -> null;
    };
  }

  private static DocumentSymbol symbol(Call call, Argument name, SymbolKind kind) {
    SourceFile file = call.file();
    // The protocol allows no blank name.
    return new DocumentSymbol(
        name.literal() instanceof String text && !text.isBlank()
            ? text
            : name.source().lines().findFirst().orElse("?"),
        kind,
        Positions.range(file, call.head().start(), FileView.endOf(call)),
        Positions.range(file, name.start(), name.end()));
  }

  /** Each word of several lines, without the line of its closer, and each run of comments. */
  static List<FoldingRange> folds(FileView view) {
    SourceFile file = view.file();
    Map<Integer, FoldingRange> byStart = new TreeMap<>();
    for (Call call : view.survey().calls()) {
      for (int i = 0; i < call.arguments().size(); i++) {
        fold(byStart, file, call.arguments().get(i).start(), call.arguments().get(i).end() - 1);
      }
    }
    view.survey().blocks().stream()
        .skip(1)
        .forEach(block -> fold(byStart, file, block.start(), block.end()));
    for (int last = 1; last <= file.lineCount(); last++) {
      int first = last;
      while (last <= file.lineCount()
          && file.text()
              .substring(file.startOfLine(last), file.endOfLine(last))
              .stripLeading()
              .startsWith("#")) {
        last++;
      }
      if (last - first > 1) {
        FoldingRange comments = new FoldingRange(first - 1, last - 2);
        comments.setKind(FoldingRangeKind.Comment);
        byStart.putIfAbsent(first, comments);
      }
    }
    return List.copyOf(byStart.values());
  }

  private static void fold(
      Map<Integer, FoldingRange> byStart, SourceFile file, int start, int closer) {
    if (file.lineOf(closer) - file.lineOf(start) > 1) {
      byStart.putIfAbsent(
          file.lineOf(start), new FoldingRange(file.lineOf(start) - 1, file.lineOf(closer) - 2));
    }
  }

  /** The commands whose full names hold some text, in any case. */
  static List<WorkspaceSymbol> search(Workspace workspace, String query) {
    SymbolTable definitions = workspace.checker().resolver().definitions();
    String wanted = query.toLowerCase(Locale.ROOT);
    return definitions.names().stream()
        .filter(
            name -> !name.contains(Site.UNKNOWN) && name.toLowerCase(Locale.ROOT).contains(wanted))
        .sorted()
        .flatMap(
            name ->
                definitions.definitionsOf(name).stream()
                    .filter(each -> workspace.owns(each.file()))
                    .map(
                        each ->
                            new WorkspaceSymbol(
                                name.substring(2),
                                SymbolKind.Function,
                                Either.forLeft(
                                    new Location(
                                        workspace.uriOf(each.file()),
                                        Positions.range(each.file(), each.start(), each.end()))))))
        .limit(MOST_SYMBOLS)
        .toList();
  }
}
