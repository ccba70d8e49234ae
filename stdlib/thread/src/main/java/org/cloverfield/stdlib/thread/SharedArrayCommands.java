package org.cloverfield.stdlib.thread;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Usage;
import org.cloverfield.runtime.operation.Glob;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.loading.PackageCommand;

/** The {@code tsv} commands on whole arrays and on plain elements. */
final class SharedArrayCommands {
  private static final String ON_ELEMENT = "array key ?args?";
  private static final Map<String, Access.Method> METHODS = methods();

  private SharedArrayCommands() {}

  private static Map<String, Access.Method> methods() {
    Map<String, Access.Method> all = new HashMap<>();
    all.put("get", new Access.Method("?var?", 0, 1, it -> fetch(it, it::element)));
    all.put(
        "pop",
        new Access.Method("?var?", 0, 1, it -> fetch(it, () -> it.array().remove(it.key()))));
    all.put("set", new Access.Method("?value?", 0, 1, SharedArrayCommands::set));
    all.put("exists", new Access.Method("", 0, 0, it -> Int.of(it.exists())));
    all.put("incr", new Access.Method("?count?", 0, 1, SharedArrayCommands::increment));
    all.put("move", new Access.Method("newKey", 1, 1, SharedArrayCommands::move));
    all.put(
        "append",
        new Access.Method(
            "value ?value ...?",
            1,
            Definer.ANY,
            it -> it.obtain().append(ScriptThread.of(it.interp()), it.strings(0))));
    all.putAll(SharedLists.methods());
    all.putAll(KeyedLists.methods());
    return Map.copyOf(all);
  }

  static void install(Definer tsv) {
    METHODS.forEach(
        (name, method) ->
            tsv.define(
                name,
                ON_ELEMENT,
                2,
                Definer.ANY,
                (interp, words) ->
                    method.call(interp, words[1].toString(), words[2].toString(), words, 3)));
    tsv.define("object", ON_ELEMENT, 2, 3, SharedArrayCommands::object);
    tsv.define("var", ON_ELEMENT, 2, 3, SharedArrayCommands::object);
    tsv.define("names", "?pattern?", 0, 1, SharedArrayCommands::names);
    tsv.define("unset", "array ?key ...?", 1, Definer.ANY, SharedArrayCommands::unset);
    tsv.define("lock", "array arg ?arg...?", 2, Definer.ANY, SharedArrayCommands::lock);
    tsv.define("array", "option array", 2, Definer.ANY, SharedArrayCommands::array);
    tsv.define("handlers", "", 0, 0, (_, _) -> ListValue.EMPTY);
  }

  private static Value fetch(Access access, Supplier<SharedValue> element) {
    if (access.count() == 0) {
      return element.get().value();
    }
    boolean found = access.exists();
    if (found) {
      access.interp().variable(access.argument(0)).set(element.get().value());
    }
    return Int.of(found);
  }

  private static Value set(Access access) {
    if (access.count() == 0) {
      return access.element().value();
    }
    access.obtain().set(access.argument(0).toString());
    return access.argument(0);
  }

  private static Value increment(Access access) {
    long step = access.count() == 0 ? 1 : access.argument(0).asLong();
    long sum = step + (access.exists() ? access.element().value().asLong() : 0);
    access.obtain().set(Long.toString(sum));
    return Int.of(sum);
  }

  private static Value move(Access access) {
    String target = access.argument(0).toString();
    access.element();
    if (!target.equals(access.key()) && access.array().view().containsKey(target)) {
      throw new ScriptError("key \"" + target + "\" exists");
    }
    access.array().obtain().put(target, access.array().remove(access.key()));
    return Text.EMPTY;
  }

  private static Value object(Interp interp, Value[] words) {
    String array = words[1].toString();
    String key = words[2].toString();
    Function<Access, Value> create =
        it -> {
          if (!it.exists()) {
            it.obtain().set(it.count() == 0 ? "" : it.argument(0).toString());
          }
          return Text.EMPTY;
        };
    new Access.Method("", 0, 1, create).call(interp, array, key, words, 3);
    String name = Registry.of(interp).newHandle("");
    BiFunction<Interp, Value[], Value> body =
        (caller, given) -> {
          if (METHODS.get(given[1].toString()) instanceof Access.Method method) {
            return method.call(caller, array, key, given, 2);
          }
          throw new ScriptError("invalid command name \"" + given[1] + "\"");
        };
    interp.global().define(name, new PackageCommand("args", 1, Definer.ANY, body));
    return Text.of("::" + name);
  }

  private static boolean fits(String name, Value[] words, int pattern) {
    return words.length <= pattern || Glob.matches(words[pattern].toString(), name);
  }

  private static Value names(Interp interp, Value[] words) {
    return ListValue.ofStrings(
        Registry.of(interp).arrays.entrySet().stream()
            .filter(it -> it.getValue().exists() && fits(it.getKey(), words, 1))
            .map(Map.Entry::getKey)
            .toList());
  }

  private static Value unset(Interp interp, Value[] words) {
    return SharedArray.using(
        interp,
        words[1].toString(),
        array -> {
          if (words.length == 2) {
            array.delete();
          }
          for (int i = 2; i < words.length; i++) {
            array.remove(words[i].toString());
          }
          return Text.EMPTY;
        });
  }

  private static Value lock(Interp interp, Value[] words) {
    return SharedArray.using(
        interp,
        words[1].toString(),
        array -> {
          array.obtain();
          return LockCommands.evaluate(interp, words, 2);
        });
  }

  private static Value array(Interp interp, Value[] words) {
    String[] options = "set reset get names size exists isbound bind unbind".split(" ", -1);
    String option = Usage.option(words[1], "option", options);
    return SharedArray.using(
        interp,
        words[2].toString(),
        array ->
            switch (option) {
              case "set", "reset" -> fill(array, words, option.equals("reset"));
              case "get", "names" -> list(array, words, option.equals("get"));
              case "size" -> Int.of(array.view().size());
              case "exists" -> Int.of(array.exists());
              case "isbound" -> Int.ZERO;
              case "bind" -> throw new ScriptError("there is no handler for persistent storage");
              default -> throw new ScriptError("shared variable is not bound");
            });
  }

  private static Value fill(SharedArray array, Value[] words, boolean clears) {
    Value[] pairs =
        words.length == 4
            ? words[3].asList().toArray()
            : Arrays.copyOfRange(words, 3, words.length);
    if (pairs.length % 2 != 0) {
      throw new ScriptError("list must have an even number of elements");
    }
    Map<String, SharedValue> elements = array.obtain();
    if (clears) {
      elements.clear();
    }
    for (int i = 0; i < pairs.length; i += 2) {
      elements.put(pairs[i].toString(), new SharedValue(pairs[i + 1].toString()));
    }
    return Text.EMPTY;
  }

  private static Value list(SharedArray array, Value[] words, boolean withValues) {
    ListValue.Builder list = new ListValue.Builder();
    array
        .view()
        .forEach(
            (key, value) -> {
              if (fits(key, words, 3)) {
                list.add(key);
                if (withValues) {
                  list.add(value.string());
                }
              }
            });
    return list.build();
  }
}
