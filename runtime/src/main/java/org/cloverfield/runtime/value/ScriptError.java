package org.cloverfield.runtime.value;

import java.util.Objects;
import java.util.function.Supplier;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.SyntaxError;
import org.jspecify.annotations.Nullable;

/** An error as a script sees it. Its trace ({@code errorInfo}) grows as it unwinds. */
@SuppressWarnings("serial")
public final class ScriptError extends Unwind {
  /**
   * A command that an error passed after its {@link #place}.
   *
   * @param stackSize how long the error's {@link #stack} was by then
   * @param earlier the one that it passed before, or null
   */
  public record Stop(Origin origin, int stackSize, @Nullable Stop earlier) {}

  private Value message;
  private Value errorCode;
  private DictValue extraOptions = DictValue.EMPTY;
  private @Nullable ErrorTrace trace;
  private ListValue stack = ListValue.EMPTY;

  /** The command that the stack starts with, until that is needed as a value. */
  private @Nullable CharSequence innermost;

  private @Nullable String cloverHint;
  private @Nullable Origin place;
  private CharSequence culprit = "";
  boolean aboutNull;
  private @Nullable String nullPart;
  private @Nullable Stop lastStop;
  private boolean commandLogged;
  private boolean levelListed;
  private boolean catchable = true;
  private int line = 1;

  /** An error with the given words as its code, or NONE if there are none. */
  public ScriptError(String message, String... errorCode) {
    this(
        Text.of(message), errorCode.length == 0 ? Text.of("NONE") : ListValue.ofStrings(errorCode));
  }

  public ScriptError(Value message, Value errorCode) {
    this.message = message;
    this.errorCode = errorCode;
  }

  public static ScriptError of(SyntaxError syntax) {
    String message = Objects.requireNonNullElse(syntax.getMessage(), "syntax error");
    ScriptError error = new ScriptError(message, syntax.errorCode().toArray(new String[0]));
    error.cloverHint = syntax.cloverHint();
    String note = syntax.traceNote();
    return note == null ? error : error.addTrace("\n    " + note.strip());
  }

  /** The error that {@code return -code error} raises with these other options. */
  public static ScriptError fromOptions(Value message, DictValue options) {
    Value code = options.get("-errorcode");
    ScriptError error = new ScriptError(message, code != null ? code : Text.of("NONE"));
    error.extraOptions = options;
    Value info = options.get("-errorinfo");
    if (info != null && !info.isEmpty()) {
      error.trace = ErrorTrace.of(info.toString());
      error.commandLogged = true;
    }
    Value line = options.get("-errorline");
    if (line != null && line.asNumberOrNull() instanceof Int number) {
      error.line = (int) number.value;
    }
    Value stack = options.get("-errorstack");
    if (stack != null) {
      error.stack = stack.asList();
      error.levelListed = !error.stack.isEmpty();
    }
    return error;
  }

  @Override
  public int code() {
    return ERROR;
  }

  @Override
  public Value result() {
    return message;
  }

  @Override
  public String getMessage() {
    return Indirect.unwrap(message) instanceof Null ? "{null}{}" : message.toString();
  }

  /** Changes the message and keeps the trace so far. */
  public ScriptError withMessage(String newMessage) {
    message = Text.of(newMessage);
    return this;
  }

  public Value errorCode() {
    return errorCode;
  }

  public ScriptError withErrorCode(String... words) {
    errorCode = ListValue.ofStrings(words);
    return this;
  }

  /** Adds a return option, such as {@code -during}. */
  public ScriptError withOption(String name, Value value) {
    extraOptions = extraOptions.put(name, value).shared();
    return this;
  }

  /** Makes the error pass through {@code catch} and {@code try}, as a limit's does, or not. */
  public ScriptError catchable(boolean canBeCaught) {
    catchable = canBeCaught;
    return this;
  }

  public boolean isCatchable() {
    return catchable;
  }

  /** Whether a limit or a cancellation raised it, so that running the same code again would not. */
  public boolean isInterruption() {
    return !catchable
        || (errorCode instanceof ListValue code
            && code.size() > 1
            && code.get(1).toString().equals("CANCEL"));
  }

  public String errorInfo() {
    return trace == null ? getMessage() : trace.toString();
  }

  /** What {@link #errorInfo} would give now, to be put together later. */
  public Supplier<Value> traceSoFar() {
    return startedTrace();
  }

  private ErrorTrace startedTrace() {
    return trace != null ? trace : ErrorTrace.of(getMessage());
  }

  /** The line of the failing command, within the script that the error last left. */
  public int line() {
    return line;
  }

