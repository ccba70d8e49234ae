package org.example.pricing;

import java.time.Duration;
import java.util.Map;
import org.cloverfield.compiler.api.Clover;
import org.cloverfield.compiler.api.Script;

/** A rule for prices that a shop's owner writes as a script. It can reach only what it is given. */
public final class PriceRule implements AutoCloseable {
  private final Clover clover = Clover.builder().safe().timeLimit(Duration.ofSeconds(2)).build();
  private final Script rule;

  /** The script sees {@code $item}, {@code $quantity} and the command {@code listPrice item}. */
  public PriceRule(String script, Map<String, Long> listPrices) {
    clover.define("listPrice", words -> listPrices.get(words.getFirst().asString()));
    rule = clover.compile(script, "rule.clf");
  }

  public long total(String item, int quantity) {
    clover.set("item", item);
    clover.set("quantity", quantity);
    return rule.run().asLong();
  }

  @Override
  public void close() {
    clover.close();
  }
}
