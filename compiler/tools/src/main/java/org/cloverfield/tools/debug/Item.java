package org.cloverfield.tools.debug;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.value.Aggregate;
import org.cloverfield.runtime.value.Annotated;
import org.cloverfield.runtime.value.Container;
import org.cloverfield.runtime.value.Delayed;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Foreign;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Null;
import org.cloverfield.runtime.value.Numeric;
import org.cloverfield.runtime.value.Reference;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.runtime.variable.Place;
import org.cloverfield.runtime.variable.PlaceReference;
import org.cloverfield.runtime.variable.SelectedPlace;
import org.cloverfield.runtime.variable.Var;
import org.cloverfield.runtime.variable.VarTable;
import org.jspecify.annotations.Nullable;

/**
 * A variable or a part of a value, as a row of a tree. Looking at it runs no script.
 *
 * @param value null for an array, and for what cannot be read without running something
 * @param place where a new value would go, or null
 */
record Item(Interp interp, String name, @Nullable Value value, @Nullable Place place) {
  private static final int LONGEST_TEXT = 1000;
  private static final int MOST_SHOWN_ELEMENTS = 100;

  /** The rows below one. There may be very many, so each is made when it is asked for. */
  record Children(long count, LongFunction<Item> at) {
    static Children of(List<Item> items) {
      return new Children(items.size(), index -> items.get((int) index));
    }

    @Nullable Item named(String name) {
      // A position is its own name.
      long guess = name.matches("\\d{1,18}") ? Long.parseLong(name) : count;
      if (guess < count && at.apply(guess).name().equals(name)) {
        return at.apply(guess);
      }
      return LongStream.range(0, Math.min(count, Integer.MAX_VALUE / 100))
          .mapToObj(at)
          .filter(item -> item.name().equals(name))
          .findFirst()
          .orElse(null);
    }
  }

  static Item at(Interp interp, String name, Place place) {
    // The way to a place may lead through a delayed call, which this makes throw.
    interp.inFunction = true;
    try {
      Value value = place.peekQuietly(place instanceof Var ? Dialect.TCL : Dialect.CLF);
      return new Item(interp, name, value == null ? null : Aggregate.share(value), place);
    } catch (IllegalStateException | ScriptError unreadable) {
      return new Item(interp, name, null, place);
    } finally {
      interp.inFunction = false;
    }
  }

  private @Nullable VarTable elements() {
    return place instanceof Var variable ? variable.elements() : null;
  }

  /** The value, past its metadata and any delayed calls that have run. */
  private @Nullable Value bare() {
    Value inner = value == null ? null : Annotated.strip(value);
    Set<Value> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    while (inner instanceof Delayed call
        && call.result() instanceof Value result
        && seen.add(call)) {
      inner = Annotated.strip(result);
    }
    return inner;
  }

  String type() {
    return switch (bare()) {
      case null -> elements() != null ? "array" : "unset";
      case Null _ -> "null";
      case Delayed _ -> "delayed call";
      case Reference _ -> "reference";
      case Container container -> container.noun();
      case DictValue _ -> "dict";
      case ListValue _ -> "list";
      case Numeric _ -> "number";
      case Foreign _ -> "handle";
      default -> "string";
    };
  }

  /**
   * A line that shows the value. Unless it is wanted whole, a long one is cut short or only
   * counted.
   */
  String text(boolean whole) {
    Value bare = bare();
    return switch (bare) {
      case null -> elements() instanceof VarTable table ? "array of " + table.size() : "(no value)";
      case Null _ -> "{null}";
      case Delayed _ -> "{delay} not yet run";
      case Reference _ -> "reference";
      case Container container -> type() + " of " + container.count();
      // Printing a reference would read its variable.
      case Aggregate aggregate
          when !aggregate.isPlain() || (!whole && aggregate.size() > MOST_SHOWN_ELEMENTS) ->
          type() + " of " + aggregate.size();
      default -> {
        Text text = bare.asText();
        yield whole || text.length() <= LONGEST_TEXT
            ? text.toString()
            : text.range(0, LONGEST_TEXT) + "...";
      }
    };
  }

  Children children() {
    if (elements() instanceof VarTable table && place instanceof Var array) {
      List<Var> all = table.variables().stream().filter(Var::isDefined).toList();
      return new Children(
          all.size(),
          index ->
              at(
                  interp,
                  all.get((int) index).name().toString(),
                  array.element(all.get((int) index).name())));
    }
    return switch (bare()) {
      case PlaceReference reference ->
          Children.of(List.of(at(interp, "target", reference.place())));
      case Container container ->
          container.isKeyed()
              ? entries(container.contents().asDict())
              : positions(container.count(), container::at);
      case DictValue dict -> entries(dict);
      case ListValue list ->
          list.view(DictValue.class) instanceof DictValue dict && dict.size() * 2 == list.size()
              ? entries(dict)
              : elementsOf(list);
      case Text text ->
          text.view(DictValue.class) instanceof DictValue dict ? entries(dict) : words(text);
      case null, default -> Children.of(List.of());
    };
  }

  /** Most lists in Tcl are text until they are used. */
  private Children words(Text text) {
    try {
      ListValue list = text.asList();
      return elementsOf(list.size() > 1 ? list : ListValue.EMPTY);
    } catch (ScriptError notAList) {
      return Children.of(List.of());
    }
  }

  private Children elementsOf(ListValue list) {
    return positions(list.size(), index -> list.get((int) index));
  }

  private Children positions(long count, LongFunction<Value> element) {
    return new Children(count, index -> part(false, Int.of(index), element.apply(index)));
  }

  private Children entries(DictValue dict) {
    Value[] pairs = dict.toArray();
    return new Children(
        dict.size(), index -> part(true, pairs[2 * (int) index], pairs[2 * (int) index + 1]));
  }

  private Item part(boolean keyed, Value selector, Value part) {
    // A container can be changed wherever it was found.
    Place whole =
        bare() instanceof Container container ? Var.local(Text.of(name), container) : place;
    return new Item(
        interp,
        selector.toString(),
        part,
        whole == null ? null : new SelectedPlace(whole, keyed, selector));
  }
}
