package org.cloverfield.stdlib.dom.xslt;

import java.text.CollationKey;
import java.text.Collator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.cloverfield.stdlib.dom.tree.Element;
import org.cloverfield.stdlib.dom.xpath.Expression;
import org.cloverfield.stdlib.dom.xpath.Item;
import org.cloverfield.stdlib.dom.xpath.Values;

/** The {@code xsl:sort} children of an instruction. */
final class Sorting {
  private record Key(
      Expression select,
      ValueTemplate type,
      ValueTemplate order,
      ValueTemplate caseOrder,
      ValueTemplate language) {}

  private final List<Key> keys = new ArrayList<>();

  Sorting(Element instruction) {
    for (Element child : Xsl.children(instruction)) {
      if (Xsl.is(child, "sort")) {
        keys.add(
            new Key(
                new Expression(Xsl.optional(child, "select", "."), child),
                ValueTemplate.of(child, "data-type", "text"),
                ValueTemplate.of(child, "order", "ascending"),
                ValueTemplate.of(child, "case-order", "upper-first"),
                ValueTemplate.of(child, "lang", "")));
      }
    }
  }

  List<Item> sort(List<Item> items, Focus focus) {
    if (keys.isEmpty() || items.size() < 2) {
      return items;
    }
    Comparator<Integer> order =
        (_, _) -> {
          focus.item().document().spendOnNodes(1);
          return 0;
        };
    for (Key key : keys) {
      Comparator<Integer> own =
          isSecond(key.type(), focus, "text", "number")
              ? byNumber(key, items, focus)
              : byText(key, items, focus);
      boolean descends = isSecond(key.order(), focus, "ascending", "descending");
      order = order.thenComparing(descends ? own.reversed() : own);
    }
    return IntStream.range(0, items.size()).boxed().sorted(order).map(items::get).toList();
  }

  private static boolean isSecond(ValueTemplate setting, Focus focus, String first, String second) {
    String value = setting.evaluate(focus);
    if (!value.equals(first) && !value.equals(second)) {
      throw Stylesheet.error(
          "xsl:sort: \"" + value + "\" must be " + first + " or " + second + ".");
    }
    return value.equals(second);
  }

  private static Comparator<Integer> byNumber(Key key, List<Item> items, Focus focus) {
    double[] numbers = new double[items.size()];
    Arrays.setAll(numbers, i -> Values.number(focus.at(items, i).evaluate(key.select())) + 0.0);
    return Comparator.<Integer, Boolean>comparing(i -> !Double.isNaN(numbers[i]))
        .thenComparingDouble(i -> numbers[i]);
  }

  /** With no language, by code point and with case as the last resort, as in tDOM. */
  private static Comparator<Integer> byText(Key key, List<Item> items, Focus focus) {
    String[] texts = new String[items.size()];
    Arrays.setAll(texts, i -> focus.at(items, i).string(key.select()));
    Comparator<Integer> byCase = Comparator.comparing(i -> texts[i]);
    if (isSecond(key.caseOrder(), focus, "upper-first", "lower-first")) {
      byCase = byCase.reversed();
    }
    String language = key.language().evaluate(focus);
    if (language.isEmpty()) {
      return Comparator.<Integer, String>comparing(i -> texts[i], String.CASE_INSENSITIVE_ORDER)
          .thenComparing(byCase);
    }
    Collator collator = Collator.getInstance(Locale.forLanguageTag(language));
    collator.setStrength(Collator.SECONDARY);
    List<CollationKey> ranks = Arrays.stream(texts).map(collator::getCollationKey).toList();
    return Comparator.<Integer, CollationKey>comparing(ranks::get).thenComparing(byCase);
  }
}
