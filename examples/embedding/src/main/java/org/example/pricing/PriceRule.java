package org.example.pricing;

import java.time.Duration;
import java.util.Map;
import org.cloverfield.compiler.api.Clover;
import org.cloverfield.compiler.api.Procedure;

/** A rule for prices that a shop's owner writes as a script. It can reach only what it is given. */
public final class PriceRule implements AutoCloseable {
  private final Clover clover = Clover.builder().safe().timeLimit(Duration.ofSeconds(2)).build();
  private final Procedure rule;

  /** The script sees {@code $item}, {@code $quantity} and the command {@code listPrice item}. */
  public PriceRule(String script, Map<String, Long> listPrices) {
    clover.define("listPrice", words -> listPrices.get(words.getFirst().asString()));
    rule = clover.procedure(script, "rule.clf", "item", "quantity");
  }

  public long total(String item, int quantity) {
    return rule.call(item, quantity).asLong();
  }

  @Override
  public void close() {
    clover.close();
  }
}
