package org.cloverfield.runtime.interp.call;

import org.cloverfield.runtime.value.Internal;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * Where one call site's second word last led: to a subcommand, or to a method. The command that
 * reads a route checks that it is its own, and still holds. Objects of one class share their
 * routes.
 */
public class InlineCache extends Internal {
  private @Nullable Value selector;
  private @Nullable Object route;

  /** What was remembered for this very word, or null. */
  public final @Nullable Object routeFor(Value word) {
    return word == selector ? route : null;
  }

  public final void remember(Value word, Object found) {
    // Any other kind of value may be spelled differently next time.
    if (word instanceof Text) {
      selector = word;
      route = found;
    }
  }
}
