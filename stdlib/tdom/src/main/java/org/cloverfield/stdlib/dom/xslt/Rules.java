package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.stdlib.dom.xpath.MatchPattern;
import org.jspecify.annotations.Nullable;

/** The template rules of one mode, the one that wins first. */
final class Rules {
  /** Of two that are otherwise equal, the later in the stylesheet wins. */
  record Rule(
      MatchPattern pattern,
      String mode,
      Block body,
      Modules.Declaration origin,
      double priority,
      int place) {}

  private static final Comparator<Rule> WINNER_FIRST =
      Comparator.<Rule>comparingInt(rule -> rule.origin().precedence())
          .thenComparingDouble(Rule::priority)
          .thenComparingInt(Rule::place)
          .reversed();

  private final Map<String, List<Rule>> byName = new HashMap<>();
  private final List<Rule> forAnyName = new ArrayList<>();

  void add(Rule rule) {
    String name = rule.pattern().localName();
    (name == null ? forAnyName : byName.computeIfAbsent(name, _ -> new ArrayList<>())).add(rule);
  }

  void finish() {
    forAnyName.sort(WINNER_FIRST);
    byName.values().forEach(rules -> rules.sort(WINNER_FIRST));
  }

  /** The rule for the focus's item, among all or among those that some rule's module imports. */
  @Nullable Rule find(Focus focus, @Nullable Rule importer) {
    List<Rule> named = byName.getOrDefault(focus.item().name().local(), List.of());
    Rule best = first(named, null, focus, importer);
    return first(forAnyName, best, focus, importer);
  }

  private static @Nullable Rule first(
      List<Rule> rules, @Nullable Rule best, Focus focus, @Nullable Rule importer) {
    for (Rule rule : rules) {
      if (best != null && WINNER_FIRST.compare(best, rule) < 0) {
        break;
      }
      if ((importer == null || importer.origin().imports(rule.origin()))
          && focus.run().matches(rule.pattern(), focus.item(), focus)) {
        return rule;
      }
    }
    return best;
  }
}
