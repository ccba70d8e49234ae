package org.cloverfield.tools.lsp;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The messages about the whole workspace. */
final class WorkspaceRequests implements WorkspaceService {
  private final Worker worker;

  WorkspaceRequests(Worker worker) {
    this.worker = worker;
  }

  @Override
  public CompletableFuture<
          Either<List<? extends SymbolInformation>, List<? extends WorkspaceSymbol>>>
      symbol(WorkspaceSymbolParams params) {
    return worker.answer(
        workspace -> Either.forRight(Structure.search(workspace, params.getQuery())));
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    worker.change(
        workspace -> params.getChanges().forEach(change -> workspace.touch(change.getUri())));
  }

  @Override
  public void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams params) {
    worker.change(
        workspace -> {
          params.getEvent().getRemoved().forEach(folder -> workspace.removeFolder(folder.getUri()));
          params.getEvent().getAdded().forEach(folder -> workspace.addFolder(folder.getUri()));
        });
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {
    // The server has no settings.
  }
}
