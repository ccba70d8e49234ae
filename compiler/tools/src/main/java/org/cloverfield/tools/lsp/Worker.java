package org.cloverfield.tools.lsp;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cloverfield.tools.check.Checker;
import org.cloverfield.tools.report.ErrorReport;
import org.cloverfield.tools.survey.Finding;
import org.cloverfield.tools.survey.SourceFile;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;
import org.jspecify.annotations.Nullable;

/**
 * Takes the editor's messages in order, on one thread, and publishes diagnostics when none is
 * waiting.
 */
final class Worker {
  private final Workspace workspace;
  private final BlockingQueue<Runnable> queue = new LinkedBlockingQueue<>();
  private final Deque<Workspace.Document> unchecked = new ArrayDeque<>();
  private Set<String> faultyDeclarations = Set.of();
  private @Nullable Integer status;

  Worker(Workspace workspace) {
    this.workspace = workspace;
  }

  /** Works until {@link #stop}, and returns the status given to that. */
  int run(LanguageClient client) throws InterruptedException {
    while (status == null) {
      Runnable next = unchecked.isEmpty() ? queue.take() : queue.poll();
      try {
        if (next != null) {
          next.run();
        } else {
          publish(unchecked.remove(), client);
        }
      } catch (RuntimeException | StackOverflowError failure) {
        client.logMessage(new MessageParams(MessageType.Error, ErrorReport.of(failure)));
      }
    }
    return status;
  }

  void stop(int exitStatus) {
    queue.add(() -> status = exitStatus);
  }

  /** Changes the workspace. That may change what is wrong with any open document. */
  void change(Consumer<Workspace> change) {
    queue.add(
        () -> {
          change.accept(workspace);
          unchecked.clear();
          unchecked.addAll(workspace.documents());
        });
  }

  /** Answers a request, unless it is cancelled first. A {@code ScriptError} is a refusal. */
  <T extends @Nullable Object> CompletableFuture<T> answer(Function<Workspace, T> request) {
    CompletableFuture<T> answer = new CompletableFuture<>();
    queue.add(
        () -> {
          try {
            if (!answer.isDone()) {
              answer.complete(request.apply(workspace));
            }
          } catch (RuntimeException | StackOverflowError failure) {
            ResponseError error =
                new ResponseError(
                    ResponseErrorCode.RequestFailed,
                    ErrorReport.errorOf(failure).getMessage(),
                    null);
            answer.completeExceptionally(new ResponseErrorException(error));
          }
        });
    return answer;
  }

  private void publish(Workspace.Document document, LanguageClient client) {
    Checker checker = workspace.checker();
    SourceFile file = document.file();
    List<Diagnostic> diagnostics =
        checker.check(file, checker.survey(file)).stream()
            .map(finding -> diagnostic(finding, Positions.range(file, finding)))
            .toList();
    client.publishDiagnostics(
        new PublishDiagnosticsParams(document.uri(), diagnostics, document.version()));

    Map<String, List<Diagnostic>> faults = new HashMap<>();
    for (Finding fault : checker.resolver().host().faults()) {
      Range line = new Range(new Position(fault.line() - 1, 0), new Position(fault.line(), 0));
      faults
          .computeIfAbsent(Path.of(fault.file()).toUri().toString(), _ -> new ArrayList<>())
          .add(diagnostic(fault, line));
    }
    Set<String> faulty = Set.copyOf(faults.keySet());
    faultyDeclarations.forEach(uri -> faults.putIfAbsent(uri, List.of()));
    faults.forEach(
        (uri, list) -> client.publishDiagnostics(new PublishDiagnosticsParams(uri, list)));
    faultyDeclarations = faulty;
  }

  private static Diagnostic diagnostic(Finding finding, Range range) {
    boolean error = finding.severity() == Finding.Severity.ERROR;
    return new Diagnostic(
        range,
        finding.message(),
        error ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        "clover",
        finding.kind());
  }
}
