package org.cloverfield.runtime.interp.namespace;

import org.cloverfield.runtime.value.ShortText;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.variable.Var;
import org.jspecify.annotations.Nullable;

/**
 * A variable's name, taken apart once. Its text keeps it, and so finds the variable with no search.
 */
public final class VariableName {
  /** Stands for every name that has neither a namespace nor a key. */
  private static final VariableName SIMPLE = new VariableName(Text.EMPTY, null, null, Text.EMPTY);

  /** The name without its key. */
  private final Text whole;

  private final @Nullable Text key;
  private final @Nullable Text qualifiers;
  private final Text tail;

  /** What {@link #existing} last gave. */
  private @Nullable Var named;

  private VariableName(Text whole, @Nullable Text key, @Nullable Text qualifiers, Text tail) {
    this.whole = whole;
    this.key = key;
    this.qualifiers = qualifiers;
    this.tail = tail;
  }

  public static VariableName of(Text name) {
    VariableName known = name.view(VariableName.class);
    return known != null ? known : parse(name);
  }

  private static VariableName parse(Text name) {
    String text = name.toString();
    int open = Names.keyStart(text);
    int end = open < 0 ? text.length() : open;
    String whole = text.substring(0, end);
    int tail = Names.tailStart(whole);
    if (open < 0 && tail == 0) {
      name.remember(SIMPLE);
      return SIMPLE;
    }
    VariableName parsed =
        new VariableName(
            open < 0 ? name : Text.of(whole),
            open < 0 ? null : ShortText.part(text, open + 1, text.length() - 1),
            tail == 0 ? null : Text.of(whole.substring(0, tail == 2 ? tail : tail - 2)),
            ShortText.part(text, tail, end));
    name.remember(parsed);
    return parsed;
  }

  boolean isSimple() {
    return this == SIMPLE;
  }

  public boolean isQualified() {
    return qualifiers != null;
  }

  /** The key, if it names an element. */
  @Nullable Text key() {
    return key;
  }

  /** The name without its key. It is not for a simple name. */
  Text whole() {
    return whole;
  }

  /** The name without its key or its namespace. It is not for a simple name. */
  Text tail() {
    return tail;
  }

  /** The namespace that the name leads to from another, with no look at the global one. */
  @Nullable Namespace holderFrom(Namespace start) {
    return qualifiers == null ? start : start.find(qualifiers);
  }

  /**
   * The variable that a qualified name leads to, under that name, or null if there is none. It is
   * for one use.
   */
  @Nullable Var existing(Namespace start) {
    Namespace holder = holderFrom(start);
    Var found = holder == null ? null : holder.variables().get(tail);
    if (found == null) {
      return null;
    }
    Var known = named;
    if (known == null || !known.isSettledOn(found)) {
      known = start.variableByName(whole);
      known.settleOn(found);
      named = known;
    }
    return known;
  }
}
