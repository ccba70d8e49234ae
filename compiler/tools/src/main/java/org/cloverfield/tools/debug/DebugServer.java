package org.cloverfield.tools.debug;

import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import org.cloverfield.runtime.interp.ExitRequest;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.stdlib.channel.StandardChannels;
import org.cloverfield.tools.report.ErrorReport;
import org.eclipse.lsp4j.debug.Capabilities;
import org.eclipse.lsp4j.debug.ConfigurationDoneArguments;
import org.eclipse.lsp4j.debug.ContinueArguments;
import org.eclipse.lsp4j.debug.ContinueResponse;
import org.eclipse.lsp4j.debug.DisconnectArguments;
import org.eclipse.lsp4j.debug.EvaluateArguments;
import org.eclipse.lsp4j.debug.EvaluateResponse;
import org.eclipse.lsp4j.debug.ExceptionBreakpointsFilter;
import org.eclipse.lsp4j.debug.ExceptionInfoArguments;
import org.eclipse.lsp4j.debug.ExceptionInfoResponse;
import org.eclipse.lsp4j.debug.ExitedEventArguments;
import org.eclipse.lsp4j.debug.InitializeRequestArguments;
import org.eclipse.lsp4j.debug.NextArguments;
import org.eclipse.lsp4j.debug.OutputEventArguments;
import org.eclipse.lsp4j.debug.PauseArguments;
import org.eclipse.lsp4j.debug.ScopesArguments;
import org.eclipse.lsp4j.debug.ScopesResponse;
import org.eclipse.lsp4j.debug.SetBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsResponse;
import org.eclipse.lsp4j.debug.SetVariableArguments;
import org.eclipse.lsp4j.debug.SetVariableResponse;
import org.eclipse.lsp4j.debug.SourceBreakpoint;
import org.eclipse.lsp4j.debug.StackTraceArguments;
import org.eclipse.lsp4j.debug.StackTraceResponse;
import org.eclipse.lsp4j.debug.StepInArguments;
import org.eclipse.lsp4j.debug.StepOutArguments;
import org.eclipse.lsp4j.debug.StoppedEventArguments;
import org.eclipse.lsp4j.debug.TerminatedEventArguments;
import org.eclipse.lsp4j.debug.ThreadsResponse;
import org.eclipse.lsp4j.debug.VariablesArguments;
import org.eclipse.lsp4j.debug.VariablesResponse;
import org.eclipse.lsp4j.debug.launch.DSPLauncher;
import org.eclipse.lsp4j.debug.services.IDebugProtocolClient;
import org.eclipse.lsp4j.debug.services.IDebugProtocolServer;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/** The requests of the Debug Adapter Protocol, for one run of one program. */
public final class DebugServer implements IDebugProtocolServer {
  /**
   * Runs a program to its end, and returns its exit status. To debug it, the engine must compile
   * nothing.
   */
  public interface Runner {
    int run(LaunchRequest request, Consumer<Interp> preparation);
  }

  private static final int THREAD = 1;
  private static final String UNCAUGHT = "uncaught";
  private static final String EVERY_ERROR = "all";

  private final Runner runner;
  private final CountDownLatch ended = new CountDownLatch(1);
  private final Stepper stepper = new Stepper(new Notices());
  private @Nullable IDebugProtocolClient client;
  private @Nullable LaunchRequest request;
  private boolean configured;
  private boolean started;
  private int firstLine = 1;
  private int firstColumn = 1;

  /** What must wait until the present request has been answered, since it leads to events. */
  private @Nullable Runnable afterReply;

  private DebugServer(Runner runner) {
    this.runner = runner;
  }

  /** Takes over the standard streams, and serves until the editor leaves. */
  public static void serve(Runner runner) throws InterruptedException {
    DebugServer server = new DebugServer(runner);
    var launcher =
        DSPLauncher.createServerLauncher(
            server, System.in, System.out, Executors.newCachedThreadPool(), server::thenAfterReply);
    server.client = launcher.getRemoteProxy();
    System.setIn(InputStream.nullInputStream());
    System.setOut(new PrintStream(server.stream("stdout"), true, StandardCharsets.UTF_8));
    System.setErr(new PrintStream(server.stream("stderr"), true, StandardCharsets.UTF_8));
    Future<Void> listening = launcher.startListening();
    Thread.ofPlatform()
        .daemon()
        .start(
            () -> {
              try {
                listening.get();
              } catch (InterruptedException | ExecutionException lost) {
                // Nobody is left to tell.
              }
              server.ended.countDown();
            });
    server.ended.await();
  }

