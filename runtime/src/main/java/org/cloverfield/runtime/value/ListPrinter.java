package org.cloverfield.runtime.value;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import org.cloverfield.runtime.syntax.ElementQuoting;
import org.jspecify.annotations.Nullable;

/** Writes the string form of a list or dict that holds only plain values, and caches it. */
final class ListPrinter {
  /** Lists nested deeper than this are written in one pass, with no string of their own. */
  private static final int CACHED_DEPTH = 32;

  private ListPrinter() {}

  static Text print(Aggregate list) {
    Text plain = plainText(list, 0);
    return plain != null ? plain : Text.of(GraphPrinter.print(list));
  }

  /** The element without metadata, and replaced by its result if it is a call that has run. */
  static Value settled(Value element) {
    Value value = element;
    while (value instanceof Indirect) {
      if (value instanceof Annotated) {
        value = Annotated.strip(value);
      } else if (value instanceof Delayed call && call.result() != null) {
        value = Objects.requireNonNull(call.result());
      } else if (value instanceof Container container && !container.isMutable()) {
        value = container.contents();
      } else {
        break;
      }
    }
    return value;
  }

  /** The string form, or null if the list holds null, a reference or a call not yet run. */
  static @Nullable Text plainText(Aggregate list, int depth) {
    Aggregate.Printed known = list.view(Aggregate.Printed.class);
    if (known != null) {
      return known.text();
    }
    String printed = depth < CACHED_DEPTH ? shallow(list, depth) : deep(list);
    if (printed == null) {
      return null;
    }
    Text text = Text.of(printed);
    list.remember(new Aggregate.Printed(text));
    return text;
  }

  private static @Nullable String shallow(Aggregate list, int depth) {
    StringBuilder out = new StringBuilder();
    Value[] elements = list.toArray();
    for (int i = 0; i < elements.length; i++) {
      Value element = settled(elements[i]);
      if (element instanceof Aggregate inner) {
        element = plainText(inner, depth + 1);
      }
      if (element == null || element instanceof Indirect || isChangeable(element)) {
        return null;
      }
      if (i > 0) {
        out.append(' ');
      }
      if (element instanceof Int number) {
        out.append(number.value);
      } else {
        ElementQuoting.append(out, element.toString(), list.dialect(), i == 0, false);
      }
    }
    return out.toString();
  }

  private static boolean isChangeable(Value element) {
    return element instanceof Foreign handle && handle.isChangeable();
  }

  private static final class OpenList {
    final Value[] elements;
    final int braces;
    int next;

    OpenList(Aggregate list, int braces) {
      this.elements = list.toArray();
      this.braces = braces;
    }
  }

  /** List text always survives braces, so a nested list can be written where it stands. */
  private static @Nullable String deep(Aggregate root) {
    StringBuilder out = new StringBuilder();
    Deque<OpenList> open = new ArrayDeque<>();
    open.push(new OpenList(root, 0));
    while (!open.isEmpty()) {
      OpenList list = open.getFirst();
      if (list.next == list.elements.length) {
        out.repeat('}', open.pop().braces);
        continue;
      }
      boolean first = list.next == 0;
      out.append(first ? "" : " ");
      Value element = settled(list.elements[list.next++]);
      int singletons = 0;
      while (element instanceof ListValue inner && inner.size() == 1) {
        element = settled(inner.get(0));
        singletons++;
      }
      if (element instanceof Indirect || isChangeable(element)) {
        return null;
      }
      if (element instanceof Aggregate inner) {
        out.repeat('{', singletons + 1);
        open.push(new OpenList(inner, singletons + 1));
      } else {
        String text = element.toString();
        boolean leads = first || singletons > 0;
        int braces = ElementQuoting.isBare(text, root.dialect(), leads) ? 0 : singletons;
        out.repeat('{', braces);
        ElementQuoting.append(out, text, root.dialect(), leads, false);
        out.repeat('}', braces);
      }
    }
    return out.toString();
  }
}
