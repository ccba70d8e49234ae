package org.cloverfield.stdlib.dom.tree;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An element. The values of its attributes are in its {@link Tag} if that has any, and else are the
 * pieces of its block that come before that of its sole text.
 */
public final class Element extends Parent {
  private Tag tag;

  public Element(Document document, Name name) {
    this(document, new Tag(name));
  }

  private Element(Document document, Tag tag) {
    super(document);
    this.tag = tag;
    if (!tag.name.uri().isEmpty()) {
      document.usesNamespaces = true;
    }
  }

  /** A parsed element, which adds its values to a block that is not full and has none pending. */
  public Element(Document document, Tag tag, String[] values, TextBlock block) {
    this(document, tag);
    int count = attributeCount();
    if (count > TextBlock.CAPACITY) {
      // The pieces' numbers would not fit.
      this.tag = new Tag(tag.name, tag.attributes, Arrays.copyOf(values, count));
    } else {
      for (int i = 0; i < count; i++) {
        block.append(values[i]);
        block.cut();
      }
    }
    this.block = block;
    piece = block.nextPiece();
  }

  @Override
  public Kind kind() {
    return Kind.ELEMENT;
  }

  public Name name() {
    return tag.name;
  }

  public void rename(Name newName) {
    tag = new Tag(newName, tag.attributes, tag.values);
    document.lostElements();
  }

  public int attributeCount() {
    return tag.attributes.length;
  }

  public Name attributeName(int index) {
    return tag.attributes[index];
  }

  public String attributeValue(int index) {
    return tag.values != null ? tag.values[index] : piece(piece - attributeCount() + index);
  }

  public void giveAttributeValue(int index, TextTaker taker) {
    if (tag.values != null) {
      taker.take(tag.values[index]);
    } else {
      Objects.requireNonNull(block).give(piece - attributeCount() + index, taker);
    }
  }

  private String[] copyOfValues() {
    String[] values = new String[attributeCount()];
    for (int i = 0; i < values.length; i++) {
      values[i] = attributeValue(i);
    }
    return values;
  }

  private String[] ownValues() {
    String[] values = tag.values;
    if (values == null) {
      values = copyOfValues();
      tag = new Tag(tag.name, tag.attributes, values);
    }
    return values;
  }

  /** The index of an attribute, or -1. */
  public int find(String qualified) {
    for (int i = 0; i < attributeCount(); i++) {
      if (attributeName(i).qualified().equals(qualified)) {
        return i;
      }
    }
    return -1;
  }

  public int find(String uri, String local) {
    for (int i = 0; i < attributeCount(); i++) {
      if (attributeName(i).local().equals(local) && attributeName(i).uri().equals(uri)) {
        return i;
      }
    }
    return -1;
  }

  public @Nullable String attribute(String qualified) {
    int index = find(qualified);
    return index < 0 ? null : attributeValue(index);
  }

  /** Sets the attribute that is spelt so, which is in no namespace if it is new. */
  public void setAttribute(String qualified, String value) {
    int index = find(qualified);
    if (index >= 0) {
      setAttributeValue(index, value);
    } else {
      addAttribute(Name.plain(qualified), value);
    }
  }

  public void setAttributeValue(int index, String value) {
    if (document.forgetId(this, index)) {
      document.registerId(value, this);
    }
    ownValues()[index] = value;
    document.changed();
  }

  public void addAttribute(Name added, String value) {
    int index = attributeCount();
    while (added.isDeclaration() && index > 0 && !attributeName(index - 1).isDeclaration()) {
      index--;
    }
    tag = new Tag(tag.name, with(tag.attributes, index, added), with(ownValues(), index, value));
    document.usesNamespaces |= !added.uri().isEmpty();
    document.changed();
  }

  public void removeAttribute(int index) {
    document.forgetId(this, index);
    tag = new Tag(tag.name, without(tag.attributes, index), without(ownValues(), index));
    document.changed();
  }

  private static <T> T[] with(T[] items, int index, T added) {
    T[] longer = Arrays.copyOf(items, items.length + 1);
    System.arraycopy(items, index, longer, index + 1, items.length - index);
    longer[index] = added;
    return longer;
  }

  private static <T> T[] without(T[] items, int index) {
    T[] shorter = Arrays.copyOf(items, items.length - 1);
    System.arraycopy(items, index + 1, shorter, index, shorter.length - index);
    return shorter;
  }

  /** An element with the same name and attributes. */
  Element copyFor(Document owner) {
    return new Element(
        owner,
        attributeCount() == 0
            ? new Tag(tag.name)
            : new Tag(tag.name, tag.attributes, copyOfValues()));
  }
}