  private MessageConsumer thenAfterReply(MessageConsumer next) {
    return message -> {
      next.consume(message);
      if (message instanceof RequestMessage && afterReply instanceof Runnable action) {
        afterReply = null;
        action.run();
      }
    };
  }

  private IDebugProtocolClient client() {
    return Objects.requireNonNull(client);
  }

  private OutputStream stream(String category) {
    return new OutputEvents(text -> output(category, text));
  }

  private void output(String category, String text) {
    OutputEventArguments event = new OutputEventArguments();
    event.setCategory(category);
    event.setOutput(text);
    client().output(event);
  }

  private final class Notices implements Stepper.Events {
    @Override
    public void stopped(String reason, @Nullable String detail) {
      StoppedEventArguments event = new StoppedEventArguments();
      event.setReason(reason);
      event.setText(detail);
      event.setThreadId(THREAD);
      event.setAllThreadsStopped(true);
      client().stopped(event);
    }

    @Override
    public void note(String text) {
      output("console", text + "\n");
    }
  }

  private CompletableFuture<Void> then(Runnable action) {
    afterReply = action;
    return CompletableFuture.allOf();
  }

  private static <T> CompletableFuture<T> refusal(Throwable cause) {
    String message =
        cause instanceof ExitRequest
            ? "the program has exited"
            : ErrorReport.errorOf(cause).getMessage();
    return CompletableFuture.failedFuture(
        new ResponseErrorException(
            new ResponseError(ResponseErrorCode.RequestFailed, message, null)));
  }

  private <T> CompletableFuture<T> ask(Function<Stop, T> question) {
    return stepper.ask(question).exceptionallyCompose(DebugServer::refusal);
  }

  @Override
  public CompletableFuture<Capabilities> initialize(InitializeRequestArguments arguments) {
    firstLine = Boolean.FALSE.equals(arguments.getLinesStartAt1()) ? 0 : 1;
    firstColumn = Boolean.FALSE.equals(arguments.getColumnsStartAt1()) ? 0 : 1;
    Capabilities can = new Capabilities();
    can.setSupportsConfigurationDoneRequest(true);
    can.setSupportsConditionalBreakpoints(true);
    can.setSupportsEvaluateForHovers(true);
    can.setSupportsClipboardContext(true);
    can.setSupportsSetVariable(true);
    can.setSupportsExceptionInfoRequest(true);
    can.setSupportsDelayedStackTraceLoading(true);
    can.setExceptionBreakpointFilters(
        new ExceptionBreakpointsFilter[] {
          filter(UNCAUGHT, "Uncaught errors"), filter(EVERY_ERROR, "All errors")
        });
    afterReply = () -> client().initialized();
    return CompletableFuture.completedFuture(can);
  }

  private static ExceptionBreakpointsFilter filter(String id, String label) {
    ExceptionBreakpointsFilter filter = new ExceptionBreakpointsFilter();
    filter.setFilter(id);
    filter.setLabel(label);
    filter.setDefault_(id.equals(UNCAUGHT));
    return filter;
  }

  @Override
  public CompletableFuture<Void> launch(Map<String, Object> settings) {
    try {
      request = LaunchRequest.of(settings == null ? Map.of() : settings);
      return then(this::startIfReady);
    } catch (ScriptError | InvalidPathException wrong) {
      return refusal(new ScriptError(String.valueOf(wrong.getMessage())));
    }
  }

  @Override
  public CompletableFuture<Void> attach(Map<String, Object> settings) {
    return refusal(new ScriptError("clover cannot attach to a running program; use \"launch\""));
  }

  @Override
  public CompletableFuture<Void> configurationDone(ConfigurationDoneArguments arguments) {
    configured = true;
    return then(this::startIfReady);
  }

  private void startIfReady() {
    if (request instanceof LaunchRequest wanted && (configured || wanted.noDebug()) && !started) {
      started = true;
      Thread.ofPlatform()
          .daemon()
          .start(
              () -> {
                ExitedEventArguments exit = new ExitedEventArguments();
                exit.setExitCode(runner.run(wanted, interp -> prepare(interp, wanted)));
                client().exited(exit);
                client().terminated(new TerminatedEventArguments());
              });
    }
  }

