package org.cloverfield.runtime.value;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Map;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.syntax.ElementQuoting;

/**
 * Writes a list that holds null, references or calls not yet run, in the form that lparse reads.
 */
final class GraphPrinter {
  private final StringBuilder out = new StringBuilder();
  private final Map<Object, Integer> referenceNumbers = new HashMap<>();
  private final Map<Aggregate, Boolean> holdsSpecial = new IdentityHashMap<>();

  /** What is left to write: an {@link Element}, or a string to append as it is. */
  private final Deque<Object> work = new ArrayDeque<>();

  private record Element(Value value, boolean first, boolean inParentheses) {}

  private record Visit(Aggregate list, Iterator<Value> elements) {
    Visit(Aggregate list) {
      this(list, Arrays.asList(list.toArray()).iterator());
    }
  }

  private GraphPrinter() {}

  static String print(Aggregate list) {
    GraphPrinter printer = new GraphPrinter();
    printer.schedule(list.toArray(), false, "");
    while (!printer.work.isEmpty()) {
      Object next = printer.work.pop();
      if (next instanceof Element element) {
        printer.write(element);
      } else {
        printer.out.append(next);
      }
    }
    return printer.out.toString();
  }

  private void schedule(Value[] elements, boolean inParentheses, String closer) {
    work.push(closer);
    for (int i = elements.length - 1; i >= 0; i--) {
      work.push(new Element(elements[i], i == 0, inParentheses));
      if (i > 0) {
        work.push(" ");
      }
    }
  }

  private void write(Element element) {
    Value value = ListPrinter.settled(element.value());
    int start = out.length();
    if (value instanceof Null) {
      out.append("{null}{}");
    } else if (value instanceof Delayed call) {
      out.append("{delay}[");
      schedule(call.words(), true, "]");
    } else if (value instanceof Reference reference) {
      if (introduces(reference.identity())) {
        // A closure may share a variable that has no value yet, and error traces print closures.
        Value held = reference.exists() ? reference.get() : Null.VALUE;
        work.push(new Element(held, true, element.inParentheses()));
      }
    } else if (value instanceof Container container) {
      if (introduces(container)) {
        work.push(new Element(container.contents(), true, element.inParentheses()));
      }
    } else if (value instanceof Aggregate inner && holdsSpecial(inner)) {
      out.append('(');
      schedule(inner.toArray(), true, ")");
    } else {
      ElementQuoting.append(
          out, value.toString(), Dialect.CLF, element.first(), element.inParentheses());
    }
    // Tcl's rules must refuse this text, and they would read "({null}{}" as a bare word.
    if (start > 0 && out.charAt(start - 1) == '(' && out.charAt(start) == '{') {
      out.insert(start, ' ');
    }
  }

  /** Writes a reference's modifier, and says whether its contents must follow. */
  private boolean introduces(Object identity) {
    Integer known = referenceNumbers.putIfAbsent(identity, referenceNumbers.size() + 1);
    out.append("{ref ").append(referenceNumbers.get(identity)).append(known == null ? "}" : "}{}");
    return known == null;
  }

  private boolean holdsSpecial(Aggregate root) {
    Deque<Visit> path = new ArrayDeque<>();
    if (holdsSpecial.putIfAbsent(root, false) == null) {
      path.push(new Visit(root));
    }
    while (!path.isEmpty()) {
      Iterator<Value> elements = path.getFirst().elements();
      if (!elements.hasNext()) {
        path.pop();
        continue;
      }
      Value element = ListPrinter.settled(elements.next());
      Boolean special = element instanceof Indirect;
      if (element instanceof Aggregate inner) {
        special = holdsSpecial.putIfAbsent(inner, false);
        if (special == null) {
          path.push(new Visit(inner));
        }
      }
      while (Boolean.TRUE.equals(special) && !path.isEmpty()) {
        holdsSpecial.put(path.pop().list(), true);
      }
    }
    return Boolean.TRUE.equals(holdsSpecial.get(root));
  }
}
