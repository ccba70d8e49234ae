package org.cloverfield.stdlib.containers;

import java.util.function.UnaryOperator;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Effect;
import org.cloverfield.runtime.interp.coroutine.Coroutine;
import org.cloverfield.runtime.interp.namespace.MissingCommands;
import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.runtime.operation.Loops;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.LabelledSequence;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.OnePass;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code sequence} that make and read one-pass sequences. */
@Safe
final class OnePassCommands {
  private OnePassCommands() {}

  /** A prefix is called as a delayed call is, out of sight of whoever happens to read. */
  private static UnaryOperator<Value> functionOf(Interp interp, ListValue prefix) {
    if (prefix.isEmpty()) {
      throw new ScriptError(
          "a sequence needs a command, and this one is empty", "CLOVER", "SEQUENCE", "COMMAND");
    }
    Scope scope = interp.scope();
    return element -> {
      Value[] words = new Value[prefix.size() + 1];
      prefix.copyTo(0, words, 0, prefix.size());
      words[prefix.size()] = element;
      return scope.runAtTop(words, "sequence's command");
    };
  }

  private static long countOf(long count) {
    if (count < 0) {
      throw new ScriptError(
          "bad count \"" + count + "\": must be 0 or more", "CLOVER", "CONTAINER", "COUNT");
    }
    return count;
  }

  @Builtin(
      name = "::clover::sequence from",
      usage = "command ?arg ...?",
      summary = "Makes a one-pass sequence of what a command yields.",
      example = "sequence contents [sequence from apply {{} {yield a; yield b}}] => a b")
  static Value from(Interp interp, Value command, Value... arguments) {
    Scope scope = interp.scope();
    Coroutine source =
        Coroutine.unnamed(interp, MissingCommands.splice(ListValue.of(command), arguments, 0));
    return new LabelledSequence() {
      @Override
      protected @Nullable Value compute() {
        return source.nextYield(scope);
      }
    };
  }

  @Builtin(
      name = "::clover::sequence map",
      usage = "container prefix",
      summary = "Makes a one-pass sequence of a command's result for each element.",
      example = "sequence contents [sequence map (a b) (string toupper)] => A B")
  static Value map(Interp interp, Value container, ListValue prefix) {
    OnePass source = Loops.inOnePass(container);
    UnaryOperator<Value> function = functionOf(interp, prefix);
    return new LabelledSequence() {
      @Override
      protected @Nullable Value compute() {
        Value element = source.next();
        return element == null ? null : function.apply(element);
      }
    };
  }

  @Builtin(
      name = "::clover::sequence filter",
      usage = "container prefix",
      summary = "Makes a one-pass sequence of the elements for which a command is true.",
      example = "sequence contents [sequence filter (1 a 2) (string is integer)] => 1 2")
  static Value filter(Interp interp, Value container, ListValue prefix) {
    OnePass source = Loops.inOnePass(container);
    UnaryOperator<Value> test = functionOf(interp, prefix);
    return new LabelledSequence() {
      @Override
      protected @Nullable Value compute() {
        Value element = source.next();
        while (element != null && !test.apply(element).asBoolean()) {
          element = source.next();
        }
        return element;
      }
    };
  }

  @Builtin(
      name = "::clover::sequence take",
      usage = "container count",
      summary = "Makes a one-pass sequence of the first elements.",
      example = "sequence contents [sequence take (a b c) 2] => a b",
      effect = Effect.ISOLATED)
  static Value take(Value container, long count) {
    OnePass source = Loops.inOnePass(container);
    return new LabelledSequence() {
      private long left = countOf(count);

      @Override
      protected @Nullable Value compute() {
        return left-- > 0 ? source.next() : null;
      }
    };
  }

  @Builtin(
      name = "::clover::sequence drop",
      usage = "container count",
      summary = "Makes a one-pass sequence of all but the first elements.",
      example = "sequence contents [sequence drop (a b c) 2] => c",
      effect = Effect.ISOLATED)
  static Value drop(Value container, long count) {
    OnePass source = Loops.inOnePass(container);
    return new LabelledSequence() {
      private long unwanted = countOf(count);

      @Override
      protected @Nullable Value compute() {
        for (long spent = 0; unwanted > 0 && source.next() != null; unwanted--) {
          spent = Checkpoint.spend(spent, 1);
        }
        return source.next();
      }
    };
  }

  @Builtin(
      name = "::clover::sequence next",
      usage = "sequence varName",
      summary = "Stores the next element and gives 1, or gives 0 at the end.",
      example = "sequence next [sequence drop (a b c) 1] x; set x => b",
      roles = "VALUE WRITE")
  static boolean next(Interp interp, Value value, Value name) {
    if (!(Indirect.unwrap(value) instanceof OnePass sequence)) {
      throw new ScriptError(
          "expected a one-pass sequence: make one of any container with sequence drop $c 0",
          "CLOVER",
          "CONTAINER",
          "KIND");
    }
    Value element = sequence.next();
    if (element != null) {
      interp.variable(name).set(element);
    }
    return element != null;
  }

  @Builtin(
      name = "::clover::sequence contents",
      usage = "sequence",
      summary = "Reads all that is left, as a list.",
      example = "sequence contents [sequence take (a b c) 1] => a")
  static ListValue contents(Value container) {
    OnePass source = Loops.inOnePass(container);
    ListValue.Builder all = new ListValue.Builder();
    long spent = 0;
    for (Value element = source.next(); element != null; element = source.next()) {
      all.add(element);
      spent = Checkpoint.spend(spent, 1);
    }
    return all.build();
  }
}
