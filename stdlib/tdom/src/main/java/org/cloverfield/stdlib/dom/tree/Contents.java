package org.cloverfield.stdlib.dom.tree;

import java.util.Arrays;
import java.util.function.Predicate;

/**
 * The names and text of a document's rows. A parsed row has the number of a shared {@link Tag}, and
 * an address in the {@link TextStore}. A row that has neither was made or changed by a script, or
 * is too large, and its {@link Node} holds its contents.
 */
public final class Contents {
  final TextStore store = new TextStore();

  private final Rows rows;
  private final NodeTable nodes;
  private Tag[] tags = {Tag.NONE, Tag.NONE};
  private int tagCount = Rows.NO_TAG + 1;

  Contents(Rows rows, NodeTable nodes) {
    this.rows = rows;
    this.nodes = nodes;
  }

  /** The number of a tag that rows share, or {@link Rows#OWN_TAG} if there are too many. */
  int numberOf(Tag tag) {
    if (tag.number == Rows.OWN_TAG && tagCount < Rows.TAGS) {
      if (tagCount == tags.length) {
        tags = Arrays.copyOf(tags, 4 * tagCount);
      }
      tags[tagCount] = tag;
      tag.number = tagCount++;
    }
    return tag.number;
  }

  /** An element's tag. Any other row has {@link Tag#NONE}. */
  public Tag tag(int row) {
    int number = rows.tagNumber(row);
    return number != Rows.OWN_TAG ? tags[number] : ownTag(row);
  }

  public int tagCount() {
    return tagCount;
  }

  /** For each number of a tag, whether an element that has it may have a certain name. */
  public boolean[] tagsThatMayBe(Predicate<Name> wanted) {
    boolean[] verdicts = new boolean[tagCount];
    verdicts[Rows.OWN_TAG] = true;
    for (int number = Rows.NO_TAG + 1; number < tagCount; number++) {
      verdicts[number] = wanted.test(tags[number].name);
    }
    return verdicts;
  }

  private Tag ownTag(int row) {
    return nodes.get(row) instanceof Element element ? element.ownTag : Tag.NONE;
  }

  public String attributeValue(int row, int index) {
    String[] values = tag(row).values;
    return values != null ? values[index] : store.piece(rows.address(row), index);
  }

  public void giveAttributeValue(int row, int index, TextTaker taker) {
    String[] values = tag(row).values;
    if (values != null) {
      taker.take(values[index]);
    } else {
      store.give(rows.address(row), index, taker);
    }
  }

  /** The text of a row that is a {@link Leaf}. */
  public String value(int row) {
    int address = rows.address(row);
    if (address != 0) {
      return store.piece(address, 0);
    }
    return nodes.get(row) instanceof Leaf leaf ? leaf.ownValue : "";
  }

  public void giveValue(int row, TextTaker taker) {
    int address = rows.address(row);
    if (address != 0) {
      store.give(address, 0, taker);
    } else {
      taker.take(value(row));
    }
  }

  /** The target of a row that is an {@link Instruction}. */
  public String target(int row) {
    return nodes.get(row) instanceof Instruction instruction ? instruction.target() : "";
  }
}
