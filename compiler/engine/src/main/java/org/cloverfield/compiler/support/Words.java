package org.cloverfield.compiler.support;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Namespace;
import org.cloverfield.runtime.interp.Scope;
import org.cloverfield.runtime.operation.Lists;
import org.cloverfield.runtime.operation.Strings;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Delayed;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Builds the values of words, and does small jobs for lowered commands. */
public final class Words {
  private Words() {}

  /** A scope as an operand. */
  public static final class Home extends Internal {
    private final Scope scope;

    public Home(Scope scope) {
      this.scope = scope;
    }
  }

  public static Value list(Value[] elements, Dialect dialect) {
    return ListValue.of(elements).builtIn(dialect);
  }

  /** An update: the list with the elements of another after it. */
  public static Value appendAll(@Nullable Value list, Value more) {
    return (list == null ? ListValue.EMPTY : list.asList()).appendAll(more.asList());
  }

  /** The result of an update, printing in the dialect of the code that made it. */
  public static Value built(Value value, Dialect dialect) {
    return value instanceof Aggregate aggregate ? aggregate.builtIn(dialect) : value;
  }

  /** What {@code lassign} leaves over. */
  public static Value rest(Value list, Value taken, Dialect dialect) {
    return list.asList().range(taken.asInt(), ListValue.MAX_SIZE).builtIn(dialect);
  }

  /** A quoted word in Cloverfield, which is the text of its value as it is now. */
  public static Value snapshot(Value value) {
    return value instanceof Numeric ? value : value.asText().range(0, Text.MAX_LENGTH);
  }

  /** An index such as {@code $i+1}, with no text made if the base is a plain integer. */
  public static Value offsetIndex(Value base, Value suffix) {
    if (base instanceof Int start && start.value == (int) start.value) {
      return Int.of(start.value + suffix.asLong());
    }
    return Strings.join(base, suffix);
  }

  public static Value delay(Home home, Value words, Namespace namespace) {
    Scope scope =
        home.scope.namespace() == namespace ? home.scope : namespace.scope(home.scope.dialect());
    return new Delayed(scope, words.asList().toArray());
  }

  public static Value nameOf(Namespace namespace) {
    return namespace.fullNameValue();
  }

  public static boolean truth(Value value) {
    return value instanceof Int number ? number.value != 0 : value.asBoolean();
  }

  public static boolean differ(Value left, Value right) {
    return !left.sameText(right);
  }

  public static boolean hasText(Value value) {
    return !value.isEmpty();
  }

  public static boolean lacks(Value element, Value list) {
    return !Lists.contains(element, list);
  }

  public static Value evaluate(Value script, Interp interp) {
    return interp.evaluate(script);
  }

  public static Value expression(Value text, Interp interp) {
    return interp.expression(text);
  }

  public static void tailcall(Value command, Interp interp) {
    interp.scheduleTailcall(command.asList().toArray());
  }

  /** Joins two parts, but keeps a list or dict as it is if nothing follows it. */
  public static Value joinOrKeep(Value first, Value second) {
    return first instanceof Aggregate && second.isEmpty() ? first : Strings.join(first, second);
  }

  /** Whether there was no value to read, in a variable or under a key. */
  public static boolean isAbsent(@Nullable Value value) {
    return value == null;
  }
}
