package org.cloverfield.stdlib.arrays;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.NumberSyntax;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;

/** An interpreter's array searches. Adding or removing an element ends those of its array. */
@Safe
final class Searches {
  private static final class Search {
    final long number;
    final long changes;
    final List<Value> keys = new ArrayList<>();
    int position;

    Search(long number, long changes) {
      this.number = number;
      this.changes = changes;
    }

    boolean hasMore(VarTable table) {
      for (; position < keys.size(); position++) {
        Var element = table.get(keys.get(position));
        if (element != null && element.isDefined()) {
          return true;
        }
      }
      return false;
    }
  }

  private final Map<VarTable, List<Search>> byArray = new WeakHashMap<>();

  private Searches() {}

  private static List<Search> running(Interp interp, VarTable table) {
    List<Search> searches =
        interp
            .service(Searches.class, _ -> new Searches())
            .byArray
            .computeIfAbsent(table, _ -> new ArrayList<>());
    searches.removeIf(search -> search.changes != table.changes());
    return searches;
  }

  @Builtin(
      name = "array startsearch",
      usage = "arrayName",
      summary = "Starts a walk over the keys.",
      example = "set a(x) 1; array startsearch a => s-1-a")
  static String start(Interp interp, Value name) {
    VarTable table = ArrayCommands.requireElements(interp, name);
    List<Search> searches = running(interp, table);
    Search search =
        new Search(searches.isEmpty() ? 1 : searches.getLast().number + 1, table.changes());
    for (Var element : HashOrder.of(table, interp.dialect())) {
      search.keys.add(element.name());
    }
    searches.add(search);
    return "s-" + search.number + "-" + name;
  }

  @Builtin(
      name = "array anymore",
      usage = "arrayName searchId",
      summary = "Tests whether a walk has keys left.",
      example = "set a(x) 1; array anymore a [array startsearch a] => 1")
  static boolean anyMore(Interp interp, Value name, String id) {
    VarTable table = ArrayCommands.requireElements(interp, name);
    return find(interp, table, name, id).hasMore(table);
  }

  @Builtin(
      name = "array nextelement",
      usage = "arrayName searchId",
      summary = "Takes the next key of a walk.",
      example = "set a(x) 1; array nextelement a [array startsearch a] => x")
  static Value next(Interp interp, Value name, String id) {
    VarTable table = ArrayCommands.requireElements(interp, name);
    Search search = find(interp, table, name, id);
    return search.hasMore(table) ? search.keys.get(search.position++) : Text.EMPTY;
  }

  @Builtin(
      name = "array donesearch",
      usage = "arrayName searchId",
      summary = "Ends a walk.",
      example = "set a(x) 1; array donesearch a [array startsearch a]")
  static void done(Interp interp, Value name, String id) {
    VarTable table = ArrayCommands.requireElements(interp, name);
    running(interp, table).remove(find(interp, table, name, id));
  }

  private static Search find(Interp interp, VarTable table, Value name, String id) {
    int end = 2;
    while (end < id.length() && id.charAt(end) >= '0' && id.charAt(end) <= '9') {
      end++;
    }
    if (!id.startsWith("s-") || end == 2 || !id.startsWith("-", end)) {
      throw badSearch("illegal search identifier \"" + id + "\"", id);
    }
    if (!id.substring(end + 1).equals(name.toString())) {
      throw badSearch("search identifier \"" + id + "\" isn't for variable \"" + name + "\"", id);
    }
    BigInteger number = NumberSyntax.big(id, 2, end, 10);
    for (Search search : running(interp, table)) {
      if (number.equals(BigInteger.valueOf(search.number))) {
        return search;
      }
    }
    throw badSearch("couldn't find search \"" + id + "\"", id);
  }

  private static ScriptError badSearch(String message, String id) {
    return new ScriptError(message, "TCL", "LOOKUP", "ARRAYSEARCH", id);
  }
}
