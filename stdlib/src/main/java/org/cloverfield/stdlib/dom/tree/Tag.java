package org.cloverfield.stdlib.dom.tree;

import org.jspecify.annotations.Nullable;

/**
 * The names in a start tag: an element's, and those of its attributes with the namespace
 * declarations first. Parsed elements that are spelt alike share one. A tag that holds the values
 * too belongs to one element.
 */
public final class Tag {
  private static final Name[] NO_NAMES = {};

  final Name name;
  final Name[] attributes;
  final String @Nullable [] values;

  /** It keeps the array. */
  public Tag(Name name, Name[] attributes) {
    this(name, attributes, null);
  }

  Tag(Name name) {
    this(name, NO_NAMES, null);
  }

  Tag(Name name, Name[] attributes, String @Nullable [] values) {
    this.name = name;
    this.attributes = attributes;
    this.values = values;
  }

  /** Whether it has these very names, of which the array holds some count. */
  @SuppressWarnings("ReferenceEquality") // A reader makes each name once, and a miss does no harm.
  public boolean isMadeOf(Name element, Name[] names, int count) {
    if (name != element || attributes.length != count) {
      return false;
    }
    for (int i = 0; i < count; i++) {
      if (attributes[i] != names[i]) {
        return false;
      }
    }
    return true;
  }
}
