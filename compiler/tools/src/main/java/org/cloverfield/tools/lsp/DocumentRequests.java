package org.cloverfield.tools.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cloverfield.tools.format.Formatter;
import org.cloverfield.tools.format.Style;
import org.cloverfield.tools.survey.Resolver;
import org.cloverfield.tools.survey.SourceFile;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureHelpParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** The messages about one document. */
final class DocumentRequests implements TextDocumentService {
  /** A request about a place. */
  private interface Query<T extends @Nullable Object> {
    T ask(Workspace workspace, FileView view, int offset);
  }

  private final Worker worker;
  private final Supplier<LanguageClient> client;
  private final Descriptions descriptions = new Descriptions();

  DocumentRequests(Worker worker, Supplier<LanguageClient> client) {
    this.worker = worker;
    this.client = client;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    worker.change(
        workspace ->
            workspace.open(item.getUri(), item.getVersion(), item.getLanguageId(), item.getText()));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    var id = params.getTextDocument();
    worker.change(
        workspace ->
            params
                .getContentChanges()
                .forEach(
                    change -> workspace.change(id.getUri(), id.getVersion(), change.getText())));
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    String uri = params.getTextDocument().getUri();
    worker.change(
        workspace -> {
          workspace.close(uri);
          client.get().publishDiagnostics(new PublishDiagnosticsParams(uri, List.of()));
        });
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    // The text is known already.
  }

  private <T extends @Nullable Object> CompletableFuture<T> at(
      TextDocumentPositionParams params, Query<T> query) {
    return worker.<T>answer(
        workspace -> {
          SourceFile file = workspace.file(params.getTextDocument().getUri());
          return query.ask(
              workspace, workspace.view(file), Positions.offset(file, params.getPosition()));
        });
  }

  private <T> CompletableFuture<T> about(
      TextDocumentIdentifier document, Function<FileView, T> query) {
    return worker.answer(
        workspace -> query.apply(workspace.view(workspace.file(document.getUri()))));
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return at(
        params,
        (workspace, view, offset) ->
            Either.forLeft(Proposals.at(workspace, view, descriptions, offset)));
  }

  @Override
  public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
    return this.<@Nullable Hover>at(
        params,
        (workspace, view, offset) ->
            descriptions.hover(view, offset, new Navigation(workspace, view, offset).here()));
  }

  @Override
  public CompletableFuture<@Nullable SignatureHelp> signatureHelp(SignatureHelpParams params) {
    return this.<@Nullable SignatureHelp>at(
        params, (_, view, offset) -> descriptions.signature(view, offset));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return at(
        params,
        (workspace, view, offset) ->
            Either.forLeft(
                locations(workspace, new Navigation(workspace, view, offset).definitions())));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    return at(
        params,
        (workspace, view, offset) -> {
          Navigation navigation = new Navigation(workspace, view, offset);
          List<Occurrence> places = new ArrayList<>(navigation.references());
          if (!params.getContext().isIncludeDeclaration()) {
            places.removeAll(navigation.definitions());
          }
          return locations(workspace, places);
        });
  }

  private static List<Location> locations(Workspace workspace, List<Occurrence> places) {
    return places.stream()
        .map(each -> new Location(workspace.uriOf(each.file()), each.range()))
        .toList();
  }

  @Override
  public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams params) {
    return at(
        params,
        (workspace, view, offset) ->
            Either3.forFirst(new Navigation(workspace, view, offset).renamable().range()));
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return at(
        params,
        (workspace, view, offset) ->
            new Navigation(workspace, view, offset).rename(params.getNewName()));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return about(
        params.getTextDocument(),
        view ->
            Structure.outline(view).stream()
                .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                .toList());
  }

  @Override
  public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
    return about(params.getTextDocument(), Structure::folds);
  }

  /**
   * The editor's own settings are not used, so that it agrees with {@code clover format --check}.
   */
  @Override
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
    return about(params.getTextDocument(), view -> edits(view.file(), view.resolver()));
  }

  /** One edit for each line that changes, so that the cursor stays where it is. */
  private static List<TextEdit> edits(SourceFile file, Resolver resolver) {
    if (Formatter.flawIn(file, resolver) != null) {
      return List.of();
    }
    String[] lines =
        Formatter.format(file, resolver, Style.DEFAULT.configuredFor(file.location()))
            .split("\n", file.lineCount());
    List<TextEdit> edits = new ArrayList<>();
    for (int line = 1; line <= lines.length; line++) {
      int start = file.startOfLine(line);
      int end = file.endOfLine(line);
      if (!lines[line - 1].equals(file.text().substring(start, end))) {
        edits.add(new TextEdit(Positions.range(file, start, end), lines[line - 1]));
      }
    }
    return edits;
  }
}
