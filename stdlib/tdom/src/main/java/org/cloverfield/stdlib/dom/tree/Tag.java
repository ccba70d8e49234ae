package org.cloverfield.stdlib.dom.tree;

import org.jspecify.annotations.Nullable;

/**
 * The names in a start tag: an element's, and those of its attributes with the namespace
 * declarations first. The parsed elements of one document that are spelt alike share one. A tag
 * that holds the values too belongs to one element.
 */
public final class Tag {
  private static final Name[] NO_NAMES = {};
  private static final String[] NO_VALUES = {};

  /** That of whatever is no element. */
  public static final Tag NONE = new Tag(Name.plain(""));

  final Name name;
  final Name[] attributes;
  final String @Nullable [] values;

  /** Its number in the document whose rows share it, if any do. */
  int number = Rows.OWN_TAG;

  private final int localHash;

  /** It keeps the array. */
  public Tag(Name name, Name[] attributes) {
    this(name, attributes, attributes.length == 0 ? NO_VALUES : null);
  }

  public Tag(Name name) {
    this(name, NO_NAMES, NO_VALUES);
  }

  Tag(Name name, Name[] attributes, String @Nullable [] values) {
    this.name = name;
    this.attributes = attributes;
    this.values = values;
    localHash = name.local().hashCode();
  }

  public Name name() {
    return name;
  }

  /** The hash code of the local name, by which a search passes over most elements. */
  public int localHash() {
    return localHash;
  }

  public int attributeCount() {
    return attributes.length;
  }

  public Name attributeName(int index) {
    return attributes[index];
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
