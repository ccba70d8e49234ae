package org.cloverfield.stdlib.introspection;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Annotated;
import org.cloverfield.runtime.value.BigInt;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.Delayed;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Foreign;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.Real;
import org.cloverfield.runtime.value.Reference;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** Says how a value is held, in the form of sentence that libraries match in Tcl's answer. */
final class Representation {
  private static final int LONGEST_SHOWN = 16;
  private static final String ELLIPSIS = "...";

  private Representation() {}

  @Safe
  @Builtin(name = "::tcl::unsupported::representation", usage = "value")
  static String describe(Value value) {
    Text text = textIfHeld(value);
    return "value is a "
        + kind(value)
        + " with no refcount, "
        + (text == null ? "no string representation" : "string representation " + excerpt(text));
  }

  /** What the value was made as. The views that it has been asked for since do not change that. */
  private static String kind(Value value) {
    return switch (value) {
      case Int _ -> "int";
      case BigInt _ -> "bignum";
      case Real _ -> "double";
      case ListValue _ -> "list";
      case DictValue _ -> "dict";
      case Text text -> text.isBytes() ? "bytearray" : "pure string";
      case Null _ -> "null";
      case Reference _ -> "reference";
      case Delayed _ -> "delayed call";
      case Container _ -> "container";
      case Annotated _ -> "value that has metadata";
      case Foreign _ -> "foreign object";
      case Internal _ -> "private value";
    };
  }

  private static @Nullable Text textIfHeld(Value value) {
    if (value instanceof Aggregate aggregate) {
      return aggregate.isPrinted() ? aggregate.asText() : null;
    }
    return value instanceof Text text && !text.isBytes() ? text : null;
  }

  private static String excerpt(Text text) {
    return text.length() <= LONGEST_SHOWN
        ? "\"" + text + "\""
        : "\"" + text.range(0, LONGEST_SHOWN - ELLIPSIS.length()) + ELLIPSIS + "\"";
  }
}
