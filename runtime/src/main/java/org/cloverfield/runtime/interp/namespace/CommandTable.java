package org.cloverfield.runtime.interp.namespace;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/**
 * A namespace's commands, in the order of their making. Built-in ones wait in a {@link
 * Namespace.Stock} until they are asked for, or until the order or a removal calls for them all.
 */
final class CommandTable {
  /** Most namespaces are objects', with one command or none. */
  private static final int FIRST_CAPACITY = 2;

  private final Namespace owner;
  private final SequencedMap<String, CommandEntry> entries = new LinkedHashMap<>(FIRST_CAPACITY);
  private Namespace.@Nullable Stock stock;

  /** The procedures that a task has from its parent, which wait in the same way. */
  private Namespace.@Nullable Stock inherited;

  CommandTable(Namespace owner) {
    this.owner = owner;
  }

  @Nullable CommandEntry get(String name) {
    CommandEntry entry = entries.get(name);
    if (entry == null && inherited != null) {
      entry = takeFromStock(inherited, name);
    }
    return entry != null || stock == null ? entry : takeFromStock(stock, name);
  }

  private @Nullable CommandEntry takeFromStock(Namespace.Stock from, String name) {
    Integer number = from.numbers().get(name);
    if (number == null) {
      return null;
    }
    CommandEntry entry = new CommandEntry(owner, name);
    entry.holdLazily(from.factory(), number);
    entries.put(name, entry);
    return entry;
  }

  void supply(Namespace.Stock added) {
    enterStock();
    stock = added;
  }

  void inherit(Namespace.Stock procedures) {
    inherited = procedures;
  }

  void enterInherited() {
    if (inherited != null) {
      inherited.numbers().keySet().forEach(this::get);
      inherited = null;
    }
  }

  boolean isEmpty() {
    return stock == null && inherited == null && entries.isEmpty();
  }

  /** Makes every entry of the stock. They come first, whichever were asked for before. */
  private void enterStock() {
    if (stock != null) {
      Map<String, CommandEntry> entered = new LinkedHashMap<>(entries);
      entries.clear();
      for (String name : stock.numbers().keySet()) {
        takeFromStock(stock, name);
      }
      stock = null;
      entries.putAll(entered);
    }
  }

  List<CommandEntry> entered() {
    return entries.isEmpty() ? List.of() : new ArrayList<>(entries.values());
  }

  List<CommandEntry> all() {
    enterStock();
    enterInherited();
    return entered();
  }

  void put(CommandEntry entry) {
    entries.put(entry.name(), entry);
  }

  /** Says whether the entry was there under that name. */
  boolean remove(String name, CommandEntry entry) {
    if (stock != null && stock.numbers().containsKey(name)) {
      enterStock();
    }
    if (inherited != null && inherited.numbers().containsKey(name)) {
      enterInherited();
    }
    return entries.remove(name, entry);
  }

  /** Deletes every command, and any that their traces define. */
  void deleteAll() {
    inherited = null;
    stock = null;
    while (!entries.isEmpty()) {
      entries.firstEntry().getValue().delete();
    }
  }
}
