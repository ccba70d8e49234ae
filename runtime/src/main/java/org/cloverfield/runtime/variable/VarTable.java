package org.cloverfield.runtime.variable;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.KeyCode;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The variables of a namespace or a frame, or the elements of an array, in order of creation. Each
 * {@link Var} is its own entry, in a chain for its bucket and in a list by age.
 */
public final class VarTable implements VarHome {
  private static final @Nullable Var[] NO_BUCKETS = new Var[1];
  private static final int FIRST_BUCKETS = 8;

  private @Nullable Var[] buckets = NO_BUCKETS;
  private @Nullable Var oldest;
  private @Nullable Var newest;
  private int size;
  private final @Nullable Var owner;
  private final @Nullable Object holder;
  private int peakSize;
  private long changes;
  private @Nullable ListValue listing;
  private boolean destroyed;
  boolean hasHadTraces;
  @Nullable ArrayImage image;

  /** What {@code array default} gives to a read of a missing element. */
  public @Nullable Value defaultValue;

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
    return size;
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

  private void changed() {
    changes++;
    listing = null;
  }

  /** What {@link #keepListing} was given, if no entry has come or gone since. */
  public @Nullable ListValue listing() {
    return listing;
  }

  /** Keeps the names in the order that a script last asked for. */
  public void keepListing(ListValue names) {
    listing = names;
  }

  /** Whether every entry is sure to have a value, because none was ever traced. */
  public boolean isPlain() {
    return !hasHadTraces;
  }

  /** Whether its array or namespace is gone. */
  public boolean isDestroyed() {
    return destroyed;
  }

  /** Notes that an entry is getting a trace. That counts for the table that holds its array too. */
  public void noteTrace() {
    hasHadTraces = true;
    if (owner != null && owner.table() instanceof VarTable outer) {
      outer.noteTrace();
    }
  }

  public @Nullable Var get(Value name) {
    return find(name, name.keyCode());
  }

  private @Nullable Var find(Value name, long code) {
    @Nullable Var[] chains = buckets;
    Var entry = chains[bucket(code, chains)];
    while (entry != null && (entry.code != code || !name.isKey(code, entry.name))) {
      entry = entry.next;
    }
    return entry;
  }

  private static int bucket(long code, @Nullable Var[] chains) {
    return KeyCode.spread(code) & chains.length - 1;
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
    Var found = find(name, code);
    if (found != null) {
      return found;
    }
    Var created = new Var(stable(name), this, 0);
    enter(created, code);
    return created;
  }

  private static Value stable(Value name) {
    return name instanceof Text || name instanceof Int ? name : name.asText();
  }

  private void enter(Var variable, long code) {
    if (size >= buckets.length - buckets.length / 4 || buckets == NO_BUCKETS) {
      buckets = new Var[Math.max(FIRST_BUCKETS, buckets.length * 2)];
      for (Var entry = oldest; entry != null; entry = entry.newer) {
        addToBucket(entry);
      }
    }
    variable.growthsAtEntry = (byte) growths(peakSize);
    variable.code = code;
    addToBucket(variable);
    variable.older = newest;
    if (newest == null) {
      oldest = variable;
    } else {
      newest.newer = variable;
    }
    newest = variable;
    peakSize = Math.max(peakSize, ++size);
    changed();
    if (image != null && !image.added(variable)) {
      image = null;
    }
  }

  void noteWrite(Var element) {
    element.imaged = false;
    if (image != null && !image.written(element)) {
      image = null;
    }
  }

  private void addToBucket(Var variable) {
    int bucket = bucket(variable.code, buckets);
    variable.next = buckets[bucket];
    buckets[bucket] = variable;
  }

  void attach(Var variable) {
    variable.setFlag(Var.DETACHED, false);
    enter(variable, variable.name.keyCode());
  }

  void detach(Var variable) {
    variable.setFlag(Var.DETACHED, true);
    if (variable.older == null && oldest != variable) {
      return;
    }
    int bucket = bucket(variable.code, buckets);
    Var before = Objects.requireNonNull(buckets[bucket]);
    if (before == variable) {
      buckets[bucket] = variable.next;
    } else {
      while (before.next != variable) {
        before = Objects.requireNonNull(before.next);
      }
      before.next = variable.next;
    }
    if (variable.older == null) {
      oldest = variable.newer;
    } else {
      variable.older.newer = variable.newer;
    }
    if (variable.newer == null) {
      newest = variable.older;
    } else {
      variable.newer.older = variable.older;
    }
    variable.next = null;
    variable.older = null;
    variable.newer = null;
    size--;
    changed();
    variable.imaged = false;
    if (image != null) {
      image.removed(variable);
    }
  }

  /** A copy of the entries. */
  public List<Var> variables() {
    List<Var> all = new ArrayList<>(size);
    for (Var entry = oldest; entry != null; entry = entry.newer) {
      all.add(entry);
    }
    return all;
  }

  @Override
  public @Nullable Var bind(
      Var detached, @Nullable String action, Value name, @Nullable Value key) {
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
      throw VarAccess.failure(
          action, Var.fullName(name, key), "upvar refers to " + where, "TCL", "WRITE", "VARNAME");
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
    image = null;
    // With no copy of the entries, since this may be how a script gets out of a full heap.
    while (!hasHadTraces && oldest != null) {
      Var variable = oldest;
      if (variable.elements != null) {
        variable.elements.destroy(variable.name);
      }
      abandon(variable);
    }
    while (size > 0) {
      for (Var variable : variables()) {
        if (!variable.isLink()) {
          VarAccess.destroy(
              null,
              variable,
              owner != null ? name : Text.of(name.toString() + variable.name),
              owner != null ? variable.name : null);
        }
        // An unset trace may have set the variable again; it goes all the same.
        abandon(variable);
      }
    }
    changed();
    destroyed = true;
  }

  private void abandon(Var variable) {
    variable.target = variable;
    variable.value = null;
    variable.elements = null;
    variable.declared = false;
    variable.flags = 0;
    detach(variable);
  }
}
