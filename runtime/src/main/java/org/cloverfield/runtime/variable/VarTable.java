package org.cloverfield.runtime.variable;

import java.util.ArrayList;
import java.util.List;
import org.cloverfield.runtime.value.KeyTable;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The variables of a namespace or a frame, or the elements of an array, in order of creation. */
public final class VarTable implements VarHome {
  private KeyTable entries = new KeyTable(4);
  private final @Nullable Var owner;
  private final @Nullable Object holder;
  private int peakSize;
  private long changes;
  private boolean destroyed;
  boolean hasHadTraces;

  private VarTable(@Nullable Var owner, @Nullable Object holder) {
    this.owner = owner;
    this.holder = holder;
  }

  /** A table for the variables of a namespace or a frame. */
  public static VarTable of(Object holder) {
    return new VarTable(null, holder);
  }

  static VarTable ofArray(Var array) {
    return new VarTable(array, null);
  }

  /** The array whose elements these are, if they are elements. */
  public @Nullable Var owner() {
    return owner;
  }

  /** The namespace or frame whose variables these are. */
  public @Nullable Object holder() {
    return holder;
  }

  /** The number of entries. One that only has a trace or a declaration counts. */
  public int size() {
    return entries.size();
  }

  /**
   * The most entries that the table has held, on which Tcl's order of {@code array names} depends.
   */
  public int peakSize() {
    return peakSize;
  }

  /** How often Tcl's hash table has grown once it has held so many entries: at 12, 48, 192, ... */
  public static int growths(int size) {
    return (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(size / 3)) / 2;
  }

  /** The table's {@link #growths} just before an entry was added. */
  public static int growthsBefore(Var entry) {
    return entry.growthsAtEntry;
  }

  /** A number that changes whenever an entry is added or removed. */
  public long changes() {
    return changes;
  }

  /** Whether every entry is sure to have a value, because none was ever traced. */
  public boolean isPlain() {
    return !hasHadTraces;
  }

  /** Notes that an entry is getting a trace. */
  public void noteTrace() {
    hasHadTraces = true;
  }

  public @Nullable Var get(Value name) {
    return (Var) entries.get(name);
  }

  /**
   * The variable of this name. If there is none, a detached one, which enters when it is written.
   */
  public Var slot(Value name) {
    Var found = get(name);
    return found != null ? found : new Var(stable(name), this, Var.DETACHED);
  }

  /** The variable of this name, entered with no value if there was none. */
  public Var obtain(Value name) {
    long code = name.keyCode();
    int entry = entries.find(name, code);
    if (entry >= 0) {
      return (Var) entries.valueAt(entry);
    }
    Var created = new Var(stable(name), this, 0);
    enter(created, code);
    return created;
  }

  private static Value stable(Value name) {
    return name instanceof Text || name instanceof Numeric ? name : name.asText();
  }

  private void enter(Var variable, long code) {
    variable.growthsAtEntry = (byte) growths(peakSize);
    entries.add(variable.name, code, variable);
    peakSize = Math.max(peakSize, entries.size());
    changes++;
  }

  void attach(Var variable) {
    variable.setFlag(Var.DETACHED, false);
    enter(variable, variable.name.keyCode());
  }

  void detach(Var variable) {
    int entry = entries.find(variable.name, variable.name.keyCode());
    if (entry >= 0 && entries.valueAt(entry) == variable) {
      entries.removeAt(entry);
      changes++;
    }
    variable.setFlag(Var.DETACHED, true);
  }

  /** A copy of the entries. */
  public List<Var> variables() {
    List<Var> all = new ArrayList<>(entries.size());
    for (int entry = entries.next(-1); entry >= 0; entry = entries.next(entry)) {
      all.add((Var) entries.valueAt(entry));
    }
    return all;
  }

  @Override
  public @Nullable Var bind(Var detached, @Nullable String action, String name) {
    Var found = get(detached.name);
    if (found != null) {
      detached.target = found;
      return found;
    }
    if (action == null) {
      return null;
    }
    if (destroyed) {
      String where = owner != null ? "element in deleted array" : "variable in deleted namespace";
      throw VarAccess.failure(action, name, "upvar refers to " + where, "TCL", "WRITE", "VARNAME");
    }
    attach(detached);
    return detached;
  }

  /**
   * Unsets every entry for good.
   *
   * @param name what traces are told: the array's name, or the prefix of a namespace's variables
   */
  public void destroy(Value name) {
    if (owner != null && !hasHadTraces) {
      // With no copy of the entries, since this may be how a script gets out of a full heap.
      for (int entry = entries.next(-1); entry >= 0; entry = entries.next(entry)) {
        abandon((Var) entries.valueAt(entry));
      }
      entries = new KeyTable(0);
    }
    while (entries.size() > 0) {
      for (Var variable : variables()) {
        if (variable.isLink()) {
          abandon(variable);
        } else if (owner != null) {
          VarAccess.destroy(null, variable, name, variable.name);
        } else {
          VarAccess.destroy(null, variable, Text.of(name.toString() + variable.name), null);
        }
        // An unset trace may have set the variable again; it goes all the same.
        variable.value = null;
        variable.flags = 0;
        detach(variable);
      }
    }
    changes++;
    destroyed = true;
  }

  private static void abandon(Var variable) {
    variable.target = variable;
    variable.value = null;
    variable.flags = Var.DETACHED;
  }
}
