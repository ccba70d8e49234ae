package org.cloverfield.runtime.value;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cloverfield.runtime.syntax.Dialect;

/**
 * Edits lists, dicts and text beside plain Java ones. Old versions are kept, read and edited again
 * at random, and each must still equal the copy that was taken of it.
 */
class VersionsTest {
  private static final int STEPS = 400;

  private record Version<V, M>(V value, M model) {}

  private static <T> T any(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<String> strings(Aggregate aggregate) {
    return Arrays.stream(aggregate.toArray()).map(Value::toString).toList();
  }

  @Property(tries = 200, seed = "1")
  void listsKeepEveryVersion(@ForAll long seed) {
    Random random = new Random(seed);
    List<Version<ListValue, List<String>>> kept = new ArrayList<>();
    ListValue list = ListValue.EMPTY;
    List<String> model = new ArrayList<>();
    for (int step = 0; step < STEPS; step++) {
      int choice = random.nextInt(100);
      if (choice < 35 || model.isEmpty()) {
        list = list.append(Int.of(step));
        model.add("" + step);
      } else if (choice < 60) {
        int at = random.nextInt(model.size());
        list = list.set(at, Int.of(step));
        model.set(at, "" + step);
      } else if (choice < 70) {
        list = list.removeLast();
        model.removeLast();
      } else if (choice < 73) {
        list = list.builtIn(random.nextBoolean() ? Dialect.CLF : Dialect.TCL);
      } else if (choice < 92 || kept.isEmpty()) {
        kept.add(new Version<>(list.shared(), List.copyOf(model)));
      } else if (choice < 98) {
        var old = any(random, kept);
        assertEquals(old.model(), strings(old.value()));
        assertEquals(String.join(" ", model), list.toString());
      } else {
        var old = any(random, kept);
        list = old.value();
        model = new ArrayList<>(old.model());
      }
    }
    assertEquals(model, strings(list));
    kept.forEach(old -> assertEquals(old.model(), strings(old.value())));
  }

  @Property(tries = 200, seed = "2")
  void dictsKeepEveryVersion(@ForAll long seed) {
    Random random = new Random(seed);
    List<Version<DictValue, Map<String, String>>> kept = new ArrayList<>();
    DictValue dict = DictValue.EMPTY;
    Map<String, String> model = new LinkedHashMap<>();
    int keys = 5 + random.nextInt(80);
    for (int step = 0; step < STEPS; step++) {
      int choice = random.nextInt(100);
      int number = random.nextInt(keys);
      Value key = random.nextBoolean() ? Int.of(number) : Text.of("" + number);
      if (choice < 50) {
        dict = dict.put(key, Int.of(step));
        model.put("" + number, "" + step);
      } else if (choice < 70) {
        dict = dict.remove(key);
        model.remove("" + number);
      } else if (choice < 73) {
        dict = dict.builtIn(random.nextBoolean() ? Dialect.CLF : Dialect.TCL);
      } else if (choice < 92 || kept.isEmpty()) {
        kept.add(new Version<>(dict.shared(), new LinkedHashMap<>(model)));
      } else if (choice < 98) {
        var old = any(random, kept);
        assertHolds(old.model(), old.value());
        assertHolds(model, dict);
      } else {
        var old = any(random, kept);
        dict = old.value();
        model = new LinkedHashMap<>(old.model());
      }
    }
    assertHolds(model, dict);
    kept.forEach(old -> assertHolds(old.model(), old.value()));
  }

  private static void assertHolds(Map<String, String> model, DictValue dict) {
    List<String> pairs = new ArrayList<>();
    model.forEach(
        (key, value) -> {
          pairs.addAll(List.of(key, value));
          assertEquals(value, String.valueOf(dict.get(key)));
        });
    assertEquals(model.size(), dict.size());
    assertEquals(pairs, strings(dict.asList()));
  }

  @Property(tries = 60, seed = "3")
  void textKeepsEveryVersion(@ForAll long seed) {
    Random random = new Random(seed);
    List<Version<Text, int[]>> kept = new ArrayList<>(List.of(piece(random)));
    for (int step = 0; step < 80; step++) {
      var base = random.nextInt(3) == 0 ? any(random, kept) : kept.getLast();
      var other = random.nextInt(4) == 0 ? any(random, kept) : piece(random);
      int length = base.model().length;
      int choice = length > 10 * Text.ROPE_THRESHOLD ? 0 : random.nextInt(5);
      if (choice == 0) {
        int from = random.nextInt(length / 2 + 1);
        int to = from + random.nextInt(length - from + 1);
        kept.add(
            new Version<>(
                base.value().range(from, to), Arrays.copyOfRange(base.model(), from, to)));
      } else if (choice == 1) {
        kept.add(new Version<>(other.value().concat(base.value()), join(other, base)));
      } else if (choice == 2) {
        kept.add(new Version<>(base.value().concat(other.value()), join(base, other)));
      } else {
        kept.add(new Version<>(base.value().append(other.value()), join(base, other)));
      }
      assertSamples(random, any(random, kept));
    }
    for (var old : kept) {
      assertSamples(random, old);
      String expected = new String(old.model(), 0, old.model().length);
      assertEquals(KeyCode.of(expected), old.value().keyCode());
      assertEquals(expected, old.value().toString());
    }
  }

  private static void assertSamples(Random random, Version<Text, int[]> version) {
    int[] model = version.model();
    assertEquals(model.length, version.value().length());
    for (int i = 0; i < Math.min(model.length, 8); i++) {
      int at = random.nextInt(model.length);
      assertEquals(model[at], version.value().codePointAt(at));
    }
  }

  private static int[] join(Version<Text, int[]> left, Version<Text, int[]> right) {
    int[] both = Arrays.copyOf(left.model(), left.model().length + right.model().length);
    System.arraycopy(right.model(), 0, both, left.model().length, right.model().length);
    return both;
  }

  /** Short or long text, whose characters take one, two or four bytes. */
  private static Version<Text, int[]> piece(Random random) {
    int first = any(random, List.of(0x61, 0x61, 0xE0, 0x3B1, 0x1F600));
    int length = random.nextInt(random.nextInt(4) == 0 ? 2 * Text.ROPE_THRESHOLD : 20);
    int[] points = random.ints(length, first, first + 20).toArray();
    return new Version<>(Text.of(new String(points, 0, length)), points);
  }
}
