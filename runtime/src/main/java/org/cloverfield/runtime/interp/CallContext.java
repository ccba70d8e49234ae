package org.cloverfield.runtime.interp;

import java.util.List;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Value;

/** The kind of thing that a {@link Lambda} is being called as: a procedure, a method, and so on. */
public interface CallContext {
  /** What an error trace calls it, such as {@code procedure "f"}. */
  String describe(ListValue words);

  /** Runs once the parameters are bound, to link any variables that the body starts with. */
  default void prepare(Frame frame) {}

  /** The names that mean the namespace's variables in the body, even where it has no slot. */
  default List<Value> linkedNames() {
    return List.of();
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
