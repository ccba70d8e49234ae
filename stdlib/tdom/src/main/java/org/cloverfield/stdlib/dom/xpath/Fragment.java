package org.cloverfield.stdlib.dom.xpath;

import java.util.AbstractList;
import java.util.Objects;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Leaf;
import org.jspecify.annotations.Nullable;

/**
 * A result tree fragment: the node-set of one tree's root. Most hold only text and are read as
 * strings, so such a tree is made only if it is asked for.
 */
public final class Fragment extends AbstractList<Item> {
  private final @Nullable String text;
  private @Nullable Item root;

  public Fragment(String text) {
    this.text = text;
  }

  public Fragment(Document tree) {
    text = null;
    root = Item.of(tree);
  }

  /** Null if it may hold more than text. */
  public @Nullable String text() {
    return text;
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public Item get(int index) {
    Objects.checkIndex(index, 1);
    if (root == null) {
      Document document = new Document();
      if (text != null && !text.isEmpty()) {
        document.add(new Leaf(document, Kind.TEXT, text));
      }
      root = Item.of(document);
    }
    return root;
  }
}
