package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.tree.Kind;
import org.cloverfield.stdlib.dom.tree.Rows;
import org.cloverfield.stdlib.dom.xpath.Expression;
import org.cloverfield.stdlib.dom.xpath.Item;
import org.cloverfield.stdlib.dom.xpath.MatchPattern;
import org.cloverfield.stdlib.dom.xpath.Values;
import org.jspecify.annotations.Nullable;

/** The {@code xsl:number} instruction. */
final class Numbering implements Action {
  private final @Nullable Expression value;
  private final String level;
  private final List<MatchPattern> count;
  private final List<MatchPattern> from;
  private final ValueTemplate format;
  private final ValueTemplate separator;
  private final ValueTemplate groupSize;
  private final boolean remembers;

  Numbering(Element element) {
    value = element.attribute("value") == null ? null : Xsl.expression(element, "value");
    level = Xsl.optional(element, "level", "single");
    if (!List.of("single", "multiple", "any").contains(level)) {
      throw Xsl.error(element, "the level must be single, multiple or any.");
    }
    count = patterns(element, "count");
    from = patterns(element, "from");
    format = ValueTemplate.of(element, "format", "1");
    separator = ValueTemplate.of(element, "grouping-separator", "");
    groupSize = ValueTemplate.of(element, "grouping-size", "0");
    remembers = Stream.concat(count.stream(), from.stream()).allMatch(MatchPattern::isConstant);
  }

  private static List<MatchPattern> patterns(Element element, String attribute) {
    return element.attribute(attribute) instanceof String text
        ? MatchPattern.parse(text, element)
        : List.of();
  }

  @Override
  public void run(Focus focus, ResultTree out) {
    List<Long> numbers;
    if (value != null) {
      double number = Values.number(focus.evaluate(value));
      if (!(number >= 0 && number < Long.MAX_VALUE)) {
        out.text(Values.string(number), false);
        return;
      }
      numbers = List.of(Math.round(number));
    } else {
      numbers = level.equals("any") ? List.of(position(focus.item(), focus)) : positions(focus);
    }
    int size = (int) Values.number(groupSize.evaluate(focus));
    out.text(
        new NumberFormat(separator.evaluate(focus), size).apply(format.evaluate(focus), numbers),
        false);
  }

  private List<Long> positions(Focus focus) {
    List<Long> numbers = new ArrayList<>();
    for (Item at = focus.item(); at != null; at = at.parent()) {
      if (!at.equals(focus.item()) && focus.matches(from, at)) {
        break;
      }
      if (counts(at, focus)) {
        numbers.add(position(at, focus));
        if (level.equals("single")) {
          break;
        }
      }
    }
    return numbers.reversed();
  }

  /** Counts back to the start, or to an item whose count is known. */
  private long position(Item item, Focus focus) {
    Map<Item, Integer> known =
        remembers
            ? focus.run().counts.computeIfAbsent(this, _ -> new HashMap<>())
            : new HashMap<>();
    List<Item> counted = new ArrayList<>();
    int total = 0;
    for (Item at = item; at != null; at = before(at)) {
      at.document().spendOnNodes(1);
      if (counts(at, focus)) {
        if (known.get(at) instanceof Integer earlier) {
          total = earlier;
          break;
        }
        counted.add(at);
      }
      if (level.equals("any") && focus.matches(from, at)) {
        break;
      }
    }
    for (Item each : counted.reversed()) {
      known.put(each, ++total);
    }
    return total;
  }

  private @Nullable Item before(Item item) {
    Rows rows = item.document().rows();
    int sibling = item.rank() == 0 ? rows.previous(item.row()) : Rows.NONE;
    if (sibling == Rows.NONE) {
      return level.equals("any") ? item.parent() : null;
    }
    return new Item(item.document(), level.equals("any") ? rows.lastWithin(sibling) : sibling, 0);
  }

  private boolean counts(Item item, Focus focus) {
    return count.isEmpty() ? isAlike(item, focus.item()) : focus.matches(count, item);
  }

  private static boolean isAlike(Item one, Item other) {
    if (one.rank() != 0 || other.rank() != 0) {
      return one.equals(other);
    }
    Document document = one.document();
    if (one.is(Kind.INSTRUCTION) && other.is(Kind.INSTRUCTION)) {
      return document.contents().target(one.row()).equals(document.contents().target(other.row()));
    }
    return (one.isText() ? other.isText() : other.is(document.rows().kind(one.row())))
        && one.name().local().equals(other.name().local())
        && one.name().uri().equals(other.name().uri());
  }
}
