package org.cloverfield.stdlib.dict;

import static org.cloverfield.runtime.interp.call.Effect.PURE;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Call;
import org.cloverfield.runtime.declare.NeverYields;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.operation.Dicts;
import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.KeyTable;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Variable;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code dict} that run no script. */
@Safe
@NeverYields
final class DictCommands {
  private static final String WITH_DEFAULT = "dictionary ?key ...? key default";

  private DictCommands() {}

  @Builtin(
      name = "dict create",
      usage = "?key value ...?",
      summary = "Makes a dict.",
      example = "dict create a 1 b 2 => a 1 b 2",
      effect = PURE)
  static DictValue create(Call call, Value... pairs) {
    if (pairs.length % 2 != 0) {
      throw call.wrongArguments();
    }
    KeyTable table = new KeyTable(pairs.length / 2);
    for (int i = 0; i < pairs.length; i += 2) {
      table.put(pairs[i], pairs[i + 1]);
    }
    return DictValue.of(table);
  }

  @Builtin(
      name = "dict get",
      usage = "dictionary ?key ...?",
      summary = "Gives the value at a path of keys.",
      example = "dict get {a {x 1}} a x => 1",
      effect = PURE)
  static Value get(Value dict, Value... keys) {
    Value value = keys.length == 0 ? dict.asDict().asList() : dict;
    for (Value key : keys) {
      value = Selectors.key(value, key);
    }
    return value;
  }

  @Builtin(
      name = "dict getdef",
      usage = WITH_DEFAULT,
      summary = "Gives the value at a path of keys, or a default.",
      example = "dict getdef {a 1} b 0 => 0",
      effect = PURE,
      unlisted = true)
  @Builtin(
      name = "dict getwithdefault",
      usage = WITH_DEFAULT,
      summary = "Gives the value at a path of keys, or a default.",
      example = "dict getwithdefault {a 1} b 0 => 0",
      effect = PURE,
      unlisted = true)
  static Value getWithDefault(Value dict, Value[] path, Value key, Value fallback) {
    Value value = dict;
    for (int i = 0; i <= path.length && value != null; i++) {
      value = Selectors.keyOrNull(value, i < path.length ? path[i] : key);
    }
    return value == null ? fallback : value;
  }

  @Builtin(
      name = "dict exists",
      usage = "dictionary key ?key ...?",
      summary = "Tests for a key.",
      example = "dict exists {a {x 1}} a y => 0",
      effect = PURE)
  static boolean exists(Value dict, Value[] path, Value key) {
    Value inner = dict;
    for (Value step : path) {
      inner = Dicts.find(inner, step);
    }
    return Dicts.exists(inner, key);
  }

  @Builtin(
      name = "dict size",
      usage = "dictionary",
      summary = "Counts the keys.",
      example = "dict size {a 1 b 2} => 2",
      effect = PURE,
      roles = "LIST TEXT*")
  static long size(Value dict) {
    return Dicts.size(dict);
  }

  @Builtin(
      name = "dict info",
      usage = "dictionary",
      summary = "Describes the dict's table.",
      example = "puts [dict info {a 1}]",
      effect = PURE)
  static String info(DictValue dict) {
    return dict.size() + " entries in table, kept in order of insertion";
  }

  @Builtin(
      name = "dict keys",
      usage = "dictionary ?pattern?",
      summary = "Lists the keys, or those that match.",
      example = "dict keys {a 1 b 2} => a b",
      effect = PURE,
      roles = "LIST TEXT*")
  static ListValue keys(DictValue dict, @Nullable String pattern) {
    if (pattern != null && Glob.isLiteral(pattern)) {
      return dict.get(pattern) == null ? ListValue.EMPTY : ListValue.ofStrings(pattern);
    }
    return column(dict, 0, pattern);
  }

  @Builtin(
      name = "dict values",
      usage = "dictionary ?pattern?",
      summary = "Lists the values, or those that match.",
      example = "dict values {a 1 b 2} => 1 2",
      effect = PURE,
      roles = "LIST TEXT*")
  static ListValue values(DictValue dict, @Nullable String pattern) {
    return column(dict, 1, pattern);
  }

  private static ListValue column(DictValue dict, int first, @Nullable String pattern) {
    Value[] pairs = dict.toArray();
    ListValue.Builder column = new ListValue.Builder(pattern == null ? dict.size() : 0);
    for (int i = first; i < pairs.length; i += 2) {
      if (pattern == null || Glob.matches(pattern, pairs[i].toString())) {
        column.add(pairs[i]);
      }
    }
    return column.build();
  }

