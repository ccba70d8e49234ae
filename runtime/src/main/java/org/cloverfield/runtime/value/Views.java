package org.cloverfield.runtime.value;

import org.jspecify.annotations.Nullable;

/**
 * The rarer views of one value: an immutable chain with at most one view of each class. The newest
 * comes first, as it is the likeliest to be wanted again.
 */
final class Views {
  private final Class<?> kind;
  private final Object view;
  private final @Nullable Views rest;

  private Views(Object view, @Nullable Views rest) {
    this.kind = view.getClass();
    this.view = view;
    this.rest = rest;
  }

  @SuppressWarnings("unchecked") // The link's kind is its view's class.
  static <T> @Nullable T find(@Nullable Views views, Class<T> kind) {
    return (T) (views == null ? null : views.kind == kind ? views.view : findFurther(views, kind));
  }

  private static @Nullable Object findFurther(Views first, Class<?> kind) {
    Views link = first.rest;
    while (link != null && link.kind != kind) {
      link = link.rest;
    }
    return link == null ? null : link.view;
  }

  static Views with(@Nullable Views views, Object view) {
    return new Views(view, without(views, view.getClass()));
  }

  private static @Nullable Views without(@Nullable Views views, Class<?> kind) {
    if (views == null || views.kind == kind) {
      return views == null ? null : views.rest;
    }
    Views rest = without(views.rest, kind);
    return rest == views.rest ? views : new Views(views.view, rest);
  }
}
