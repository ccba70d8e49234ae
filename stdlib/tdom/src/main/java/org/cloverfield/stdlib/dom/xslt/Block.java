package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The children of an element. Each variable among them is seen by those after it. */
final class Block implements Action {
  /** Each is an {@link Action} or a {@link Variable}. */
  private final List<Object> parts = new ArrayList<>();

  void add(Action action) {
    parts.add(action);
  }

  void add(Variable variable) {
    parts.add(variable);
  }

  boolean isEmpty() {
    return parts.isEmpty();
  }

  @Override
  public void run(Focus focus, ResultTree out) {
    run(focus, null, out);
  }

  void run(Focus start, Focus.@Nullable Binding arguments, ResultTree out) {
    start.item().document().spendOnNodes(1 + parts.size());
    Focus focus = start;
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i) instanceof Variable it) {
        Object given = it.isParameter() ? Focus.Binding.find(arguments, it.name()) : null;
        focus = focus.with(it.name(), given != null ? given : it.value().apply(focus));
      } else {
        ((Action) parts.get(i)).run(focus, out);
      }
    }
  }
}
