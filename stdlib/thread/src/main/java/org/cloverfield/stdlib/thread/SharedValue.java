package org.cloverfield.stdlib.thread;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** An element of a shared array: a string, or the text or list that is being changed in place. */
final class SharedValue {
  /** What a thread was last given, and how many characters or items that has. */
  private record Mirror(Value value, int size) {}

  private @Nullable String printed;
  private @Nullable StringBuilder text;
  private @Nullable List<String> items;

  /** An append returns the whole value, so each thread's copy is extended and not made again. */
  private @Nullable Map<ScriptThread, Mirror> mirrors;

  SharedValue(String initial) {
    printed = initial;
  }

  void set(String replacement) {
    printed = replacement;
    text = null;
    items = null;
    mirrors = null;
  }

  String string() {
    if (printed == null) {
      printed =
          text != null
              ? text.toString()
              : ListValue.ofStrings(Objects.requireNonNull(items)).toString();
    }
    return printed;
  }

  Value value() {
    return Text.of(string());
  }

  private Map<ScriptThread, Mirror> mirrors() {
    mirrors = mirrors != null ? mirrors : new WeakHashMap<>();
    return mirrors;
  }

  Value append(ScriptThread caller, List<String> pieces) {
    if (text == null) {
      text = new StringBuilder(string());
      mirrors = null;
    }
    printed = null;
    items = null;
    for (String piece : pieces) {
      Text.checkLength((long) text.length() + piece.length());
      text.append(piece);
    }
    Mirror last = mirrors().getOrDefault(caller, new Mirror(Text.EMPTY, 0));
    Value whole = last.value().asText().append(Text.of(text.substring(last.size())));
    mirrors().put(caller, new Mirror(whole, text.length()));
    return whole;
  }

  Value appendItems(ScriptThread caller, List<String> added) {
    Map<ScriptThread, Mirror> kept = text == null ? mirrors : null;
    List<String> all = itemsToChange();
    mirrors = kept;
    all.addAll(added);
    Mirror last = mirrors().getOrDefault(caller, new Mirror(ListValue.EMPTY, 0));
    ListValue whole = last.value().asList();
    for (String item : all.subList(last.size(), all.size())) {
      whole = whole.append(Text.of(item));
    }
    mirrors().put(caller, new Mirror(whole.shared(), all.size()));
    return whole;
  }

  /** Its elements, which must not be changed. */
  List<String> items() {
    if (items == null) {
      List<String> parsed = new ArrayList<>();
      value().asList().forEach(item -> parsed.add(item.toString()));
      items = parsed;
    }
    return items;
  }

  List<String> itemsToChange() {
    List<String> own = items();
    printed = null;
    text = null;
    mirrors = null;
    return own;
  }
}
