package org.cloverfield.stdlib.containers;

import static org.cloverfield.runtime.interp.call.Effect.ISOLATED;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Indirect;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;

/** Reads, writes and counts in any container. What is no container or dict is read as a list. */
@Safe
final class Access {
  private static final int VALUE_IN_ERRORS = 50;

  private Access() {}

  @Builtin(
      name = "::clover::count",
      usage = "container",
      summary = "Counts a container's elements or keys.",
      example = "count [dict create a 1 b 2] => 2",
      effect = ISOLATED)
  static long count(Value value) {
    return Selectors.count(value);
  }

  @Builtin(
      name = "::clover::getx",
      usage = "container key ?key ...?",
      summary = "Reads from nested containers.",
      example = "getx [dict create a (x y)] a 1 => y",
      effect = ISOLATED)
  static Value getx(Value container, Value key, Value... more) {
    Value element = element(container, key);
    for (Value next : more) {
      element = element(element, next);
    }
    return element;
  }

  @Builtin(
      name = "::clover::setx",
      usage = "container key ?key ...? value",
      summary = "Changes a vector, map or struct in place.",
      example = "set v [vector create a b]; setx $v 0 z; vector contents $v => z b",
      effect = ISOLATED)
  static void setx(Value container, Value key, Value[] more, Value value) {
    Value innermost = container;
    Value lastKey = key;
    for (Value next : more) {
      innermost = element(innermost, lastKey);
      lastKey = next;
    }
    Value whole = Indirect.unwrap(innermost);
    if (!(whole instanceof Container target)) {
      throw readOnly(whole.resolve() instanceof DictValue ? "dicts" : "lists");
    }
    target.store(lastKey, value);
  }

  private static Value element(Value value, Value key) {
    Value whole = Indirect.unwrap(value);
    boolean keyed =
        whole instanceof DictValue || (whole instanceof Container container && container.isKeyed());
    return keyed ? Selectors.key(whole, key) : Selectors.position(whole, key);
  }

  static ScriptError readOnly(String kinds) {
    return new ScriptError(kinds + " are read-only", "CLOVER", "CONTAINER", "READONLY");
  }

  /** The container that a value is or leads to, which must be of one kind. */
  static <T extends Container> T expect(Class<T> kind, String noun, Value value) {
    Value whole = Indirect.unwrap(value);
    if (kind.isInstance(whole)) {
      return kind.cast(whole);
    }
    throw new ScriptError(
        "expected a "
            + noun
            + " but got "
            + describe(whole)
            + ": make one with "
            + noun
            + " create",
        "CLOVER",
        "CONTAINER",
        "KIND");
  }

  private static String describe(Value value) {
    return switch (value) {
      case Null _ -> "null";
      case Vector _ -> "a vector";
      case MutableMap _ -> "a map";
      case Struct _ -> "a struct";
      case Sequence _ -> "a sequence";
      default -> "\"" + ScriptError.abbreviate(value.toString(), VALUE_IN_ERRORS) + "\"";
    };
  }
}
