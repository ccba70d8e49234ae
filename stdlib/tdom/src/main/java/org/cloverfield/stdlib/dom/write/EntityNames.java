package org.cloverfield.stdlib.dom.write;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import org.jsoup.nodes.Entities;
import org.jspecify.annotations.Nullable;

/**
 * The best HTML5 entity for a character or a pair: the shortest, and then the one in lower case.
 */
final class EntityNames {
  private static final Map<String, String> BEST = invert();

  private EntityNames() {}

  private static Map<String, String> invert() {
    Map<String, String> best = new HashMap<>();
    for (String name : allNames()) {
      best.merge(Entities.getByName(name), "&" + name + ";", EntityNames::better);
    }
    return best;
  }

  /** jsoup has the table, but shows it only a name at a time, and prefers other names. */
  private static String[] allNames() {
    try {
      Field names = Entities.EscapeMode.class.getDeclaredField("nameKeys");
      names.setAccessible(true);
      return (String[]) names.get(Entities.EscapeMode.extended);
    } catch (ReflectiveOperationException cause) {
      throw new LinkageError("jsoup's table of entities has moved", cause);
    }
  }

  private static String better(String one, String other) {
    if (one.length() != other.length()) {
      return one.length() < other.length() ? one : other;
    }
    return (one.compareTo(other) < 0) != one.equalsIgnoreCase(other) ? one : other;
  }

  static @Nullable String of(String characters) {
    return BEST.get(characters);
  }
}