  @Builtin(
      name = "dict replace",
      usage = "dictionary ?key value ...?",
      summary = "Gives a dict with keys added or changed.",
      example = "dict replace {a 1 b 2} a 9 => a 9 b 2",
      effect = PURE)
  static DictValue replace(Call call, Value dict, Value... pairs) {
    if (pairs.length % 2 != 0) {
      throw call.wrongArguments();
    }
    return putAll(dict.asDict(), pairs);
  }

  private static DictValue putAll(DictValue dict, Value[] pairs) {
    DictValue result = dict;
    for (int i = 0; i < pairs.length; i += 2) {
      result = result.put(pairs[i], pairs[i + 1]);
    }
    return result;
  }

  @Builtin(
      name = "dict remove",
      usage = "dictionary ?key ...?",
      summary = "Gives a dict without some keys.",
      example = "dict remove {a 1 b 2} a => b 2",
      effect = PURE)
  static DictValue remove(DictValue dict, Value... keys) {
    DictValue result = dict;
    for (Value key : keys) {
      result = result.remove(key);
    }
    return result;
  }

  @Builtin(
      name = "dict merge",
      usage = "?dictionary ...?",
      summary = "Combines dicts; the last value of a key wins.",
      example = "dict merge {a 1 b 2} {b 3} => a 1 b 3",
      effect = PURE)
  static Value merge(Interp interp, Value... dicts) {
    if (dicts.length == 0) {
      return DictValue.EMPTY;
    }
    DictValue merged = dicts[0].asDict();
    boolean changed = false;
    for (int i = 1; i < dicts.length; i++) {
      Value[] pairs = dicts[i].asDict().toArray();
      changed |= pairs.length > 0;
      merged = putAll(merged, pairs);
    }
    // Tcl keeps the spelling of a dict that nothing was merged into.
    return changed || interp.dialect() == Dialect.CLF
        ? merged.builtIn(interp.dialect())
        : dicts[0].resolve();
  }

  @Builtin(
      name = "dict set",
      usage = "dictVarName key ?key ...? value",
      summary = "Stores a value at a path of keys.",
      example = "dict set d a x 1 => a {x 1}",
      roles = "WRITE VALUE*")
  static Value set(Call call, Variable variable, Value[] keys, Value value) {
    if (keys.length == 0) {
      throw call.wrongArguments();
    }
    Value dict = Dicts.setPath(variable.getOrNull(), keys, value);
    return store(variable, Dicts.builtAlong(dict, keys, keys.length - 1, variable.dialect()));
  }

  @Builtin(
      name = "dict unset",
      usage = "dictVarName key ?key ...?",
      summary = "Removes the key at the end of a path.",
      example = "set d {a 1 b 2}; dict unset d a => b 2",
      roles = "WRITE VALUE*")
  static Value unset(Call call, Variable variable, Value... keys) {
    if (keys.length == 0) {
      throw call.wrongArguments();
    }
    return store(variable, Dicts.unsetPath(variable.getOrNull(), keys));
  }

  @Builtin(
      name = "dict incr",
      usage = "dictVarName key ?increment?",
      summary = "Adds an integer to a key's value.",
      example = "set d {a 1}; dict incr d a 2 => a 3",
      roles = "WRITE VALUE*")
  static Value incr(Variable variable, Value key, @Nullable Value amount) {
    return store(
        variable, Dicts.incr(variable.getOrNull(), key, amount == null ? Int.ONE : amount));
  }

  @Builtin(
      name = "dict lappend",
      usage = "dictVarName key ?value ...?",
      summary = "Adds elements to a key's list.",
      example = "set d {a x}; dict lappend d a y => a {x y}",
      roles = "WRITE VALUE*")
  static Value lappend(Variable variable, Value key, Value... elements) {
    Value dict = variable.getOrNull();
    for (Value element : elements) {
      dict = Dicts.lappend(dict, key, element);
    }
    Value[] path = {key};
    return store(variable, Dicts.builtAlong(withKey(dict, key), path, 1, variable.dialect()));
  }

  @Builtin(
      name = "dict append",
      usage = "dictVarName key ?value ...?",
      summary = "Adds text to a key's value.",
      example = "set d {a x}; dict append d a y => a xy",
      roles = "WRITE VALUE*")
  static Value append(Variable variable, Value key, Value... tails) {
    Value dict = variable.getOrNull();
    for (Value tail : tails) {
      dict = Dicts.append(dict, key, tail);
    }
    return store(variable, withKey(dict, key));
  }

  /** The dict, in which the key is empty if it was missing. */
  private static Value withKey(@Nullable Value dict, Value key) {
    return dict != null && dict.asDict().get(key) != null ? dict : Dicts.set(dict, key, Text.EMPTY);
  }

  static Value store(Variable variable, Value dict) {
    return variable.set(dict.asDict().builtIn(variable.dialect()));
  }
}