  /**
   * An error that brings its own trace has no line of its own: as in Tcl, it has the last error's.
   */
  public void inheritLine(int lastLine) {
    if (commandLogged && extraOptions.get("-errorline") == null) {
      line = lastLine;
    }
  }

  /** Where in a source file the error arose, if that is known. */
  public @Nullable Origin place() {
    return place;
  }

  /** The code that starts on the line of {@link #place}, and that the error is about. */
  public String culprit() {
    return culprit.toString();
  }

  /** Whether it is about null, and has yet to be told where it arose. */
  public boolean isFreshlyAboutNull() {
    return place == null && aboutNull;
  }

  /** The text of the substitution in the {@link #culprit} that gave null, if that is known. */
  public @Nullable String nullPart() {
    return nullPart;
  }

  public void setNullPart(@Nullable String part) {
    nullPart = part;
  }

  /** Notes where in the user's files the error arose, unless a more exact place is known. */
  public void locate(Origin origin, CharSequence code) {
    if (origin.file() == null || origin.file().startsWith(Origin.BUNDLED)) {
      return;
    }
    if (place == null) {
      place = origin;
      culprit = code;
    } else {
      lastStop = new Stop(origin, stack.size() + (innermost == null ? 0 : 2), lastStop);
    }
  }

  public @Nullable Stop lastStop() {
    return lastStop;
  }

  /** Whether a script gave it its trace, as when it passes on an error that it caught. */
  public boolean broughtOwnTrace() {
    Value info = extraOptions.get("-errorinfo");
    return info != null && !info.isEmpty();
  }

  /** Appends text to the trace. */
  public ScriptError addTrace(String text) {
    trace = new ErrorTrace(startedTrace(), "", text, false);
    return this;
  }

  /** Appends a line such as {@code ("eval" body line 3)}, given {@code "eval" body}. */
  public ScriptError addContext(String what) {
    return addTrace("\n    (" + what + " line " + line + ")");
  }

  /** Quotes the command that the error is leaving, unless that one has supplied its own trace. */
  public void logCommand(CharSequence command, int commandLine, Dialect dialect) {
    if (cloverHint != null && dialect == Dialect.CLF && trace == null) {
      message = Text.of(getMessage() + ": " + cloverHint);
    }
    cloverHint = null;
    if (!commandLogged) {
      line = commandLine;
      String lead = trace == null ? "\n    while executing\n\"" : "\n    invoked from within\n\"";
      trace = new ErrorTrace(startedTrace(), lead, command, true);
    }
    commandLogged = false;
  }

  /** Says that the next command to be left has not been quoted yet. */
  public ScriptError nextCommand() {
    levelListed = false;
    commandLogged = false;
    return this;
  }

  /** Says that the command being left needs no quoting, as when it only passes an error on. */
  public ScriptError skipCommand() {
    commandLogged = true;
    return this;
  }

  /** Cuts text for a trace, marking the cut with an ellipsis. */
  public static String abbreviate(String text, int limit) {
    return text.length() <= limit ? text : text.substring(0, limit) + "...";
  }

  /** What {@code info errorstack} gives. */
  public ListValue stack() {
    if (innermost != null) {
      stack =
          new ListValue.Builder(stack.size() + 2)
              .add("INNER")
              .add(innermost.toString())
              .addAll(stack)
              .build();
      innermost = null;
    }
    return stack.shared();
  }

  /** Whether it has yet to leave any command. */
  public boolean hasEmptyStack() {
    return innermost == null && stack.isEmpty();
  }

  /** Starts the stack with the command that failed, if it is empty. */
  public void startStack(CharSequence command) {
    innermost = hasEmptyStack() ? command : innermost;
  }

  /** Adds a pair such as {@code CALL {f 1}} to the error stack. */
  public void addToStack(String token, Value parameter) {
    stack = stack.append(Text.of(token)).append(parameter);
  }

  /** Adds the pair for the level that the error is in, unless that level is listed already. */
  public void listLevel(String token, Value parameter) {
    if (!levelListed) {
      addToStack(token, parameter);
    }
    levelListed = true;
  }

  /** As {@link #listLevel}, for a level that the error is leaving. */
  public void leaveLevel(String token, Value parameter) {
    listLevel(token, parameter);
    levelListed = false;
  }

  @Override
  public DictValue options() {
    return extraOptions
        .put("-code", Int.ONE)
        .put("-level", Int.ZERO)
        .put("-errorstack", stack())
        .put("-errorcode", errorCode)
        .put("-errorinfo", Text.of(errorInfo()))
        .put("-errorline", Int.of(line))
        .shared();
  }
}
