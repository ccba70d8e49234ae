package org.cloverfield.stdlib.dict;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.Variables;
import org.cloverfield.runtime.operation.Dicts;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Unwind;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.Variable;
import org.jspecify.annotations.Nullable;

/** A dict whose entries are copied to variables for a script, and back afterwards. */
final class Opened {
  private final Interp interp;
  private final Variable holder;

  /** The keys that lead to the dict from the holder's value. */
  private final Value[] path;

  /** Each key, followed by its variable's place. */
  private Value[] links = Values.NONE;

  private int used;

  Opened(Interp interp, Value holderName, Value[] path) {
    this.interp = interp;
    this.holder = interp.variable(holderName);
    this.path = path;
  }

  /** Reads the dict, and makes room for so many links, or with 0 for all its entries. */
  DictValue read(int linkCount) {
    Value dict = holder.get();
    for (Value key : path) {
      dict = Selectors.key(dict, key);
    }
    links = new Value[2 * (linkCount > 0 ? linkCount : dict.asDict().size())];
    return dict.asDict();
  }

  /** Sets a variable to a key's value, or unsets it if that is null. */
  void copyOut(Value key, @Nullable Value value, Value name) {
    Place place = Variables.place(interp.frame(), name);
    if (value == null) {
      place.unset(holder.dialect(), false);
    } else {
      place.store(holder.dialect(), value);
    }
    links[used++] = key;
    links[used++] = place;
  }

  Value run(Value body, String subcommand) {
    Value result;
    try {
      result = interp.evaluate(body);
    } catch (Unwind ending) {
      if (ending instanceof ScriptError error) {
        error.addTrace("\n    (body of \"dict " + subcommand + "\")");
      }
      writeBack();
      throw ending;
    }
    writeBack();
    return result;
  }

  private void writeBack() {
    Value whole = holder.getOrNull();
    Value inner = whole;
    for (int i = 0; i < path.length && inner != null; i++) {
      inner = inner.asDict().get(path[i]);
    }
    if (inner == null) {
      return;
    }
    DictValue dict = inner.asDict();

    for (int i = 0; i < used; i += 2) {
      Value key = links[i];
      Value value = ((Place) links[i + 1]).peekOrNull(holder.dialect());
      if (value != dict.get(key)) {
        dict = value == null ? dict.remove(key) : dict.put(key, Aggregate.share(value));
      }
    }
    DictCommands.store(holder, path.length == 0 ? dict : Dicts.setPath(whole, path, dict.shared()));
  }
}
