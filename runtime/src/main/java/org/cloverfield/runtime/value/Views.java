package org.cloverfield.runtime.value;

import org.jspecify.annotations.Nullable;

/** The rarer views of one value: an immutable chain with at most one view of each class. */
final class Views {
  private final Object view;
  private final @Nullable Views rest;

  private Views(Object view, @Nullable Views rest) {
    this.view = view;
    this.rest = rest;
  }

  static <T> @Nullable T find(@Nullable Views views, Class<T> kind) {
    for (Views link = views; link != null; link = link.rest) {
      if (link.view.getClass() == kind) {
        return kind.cast(link.view);
      }
    }
    return null;
  }

  static Views with(@Nullable Views views, Object view) {
    if (views == null) {
      return new Views(view, null);
    }
    return views.view.getClass() == view.getClass()
        ? new Views(view, views.rest)
        : new Views(views.view, with(views.rest, view));
  }
}
