package org.cloverfield.runtime.variable;

import java.util.List;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * The dict that an array with no traces was last read as. It hears which elements change, so the
 * next reading costs only as much as they do. If many change with no reading, it is given up.
 */
final class ArrayImage {
  private DictValue dict = DictValue.EMPTY;
  private final List<Var> stale;

  private ArrayImage(List<Var> stale) {
    this.stale = stale;
  }

  /** The array's contents, or null if an element is not plain. */
  static @Nullable DictValue read(VarTable table) {
    ArrayImage image = table.image != null ? table.image : new ArrayImage(table.variables());
    table.image = null;
    for (Var element : image.stale) {
      if (!element.isDetached()) {
        Value value = element.plainValue();
        if (value == null) {
          return null;
        }
        image.dict = image.dict.put(element.name, Aggregate.share(value));
        element.imaged = true;
      }
    }
    image.stale.clear();
    image.dict = image.dict.builtIn(Dialect.CLF).shared();
    table.image = image;
    return image.dict;
  }

  /**
   * Gives the array new contents if they are its last reading with one key changed, and says
   * whether.
   */
  static boolean write(VarTable table, DictValue next) {
    ArrayImage image = table.image;
    if (image == null || !image.stale.isEmpty()) {
      return false;
    }
    Value key = next.onlyKeyChangedFrom(image.dict);
    if (key == null) {
      return next == image.dict;
    }
    table.image = null;
    Value value = next.get(key);
    Var element = table.obtain(key);
    if (value == null) {
      element.unset(Dialect.CLF, false);
    } else {
      element.store(Dialect.CLF, value);
      element.imaged = true;
    }
    image.dict = next;
    table.image = image;
    return true;
  }

  /** As {@link #written}. The key goes in at once, to keep its place in the order. */
  boolean added(Var element) {
    dict = dict.put(element.name, Text.EMPTY);
    return written(element);
  }

  /** Returns whether the image is still worth keeping. */
  boolean written(Var element) {
    stale.add(element);
    return stale.size() <= dict.size() / 2 + 2;
  }

  void removed(Var element) {
    dict = dict.remove(element.name);
  }
}
