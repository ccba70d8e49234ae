package org.cloverfield.runtime.value;

import org.cloverfield.runtime.syntax.Dialect;
import org.jspecify.annotations.Nullable;

/**
 * A list or a dict: the values that commands such as {@code lappend} and {@code dict set} update.
 *
 * <p>Every update returns an <em>owned</em> value: whoever holds it holds the only pointer, and the
 * next update changes it in place. Before a second pointer is made, {@link #share} must be called.
 * Reading a variable does so, and so does putting the result of an update inside another value.
 *
 * <p>Updating a shared value copies it the first time. If the copy is shared and updated again, it
 * hands its storage to the new version instead, and keeps a position in a {@link History} from
 * which it rebuilds itself if it is ever read again. So an update takes constant amortized time,
 * and the worst case is one copy for each update.
 */
public abstract sealed class Aggregate extends Value permits ListValue, DictValue {
  /** Up to this size, a copy is cheaper than a version. */
  static final int SMALL = 12;

  boolean owned;

  /** Whether an update made this value, which predicts another. */
  boolean edited;

  boolean clover;
  int size;
  @Nullable Views views;

  /** For the newest version, where to log writes. For an older one, what to rebuild from. */
  @Nullable History history;

  Aggregate() {}

  /** Marks a value as having more than one holder, and returns it. */
  public static Value share(Value value) {
    if (value instanceof Aggregate aggregate) {
      aggregate.owned = false;
    }
    return value;
  }

  /** The number of elements of a list, or of keys of a dict. */
  public final int size() {
    return size;
  }

  /** The dialect whose quoting the string form uses. */
  public final Dialect dialect() {
    return clover ? Dialect.CLF : Dialect.TCL;
  }

  /** The same contents, printing in the given dialect. */
  public abstract Aggregate builtIn(Dialect dialect);

  /** The elements in order; for a dict, keys and values in turn. */
  public abstract Value[] toArray();

  /** Whether it holds, at any depth, no null, reference, mutable container or call not yet run. */
  public final boolean isPlain() {
    return ListPrinter.plainText(this, 0) != null;
  }

  /** Whether it holds its string form already. */
  public final boolean isPrinted() {
    return view(Printed.class) != null;
  }

  @Override
  public final Text asText() {
    Printed printed = view(Printed.class);
    return printed != null ? printed.text() : ListPrinter.print(this);
  }

  @Override
  public final String toString() {
    return asText().toString();
  }

  @Override
  public final boolean isEmpty() {
    return size == 0;
  }

  @Override
  public final @Nullable Origin origin() {
    return null;
  }

  @Override
  public final <T> @Nullable T view(Class<T> kind) {
    return Views.find(views, kind);
  }

  @Override
  public final void remember(Object view) {
    if (size > 0) {
      views = Views.with(views, view);
    }
  }

  /** The cached string form. A value that holds something changeable never has one. */
  record Printed(Text text) {}
}
