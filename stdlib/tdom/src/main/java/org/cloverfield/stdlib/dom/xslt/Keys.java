package org.cloverfield.stdlib.dom.xslt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.cloverfield.stdlib.dom.tree.Document;
import org.cloverfield.stdlib.dom.tree.Rows;
import org.cloverfield.stdlib.dom.xpath.Item;
import org.cloverfield.stdlib.dom.xpath.Values;

/** The {@code key} function. A document is indexed for a key when that is first asked for. */
final class Keys {
  private record Subject(String key, Document document) {}

  private final Map<String, List<Declarations.Key>> declared;
  private final Map<Subject, Map<String, List<Item>>> indexes = new HashMap<>();
  private final Set<Subject> begun = new HashSet<>();

  Keys(Map<String, List<Declarations.Key>> declared) {
    this.declared = declared;
  }

  Object find(Builtin.Arguments arguments) {
    Subject subject = new Subject(arguments.expandedName(0), arguments.call().item().document());
    Map<String, List<Item>> index = indexes.get(subject);
    if (index == null) {
      index = index(subject, arguments.focus().run());
      indexes.put(subject, index);
    }
    List<String> values = stringsOf(arguments.value(1));
    if (values.size() == 1) {
      return index.getOrDefault(values.getFirst(), List.of());
    }
    List<Item> found = new ArrayList<>();
    for (String value : new HashSet<>(values)) {
      found.addAll(index.getOrDefault(value, List.of()));
    }
    return Values.nodeSetOf(found);
  }

  private static List<String> stringsOf(Object value) {
    return value instanceof List<?> items && items.size() != 1
        ? items.stream().map(item -> ((Item) item).stringValue()).toList()
        : List.of(Values.string(value));
  }

  private Map<String, List<Item>> index(Subject subject, Transformation run) {
    List<Declarations.Key> keys = declared.get(subject.key());
    if (keys == null) {
      throw Stylesheet.error("Unknown key \"" + subject.key() + "\" in key() function call!");
    }
    if (!begun.add(subject)) {
      throw Stylesheet.error("The key \"" + subject.key() + "\" is defined by itself.");
    }
    Map<String, List<Item>> index = new HashMap<>();
    Rows rows = subject.document().rows();
    for (int at = Rows.DOCUMENT; at != Rows.NONE; at = rows.following(at, Rows.DOCUMENT)) {
      Item item = new Item(subject.document(), at, 0);
      add(new Focus(run, item), keys, index);
      item.attributes().forEach(attribute -> add(new Focus(run, attribute), keys, index));
    }
    return index;
  }

  private static void add(Focus focus, List<Declarations.Key> keys, Map<String, List<Item>> index) {
    for (Declarations.Key key : keys) {
      if (focus.matches(key.match(), focus.item())) {
        for (String value : stringsOf(focus.evaluate(key.use()))) {
          List<Item> items = index.computeIfAbsent(value, _ -> new ArrayList<>(1));
          if (items.isEmpty() || !items.getLast().equals(focus.item())) {
            items.add(focus.item());
          }
        }
      }
    }
  }
}
