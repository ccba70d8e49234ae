package org.cloverfield.stdlib.thread;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The {@code tsv} commands on a list of pairs, where the key {@code a.b} is {@code b} in {@code a}.
 */
final class KeyedLists {
  private KeyedLists() {}

  static Map<String, Access.Method> methods() {
    return Map.of(
        "keyldel", new Access.Method("key ?key ...?", 1, Definer.ANY, KeyedLists::delete),
        "keylget", new Access.Method("?key? ?var?", 0, 2, KeyedLists::get),
        "keylkeys", new Access.Method("?key?", 0, 1, KeyedLists::keys),
        "keylset", new Access.Method("key value ?key value ...?", 2, Definer.ANY, KeyedLists::set));
  }

  private static Map<String, String> fields(String list) {
    Map<String, String> fields = new LinkedHashMap<>();
    for (Value entry : Text.of(list).asList()) {
      if (entry.asList().size() != 2) {
        throw new ScriptError(
            "keyed list entry must be a two element list, found \"" + entry + "\"");
      }
      fields.put(entry.asList().get(0).toString(), entry.asList().get(1).toString());
    }
    return fields;
  }

  private static @Nullable String find(String list, String key) {
    String found = list;
    for (String part : key.split("\\.", -1)) {
      found = found == null ? null : fields(found).get(part);
    }
    return found;
  }

  private static String require(String list, String key) {
    if (find(list, key) instanceof String found) {
      return found;
    }
    throw new ScriptError("key \"" + key + "\" not found");
  }

  /** A null value removes the field, and any that is left empty around it. */
  private static String with(String list, String key, @Nullable String value) {
    Map<String, String> fields = fields(list);
    String[] parts = key.split("\\.", 2);
    String own =
        parts.length == 1 ? value : with(fields.getOrDefault(parts[0], ""), parts[1], value);
    if (own == null || (value == null && own.isEmpty())) {
      fields.remove(parts[0]);
    } else {
      fields.put(parts[0], own);
    }
    ListValue.Builder pairs = new ListValue.Builder();
    fields.forEach((name, content) -> pairs.add(ListValue.ofStrings(name, content)));
    return pairs.build().toString();
  }

  private static Value get(Access access) {
    if (access.count() == 0) {
      return keys(access);
    }
    String list = access.element().string();
    String key = access.argument(0).toString();
    if (access.count() == 1) {
      return Text.of(require(list, key));
    }
    String found = find(list, key);
    if (found != null && !access.argument(1).isEmpty()) {
      access.interp().variable(access.argument(1)).set(Text.of(found));
    }
    return Int.of(found != null);
  }

  private static Value keys(Access access) {
    String list = access.element().string();
    String inner = access.count() == 0 ? list : require(list, access.argument(0).toString());
    return ListValue.ofStrings(List.copyOf(fields(inner).keySet()));
  }

  private static Value set(Access access) {
    if (access.count() % 2 != 0) {
      throw Usage.wrongArguments(access.words(), access.start(), "key value ?key value ...?");
    }
    String list = access.exists() ? access.element().string() : "";
    for (int i = 0; i < access.count(); i += 2) {
      list = with(list, access.argument(i).toString(), access.argument(i + 1).toString());
    }
    access.obtain().set(list);
    return Text.EMPTY;
  }

  private static Value delete(Access access) {
    String list = access.element().string();
    for (String key : access.strings(0)) {
      require(list, key);
      list = with(list, key, null);
    }
    access.element().set(list);
    return Text.EMPTY;
  }
}
