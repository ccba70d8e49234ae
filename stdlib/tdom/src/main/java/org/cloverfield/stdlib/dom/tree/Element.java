package org.cloverfield.stdlib.dom.tree;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An element. */
public final class Element extends Parent {
  /** Its names and values, unless its row has the number of a tag. */
  Tag ownTag = Tag.NONE;

  public Element(Document document, Name name) {
    this(document, new Tag(name));
  }

  private Element(Document document, Tag tag) {
    this(document, document.addRow(Kind.ELEMENT.ordinal()));
    ownTag = tag;
    document.register(this);
    document.usesNamespaces |= !tag.name.uri().isEmpty();
  }

  Element(Document document, int row) {
    super(document, row);
  }

  @Override
  public Kind kind() {
    return Kind.ELEMENT;
  }

  private Tag tag() {
    return ownTag != Tag.NONE ? ownTag : document.contents().tag(row);
  }

  public Name name() {
    return tag().name;
  }

  public void rename(Name newName) {
    String[] values = ownValues();
    ownTag = new Tag(newName, ownTag.attributes, values);
    document.lostElements();
  }

  public int attributeCount() {
    return tag().attributes.length;
  }

  public Name attributeName(int index) {
    return tag().attributes[index];
  }

  public String attributeValue(int index) {
    String[] values = ownTag.values;
    return ownTag != Tag.NONE && values != null
        ? values[index]
        : document.contents().attributeValue(row, index);
  }

  private Tag copyOfTag() {
    Tag tag = tag();
    String[] values = new String[tag.attributes.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = attributeValue(i);
    }
    return values.length == 0 ? tag : new Tag(tag.name, tag.attributes, values);
  }

  @Override
  void ownContents() {
    if (ownTag == Tag.NONE) {
      ownTag = copyOfTag();
      rows().dropContents(row);
    }
  }

  private String[] ownValues() {
    ownContents();
    return Objects.requireNonNull(ownTag.values);
  }

  /** The index of an attribute, or -1. */
  public int find(String qualified) {
    Name[] names = tag().attributes;
    for (int i = 0; i < names.length; i++) {
      if (names[i].qualified().equals(qualified)) {
        return i;
      }
    }
    return -1;
  }

  public int find(String uri, String local) {
    Name[] names = tag().attributes;
    for (int i = 0; i < names.length; i++) {
      if (names[i].local().equals(local) && names[i].uri().equals(uri)) {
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
    if (document.ids().forget(this, index)) {
      document.ids().register(value, this);
    }
    ownValues()[index] = value;
    document.changed();
  }

  public void addAttribute(Name added, String value) {
    int index = attributeCount();
    while (added.isDeclaration() && index > 0 && !attributeName(index - 1).isDeclaration()) {
      index--;
    }
    String[] values = with(ownValues(), index, value);
    ownTag = new Tag(ownTag.name, with(ownTag.attributes, index, added), values);
    document.usesNamespaces |= !added.uri().isEmpty();
    document.changed();
  }

  public void removeAttribute(int index) {
    document.ids().forget(this, index);
    String[] values = without(ownValues(), index);
    ownTag = new Tag(ownTag.name, without(ownTag.attributes, index), values);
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
    return new Element(owner, copyOfTag());
  }
}
