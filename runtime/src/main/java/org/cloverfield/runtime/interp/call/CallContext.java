package org.cloverfield.runtime.interp.call;

import java.util.List;
import org.cloverfield.runtime.interp.namespace.Namespace;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Place;

/** The kind of thing that a {@link Lambda} is being called as: a procedure, a method, and so on. */
public interface CallContext {
  /** Where the body runs. */
  Namespace namespace();

  /** What an error trace calls it, such as {@code procedure "f"}. */
  String describe(ListValue words);

  /**
   * The variables that the body starts with as links, unless a parameter has the name. A body
   * depends on the list's identity.
   */
  default List<Value> linkedNames() {
    return List.of();
  }

  /** Makes the links of a new frame. Each of the {@link #linkedNames} has a slot there, or -1. */
  default void link(Frame frame, int[] slots) {
    for (int i = 0; i < slots.length; i++) {
      if (slots[i] >= 0) {
        frame.link(slots[i], linked(i), Dialect.CLF);
      }
    }
  }

  /** What one of the {@link #linkedNames} stands for. */
  default Place linked(int index) {
    throw new IndexOutOfBoundsException(index);
  }

  /** Hears of a {@code break} or {@code continue} that ends the body. False makes it an error. */
  default boolean takesLoopEnding(int code) {
    return false;
  }

  /** The error for the wrong number of arguments, where the first {@code skip} words are none. */
  default ScriptError wrongArguments(Value[] words, int skip, String usage) {
    return Usage.wrongArguments(words, skip, usage);
  }

  /** Adds what {@code info frame} says of it, such as {@code proc ::f}. */
  default DictValue identify(DictValue info, ListValue words) {
    return info;
  }
}
