package org.cloverfield.tools.lsp;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.cloverfield.tools.survey.Builtins;
import org.cloverfield.tools.survey.HostCommands;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.SignatureHelpOptions;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.WatchKind;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceFoldersOptions;
import org.eclipse.lsp4j.WorkspaceServerCapabilities;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** The life of the language server. */
public final class EditorServer implements LanguageServer {
  private final Worker worker;
  private final DocumentRequests documents;
  private @Nullable LanguageClient client;
  private boolean watchesFiles;
  private volatile boolean shutDown;

  private EditorServer(Worker worker) {
    this.worker = worker;
    documents = new DocumentRequests(worker, this::client);
  }

  /** Serves one editor on the calling thread, and returns the exit status. */
  public static int serve(InputStream in, OutputStream out, Supplier<Builtins> builtins)
      throws InterruptedException {
    EditorServer server = new EditorServer(new Worker(new Workspace(builtins)));
    var launcher = LSPLauncher.createServerLauncher(server, in, out);
    server.client = launcher.getRemoteProxy();
    Future<Void> listening = launcher.startListening();
    Thread.ofPlatform()
        .daemon()
        .start(
            () -> {
              try {
                listening.get();
              } catch (InterruptedException | ExecutionException failure) {
                System.err.println("clover lsp: " + failure.getMessage());
              }
              server.exit();
            });
    return server.worker.run(server.client());
  }

  private LanguageClient client() {
    return Objects.requireNonNull(client);
  }

  @Override
  @SuppressWarnings("deprecation") // Some editors still give only the root.
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    if (params.getWorkspaceFolders() != null) {
      params
          .getWorkspaceFolders()
          .forEach(folder -> worker.change(workspace -> workspace.addFolder(folder.getUri())));
    } else if (params.getRootUri() != null) {
      worker.change(workspace -> workspace.addFolder(params.getRootUri()));
    }
    watchesFiles =
        Optional.ofNullable(params.getCapabilities())
            .map(ClientCapabilities::getWorkspace)
            .map(WorkspaceClientCapabilities::getDidChangeWatchedFiles)
            .map(DidChangeWatchedFilesCapabilities::getDynamicRegistration)
            .orElse(false);
    ServerCapabilities can = new ServerCapabilities();
    can.setTextDocumentSync(TextDocumentSyncKind.Full);
    can.setCompletionProvider(new CompletionOptions(false, List.of("$", ":", "-")));
    can.setSignatureHelpProvider(new SignatureHelpOptions(List.of(" ")));
    can.setHoverProvider(true);
    can.setDefinitionProvider(true);
    can.setReferencesProvider(true);
    can.setRenameProvider(new RenameOptions(true));
    can.setDocumentSymbolProvider(true);
    can.setWorkspaceSymbolProvider(true);
    can.setFoldingRangeProvider(true);
    can.setDocumentFormattingProvider(true);
    WorkspaceFoldersOptions folders = new WorkspaceFoldersOptions();
    folders.setSupported(true);
    folders.setChangeNotifications(true);
    can.setWorkspace(new WorkspaceServerCapabilities(folders));
    return CompletableFuture.completedFuture(new InitializeResult(can, new ServerInfo("clover")));
  }

  @Override
  public void initialized(InitializedParams params) {
    if (watchesFiles) {
      List<FileSystemWatcher> watchers =
          List.of(
              new FileSystemWatcher(Either.forLeft("**/*.{clf,tcl,tm,test}")),
              new FileSystemWatcher(Either.forLeft("**/" + HostCommands.FILE_NAME)),
              // A folder that goes is reported without its files.
              new FileSystemWatcher(Either.forLeft("**/*"), WatchKind.Delete));
      var _ =
          client()
              .registerCapability(
                  new RegistrationParams(
                      List.of(
                          new Registration(
                              "scripts",
                              "workspace/didChangeWatchedFiles",
                              new DidChangeWatchedFilesRegistrationOptions(watchers)))));
    }
  }

  @Override
  public CompletableFuture<@Nullable Object> shutdown() {
    shutDown = true;
    return worker.<@Nullable Object>answer(_ -> null);
  }

  @Override
  public void exit() {
    worker.stop(shutDown ? 0 : 1);
  }

  @Override
  public void setTrace(SetTraceParams params) {
    // It sends no traces, and the default would throw.
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return documents;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return new WorkspaceRequests(worker);
  }
}
