package org.cloverfield.stdlib.dom.read;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.cloverfield.stdlib.dom.tree.Appender;
import org.cloverfield.stdlib.dom.tree.Name;
import org.cloverfield.stdlib.dom.tree.Tag;
import org.jspecify.annotations.Nullable;

/**
 * Turns start tags into elements: it follows the namespaces in scope, resolves prefixes, and shares
 * names and tags. A prefix that is not bound is taken as part of a name in no namespace.
 */
final class StartTags {
  private static final int TAGS_KEPT = 256;

  /** What a prefix means just now. */
  private static final class Binding {
    String uri;

    Binding(String uri) {
      this.uri = uri;
    }
  }

  /** A name as it is written, and what it meant when it was last met. */
  private static final class Spelling {
    final Binding binding;
    Name name;

    Spelling(String qualified, Binding binding) {
      this.binding = binding;
      name = Name.of(qualified, binding.uri);
    }

    Name resolve() {
      if (!name.uri().equals(binding.uri)) {
        name = Name.of(name.qualified(), binding.uri);
      }
      return name;
    }
  }

  private record Hidden(int depth, Binding binding, String uri) {}

  private final Appender appender;
  private final boolean ignoresNamespaces;
  private final Binding nowhere = new Binding("");
  private final Binding declaring = new Binding(Name.XMLNS);
  private final Map<String, Binding> bindings = new HashMap<>();
  private final Deque<Hidden> hidden = new ArrayDeque<>();
  private final Map<String, Spelling> elementSpellings = new HashMap<>();
  private final Map<String, Spelling> attributeSpellings = new HashMap<>();
  private final @Nullable Tag[] tags = new Tag[TAGS_KEPT];

  // The attributes of the next element, with the declarations first.
  private Spelling[] spellings = new Spelling[8];
  private String[] values = new String[8];
  private Name[] names = new Name[8];
  private int count;
  private int declarations;

  StartTags(Appender appender, boolean ignoresNamespaces) {
    this.appender = appender;
    this.ignoresNamespaces = ignoresNamespaces;
    bindings.put("xml", new Binding(Name.XML));
  }

  void attribute(String qualified, String value) {
    if (count == values.length) {
      spellings = Arrays.copyOf(spellings, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
      names = new Name[2 * count];
    }
    Spelling spelling = attributeSpellings.get(qualified);
    if (spelling == null) {
      spelling = new Spelling(qualified, bindingOfAttribute(qualified));
      attributeSpellings.put(qualified, spelling);
    }
    int place = count++;
    if (spelling.binding == declaring) {
      System.arraycopy(spellings, declarations, spellings, declarations + 1, place - declarations);
      System.arraycopy(values, declarations, values, declarations + 1, place - declarations);
      place = declarations++;
    }
    spellings[place] = spelling;
    values[place] = value;
  }

  private Binding bindingOfAttribute(String qualified) {
    if (!ignoresNamespaces && Name.spellsDeclaration(qualified)) {
      return declaring;
    }
    String prefix = Name.prefixOf(qualified);
    return prefix.isEmpty() ? nowhere : bindingOf(prefix);
  }

  private Binding bindingOf(String prefix) {
    return ignoresNamespaces ? nowhere : bindings.computeIfAbsent(prefix, _ -> new Binding(""));
  }

  /** Opens an element with the attributes that were given since the last one. */
  Name open(String qualified, int depth) {
    for (int i = 0; i < declarations; i++) {
      bind(spellings[i].name.declared(), values[i], depth);
    }
    Spelling spelling = elementSpellings.get(qualified);
    if (spelling == null) {
      spelling = new Spelling(qualified, bindingOf(Name.prefixOf(qualified)));
      elementSpellings.put(qualified, spelling);
    }
    Name name = spelling.resolve();
    appender.open(tag(name), values);
    count = 0;
    declarations = 0;
    return name;
  }

  private Tag tag(Name element) {
    int hash = element.qualified().hashCode();
    for (int i = 0; i < count; i++) {
      names[i] = spellings[i].resolve();
      hash = 31 * hash + names[i].qualified().hashCode();
    }
    int slot = (hash ^ (hash >>> 8)) & (TAGS_KEPT - 1);
    Tag tag = tags[slot];
    if (tag == null || !tag.isMadeOf(element, names, count)) {
      tag = new Tag(element, Arrays.copyOf(names, count));
      tags[slot] = tag;
    }
    return tag;
  }

  private void bind(String prefix, String uri, int depth) {
    if (uri.isEmpty() && !prefix.isEmpty()) {
      throw new Malformed("Missing URI in Namespace declaration");
    }
    Binding binding = bindingOf(prefix);
    hidden.push(new Hidden(depth, binding, binding.uri));
    binding.uri = uri;
    appender.document().noteNamespaces();
  }

  /** Ends the scope of what the element at a depth declared. */
  void leave(int depth) {
    while (!hidden.isEmpty() && hidden.getFirst().depth() == depth) {
      Hidden outer = hidden.pop();
      outer.binding().uri = outer.uri();
    }
  }
}