  private void prepare(Interp interp, LaunchRequest wanted) {
    StandardChannels.redirect(
        interp, InputStream.nullInputStream(), stream("stdout"), stream("stderr"));
    interp.invoke(Text.of("cd"), Text.of(wanted.folder().toString()));
    wanted
        .environment()
        .forEach((name, value) -> interp.globalVariable("env(" + name + ")").set(Text.of(value)));
    if (!wanted.noDebug()) {
      stepper.attach(interp);
      if (wanted.stopOnEntry()) {
        stepper.pause("entry");
      }
    }
  }

  @Override
  public CompletableFuture<Void> disconnect(DisconnectArguments arguments) {
    return then(ended::countDown);
  }

  @Override
  public CompletableFuture<SetBreakpointsResponse> setBreakpoints(
      SetBreakpointsArguments arguments) {
    if (arguments.getSource().getPath() == null) {
      return refusal(new ScriptError("a breakpoint must be in a saved file"));
    }
    List<SourceBreakpoint> wanted =
        arguments.getBreakpoints() == null ? List.of() : List.of(arguments.getBreakpoints());
    SetBreakpointsResponse response = new SetBreakpointsResponse();
    response.setBreakpoints(
        stepper.breakpoints.set(Path.of(arguments.getSource().getPath()), wanted, firstLine));
    return CompletableFuture.completedFuture(response);
  }

  @Override
  public CompletableFuture<SetExceptionBreakpointsResponse> setExceptionBreakpoints(
      SetExceptionBreakpointsArguments arguments) {
    stepper.stopsAtUncaught = List.of(arguments.getFilters()).contains(UNCAUGHT);
    stepper.stopsAtEveryError = List.of(arguments.getFilters()).contains(EVERY_ERROR);
    return CompletableFuture.completedFuture(new SetExceptionBreakpointsResponse());
  }

  @Override
  public CompletableFuture<ThreadsResponse> threads() {
    var main = new org.eclipse.lsp4j.debug.Thread();
    main.setId(THREAD);
    main.setName("main");
    ThreadsResponse response = new ThreadsResponse();
    response.setThreads(new org.eclipse.lsp4j.debug.Thread[] {main});
    return CompletableFuture.completedFuture(response);
  }

  @Override
  public CompletableFuture<Void> pause(PauseArguments arguments) {
    return then(() -> stepper.pause("pause"));
  }

  private CompletableFuture<Void> resume(Step.@Nullable Kind kind) {
    return stepper.isStopped()
        ? then(() -> stepper.resume(kind))
        : refusal(new ScriptError("the program is not stopped"));
  }

  @Override
  public CompletableFuture<ContinueResponse> continue_(ContinueArguments arguments) {
    return resume(null).thenApply(_ -> new ContinueResponse());
  }

  @Override
  public CompletableFuture<Void> next(NextArguments arguments) {
    return resume(Step.Kind.OVER);
  }

  @Override
  public CompletableFuture<Void> stepIn(StepInArguments arguments) {
    return resume(Step.Kind.IN);
  }

  @Override
  public CompletableFuture<Void> stepOut(StepOutArguments arguments) {
    return resume(Step.Kind.OUT);
  }

  @Override
  public CompletableFuture<StackTraceResponse> stackTrace(StackTraceArguments arguments) {
    return ask(stop -> stop.stackTrace(arguments, firstLine, firstColumn));
  }

  @Override
  public CompletableFuture<ExceptionInfoResponse> exceptionInfo(ExceptionInfoArguments arguments) {
    return ask(Stop::exceptionInfo);
  }

  @Override
  public CompletableFuture<ScopesResponse> scopes(ScopesArguments arguments) {
    return ask(stop -> stop.scopes(arguments.getFrameId()));
  }

  @Override
  public CompletableFuture<VariablesResponse> variables(VariablesArguments arguments) {
    return ask(stop -> stop.variables(arguments));
  }

  @Override
  public CompletableFuture<SetVariableResponse> setVariable(SetVariableArguments arguments) {
    return ask(stop -> stop.setVariable(arguments));
  }

  @Override
  public CompletableFuture<EvaluateResponse> evaluate(EvaluateArguments arguments) {
    return ask(stop -> stop.evaluate(arguments));
  }
}
