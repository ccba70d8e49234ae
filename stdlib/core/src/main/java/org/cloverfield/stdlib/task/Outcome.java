package org.cloverfield.stdlib.task;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.cloverfield.runtime.interp.ExitRequest;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.ControlFlow;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** How some work in a task ended: with a result, or with an error and its trace. Immutable. */
final class Outcome {
  private static final List<String> RESTATED = List.of("-code", "-level");

  private final Parcel result;
  private final @Nullable Failure failure;

  private record Failure(String trace, Map<String, Parcel> options, @Nullable Parcel culprit) {}

  private Outcome(Parcel result, @Nullable Failure failure) {
    this.result = result;
    this.failure = failure;
  }

  static Outcome of(Value result) {
    return new Outcome(Parcel.of(result, "the result"), null);
  }

  /** The outcome for whatever was thrown. Options that cannot cross are left behind. */
  static Outcome ofThrown(Throwable thrown) {
    ScriptError error = asError(thrown);
    Map<String, Parcel> options = new LinkedHashMap<>();
    Value[] pairs = error.options().toArray();
    for (int i = 0; i < pairs.length; i += 2) {
      if (!RESTATED.contains(pairs[i].toString())
          && Parcel.orNull(pairs[i + 1]) instanceof Parcel copy) {
        options.put(pairs[i].toString(), copy);
      }
    }
    Parcel message = Parcel.orNull(error.result());
    Parcel culprit =
        error.place() instanceof Origin place
            ? Parcel.of(Text.literal(error.culprit(), place), "the place")
            : null;
    return new Outcome(
        message != null ? message : Parcel.of(Text.of(error.getMessage()), "the message"),
        new Failure(error.errorInfo(), options, culprit));
  }

  private static ScriptError asError(Throwable thrown) {
    return switch (thrown) {
      case ScriptError error -> error;
      case ControlFlow flow -> flow.unhandled();
      case ExitRequest exit ->
          new ScriptError(
              "task exited with status " + exit.status(),
              "CLOVER",
              "TASK",
              "EXIT",
              Integer.toString(exit.status()));
      case StackOverflowError _ -> Interp.tooDeep();
      case OutOfMemoryError _ -> new ScriptError("out of memory", "TCL", "MEMORY");
      default -> new ScriptError("internal error: " + thrown, "CLOVER", "INTERNAL");
    };
  }

  /** The error's trace, or null if there was a result. */
  @Nullable String trace() {
    return failure == null ? null : failure.trace();
  }

  /** Returns the result, or throws the error with a line in its trace that says where it was. */
  Value deliver(Interp interp, String where) {
    Value value = result.open(interp);
    if (failure == null) {
      return value;
    }
    DictValue options = DictValue.EMPTY;
    for (Map.Entry<String, Parcel> option : failure.options().entrySet()) {
      options = options.put(option.getKey(), option.getValue().open(interp));
    }
    ScriptError error = ScriptError.fromOptions(value, options.shared()).nextCommand();
    if (failure.culprit() != null) {
      Value culprit = failure.culprit().open(interp);
      error.locate(Objects.requireNonNull(culprit.origin()), culprit.toString());
    }
    throw error.addTrace("\n    (in " + where + ")");
  }
}
