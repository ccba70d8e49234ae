package org.cloverfield.stdlib.dict;

import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.interp.call.Frame;
import org.cloverfield.runtime.interp.namespace.Variables;
import org.cloverfield.runtime.operation.Dicts;
import org.cloverfield.runtime.operation.Selectors;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.value.Values;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.Variable;
import org.jspecify.annotations.Nullable;

/** A dict whose entries are copied to variables for a script, and back afterwards. */
public final class OpenDict extends Internal {
  private final Variable holder;

  /** The keys that lead to the dict from the holder's value. */
  private final Value[] path;

  /** Each key, followed by its variable's place. */
  private Value[] links = Values.NONE;

  private int used;

  private OpenDict(Variable holder, Value[] path) {
    this.holder = holder;
    this.path = path;
  }

  /** Opens every entry, as {@code dict with} does. */
  public static Value with(Value holderName, Value[] path, Interp interp) {
    OpenDict open = new OpenDict(interp.variable(holderName), path);
    DictValue dict = open.read();
    open.links = new Value[2 * dict.size()];
    for (int entry = dict.next(-1); entry >= 0; entry = dict.next(entry)) {
      open.copyOut(interp.frame(), dict.keyAt(entry), dict.valueAt(entry), dict.keyAt(entry));
    }
    return open;
  }

  /** Opens some entries, given each one's key and the name of its variable. */
  static OpenDict update(Value holderName, Value[] pairs, Interp interp) {
    OpenDict open = new OpenDict(interp.variable(holderName), Values.NONE);
    DictValue dict = open.read();
    open.links = new Value[pairs.length];
    for (int i = 0; i < pairs.length; i += 2) {
      open.copyOut(interp.frame(), pairs[i], dict.get(pairs[i]), pairs[i + 1]);
    }
    return open;
  }

  private DictValue read() {
    Value dict = holder.get();
    for (Value key : path) {
      dict = Selectors.key(dict, key);
    }
    return dict.asDict();
  }

  /** Sets a variable to a key's value, or unsets it if that is null. */
  private void copyOut(Frame frame, Value key, @Nullable Value value, Value name) {
    Place place = Variables.place(frame, name);
    if (value == null) {
      place.unset(holder.dialect(), false);
    } else {
      place.store(holder.dialect(), value);
    }
    links[used++] = key;
    links[used++] = place;
  }

  /** Copies the variables back, unless the dict is gone. */
  public static void close(OpenDict open) {
    Value[] path = open.path;
    Value whole = open.holder.getOrNull();
    Value inner = whole;
    for (int i = 0; i < path.length && inner != null; i++) {
      inner = inner.asDict().get(path[i]);
    }
    if (inner == null) {
      return;
    }
    for (int i = 0; i < open.used; i += 2) {
      Value value = ((Place) open.links[i + 1]).peekOrNull(open.holder.dialect());
      inner = Dicts.putBack(inner, open.links[i], value);
    }
    DictCommands.store(
        open.holder,
        path.length == 0 ? inner : Dicts.setPath(whole, path, inner.asDict().shared()));
  }
}
