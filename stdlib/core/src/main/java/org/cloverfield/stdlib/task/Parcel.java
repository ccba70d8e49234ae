package org.cloverfield.stdlib.task;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Annotated;
import org.cloverfield.runtime.value.BigInt;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.Delayed;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.Reference;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.containers.Sequence;
import org.jspecify.annotations.Nullable;

/**
 * A value on its way between threads. Reading a value may write to it, so none is ever shared: a
 * parcel is an immutable copy, from which each receiver builds a value of its own.
 *
 * <p>The copy is a program for a stack, so that depth needs no recursion. Strings, numbers and
 * handles push themselves. A {@link Join} replaces the top values by one that holds them, and an
 * {@link Again} pushes what an earlier join made, which keeps shared parts shared.
 */
public final class Parcel {
  private enum Form {
    LIST,
    DICT,
    ANNOTATED,
    SEQUENCE,
    RESULT
  }

  private record Join(Form form, int count, Dialect dialect) {}

  private record Again(int join) {}

  /** Its origin keeps the file, line and dialect, and has no home. */
  private record Literal(String text, Origin origin) {}

  /** A value whose parts have been queued, and how to join them. */
  private record Closing(Value whole, Join join) {}

  /** Marks a value that has not been joined yet. */
  private static final Again OPEN = new Again(-1);

  private static final Origin.Home NO_HOME =
      _ -> {
        throw new IllegalStateException("a parcel runs nothing");
      };

  private final Object[] steps;

  private Parcel(Object[] steps) {
    this.steps = steps;
  }

  /** Copies a value, or throws an error that calls it {@code what}, such as {@code argument 2}. */
  public static Parcel of(Value value, String what) {
    if (leaf(value) instanceof Object only) {
      return new Parcel(new Object[] {only});
    }
    List<Object> steps = new ArrayList<>();
    Map<Value, Again> joined = new IdentityHashMap<>(2);
    int joins = 0;
    Deque<Object> pending = new ArrayDeque<>(2);
    pending.push(value);
    while (!pending.isEmpty()) {
      Object next = pending.pop();
      if (next instanceof Closing closing) {
        joined.put(closing.whole(), new Again(joins++));
        steps.add(closing.join());
      } else {
        Value part = (Value) next;
        Object step = leaf(part);
        step = step != null ? step : joined.get(part);
        if (step == OPEN) {
          throw refusal(what, "holds itself, through a delayed call");
        } else if (step != null) {
          steps.add(step);
        } else if (open(part, pending)) {
          joined.put(part, OPEN);
        } else {
          throw refusal(what, (part == value ? "is " : "holds ") + describe(part, part == value));
        }
      }
    }
    return new Parcel(steps.toArray());
  }

  /** As {@link #of}, but null for a value that cannot cross. */
  public static @Nullable Parcel orNull(Value value) {
    try {
      return of(value, "it");
    } catch (ScriptError refused) {
      return null;
    }
  }

  private static @Nullable Object leaf(Value value) {
    return switch (value) {
      case Int _, Real _, Null _, Task _, Mailbox _ -> value;
      case BigInt big -> big.toBigInteger();
      case Text text when text.isBytes() -> text.asBytes(); // Never written to.
      case Text text ->
          text.origin() instanceof Origin origin
              ? new Literal(text.toString(), origin.movedTo(origin.dialect(), NO_HOME))
              : text.toString();
      default -> null;
    };
  }

  /** Queues the parts of a value, or says that it cannot cross. */
  private static boolean open(Value value, Deque<Object> pending) {
    switch (value) {
      case ListValue list -> queue(value, Form.LIST, list.dialect(), list.toArray(), pending);
      case DictValue dict -> queue(value, Form.DICT, dict.dialect(), dict.toArray(), pending);
      case Sequence sequence ->
          queue(value, Form.SEQUENCE, Dialect.CLF, sequence.parts().toArray(), pending);
      case Annotated _ -> {
        Value[] parts = {Annotated.metadataOf(value), Annotated.strip(value)};
        queue(value, Form.ANNOTATED, Dialect.CLF, parts, pending);
      }
      case Delayed call when call.result() instanceof Value result ->
          queue(value, Form.RESULT, Dialect.CLF, new Value[] {result}, pending);
      default -> {
        return false;
      }
    }
    return true;
  }

  private static void queue(
      Value whole, Form form, Dialect dialect, Value[] parts, Deque<Object> pending) {
    pending.push(new Closing(whole, new Join(form, parts.length, dialect)));
    for (int i = parts.length - 1; i >= 0; i--) {
      pending.push(parts[i]);
    }
  }

  private static String describe(Value culprit, boolean whole) {
    return switch (culprit) {
      case Reference _ ->
          whole ? "a reference" : "a reference (as a closure does to its variables)";
      case Delayed _ -> "a delayed call that has not run";
      case Container container -> "a mutable " + container.noun();
      default -> "the object " + culprit;
    };
  }

  private static ScriptError refusal(String what, String reason) {
    return new ScriptError(
        what + " cannot cross between tasks: it " + reason, "CLOVER", "TASK", "MUTABLE");
  }

  /** Builds the value for an interpreter, on that one's thread. */
  public Value open(Interp interp) {
    List<Value> stack = new ArrayList<>();
    List<Value> joined = new ArrayList<>();
    for (Object step : steps) {
      Value value =
          switch (step) {
            case Value same -> same;
            case String text -> Text.of(text);
            case Literal(String text, Origin origin) ->
                Text.literal(
                    text,
                    origin.movedTo(origin.dialect(), interp.global().scope(origin.dialect())));
            case BigInteger big -> BigInt.of(big);
            case byte[] bytes -> Text.ofBytes(bytes);
            case Again again -> joined.get(again.join());
            default -> {
              joined.add(join((Join) step, stack));
              yield joined.getLast();
            }
          };
      stack.add(value);
    }
    return stack.getFirst();
  }

  private static Value join(Join join, List<Value> stack) {
    List<Value> top = stack.subList(stack.size() - join.count(), stack.size());
    Value[] parts = top.toArray(new Value[0]);
    top.clear();
    return switch (join.form()) {
      case LIST -> ListValue.of(parts).builtIn(join.dialect());
      case DICT -> ListValue.of(parts).builtIn(join.dialect()).asDict();
      case ANNOTATED -> Annotated.of(parts[0], parts[1]);
      case SEQUENCE -> Sequence.ofParts(parts);
      case RESULT -> parts[0];
    };
  }
}
