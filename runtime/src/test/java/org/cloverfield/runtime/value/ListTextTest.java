package org.cloverfield.runtime.value;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cloverfield.runtime.syntax.Dialect;
import org.cloverfield.runtime.variable.PlaceReference;

/** A printed list reads back as the same list, under every reading that should accept it. */
class ListTextTest {
  private static final List<String> PIECES =
      List.of(
          "a",
          "b",
          "1",
          "😀",
          " ",
          " ",
          "\n",
          "\t",
          "{",
          "}",
          "{",
          "}",
          "(",
          ")",
          "[",
          "]",
          "\"",
          "\\",
          "#",
          "# ",
          "$",
          ";",
          "\\\n",
          "{}",
          "{#}",
          "{*}",
          "{null}",
          "{ref 1}",
          "{data}",
          "{meta x}",
          "{delay}[a]");

  private static final Origin.Home NEVER_RUNS =
      words -> {
        throw new AssertionError("printing or reading ran a delayed call");
      };

  private static final class Cells implements ListReader.Extras {
    private final Map<String, PlaceReference> byId = new HashMap<>();

    @Override
    public Value cell(String id, Supplier<Value> word) {
      if (!byId.containsKey(id)) {
        byId.put(id, PlaceReference.toNewCell(Text.of(id)));
        byId.get(id).place().store(Dialect.CLF, word.get());
      }
      return byId.get(id);
    }

    @Override
    public Value delay(Value[] words) {
      return new Delayed(NEVER_RUNS, words);
    }
  }

  /** Makes random lists, each level in any of the dialects. */
  private record Maker(Random random, boolean special, List<Value> cells, Dialect... dialects) {
    ListValue list(int depth, int least) {
      ListValue.Builder list = new ListValue.Builder();
      for (int i = least + random.nextInt(4); i > 0; i--) {
        list.add(element(depth));
      }
      return list.build().builtIn(dialects[random.nextInt(dialects.length)]);
    }

    Value element(int depth) {
      int choice = random.nextInt(depth == 0 ? 4 : special ? 12 : 6);
      return switch (choice) {
        case 4, 5, 6 -> list(depth - 1, 0);
        case 7 -> Null.VALUE;
        case 8 -> new Delayed(NEVER_RUNS, list(depth - 1, 1).toArray());
        case 9 -> cells.isEmpty() ? Null.VALUE : cells.get(random.nextInt(cells.size()));
        case 10, 11 -> cell(depth - 1);
        default -> text();
      };
    }

    /** It can be chosen while its own contents are made, which gives cycles. */
    Value cell(int depth) {
      PlaceReference cell = PlaceReference.toNewCell(Text.EMPTY);
      cells.add(cell);
      cell.place().store(Dialect.CLF, element(depth));
      return cell;
    }

    Value text() {
      StringBuilder text = new StringBuilder();
      for (int i = random.nextInt(6); i > 0; i--) {
        text.append(PIECES.get(random.nextInt(PIECES.size())));
      }
      return Text.of(text.toString());
    }
  }

  private static Maker maker(long seed, boolean special, Dialect... dialects) {
    return new Maker(new Random(seed), special, new ArrayList<>(), dialects);
  }

  private static ListValue lparse(String text) {
    return ListReader.parse(Text.of(text), new Cells());
  }

  private static ListValue literal(String text, boolean braced) {
    return Text.literal(
            text, new Origin(null, Dialect.CLF, NEVER_RUNS).part(0, 0, text.length(), braced))
        .asList();
  }

  private static void assertReadsAs(ListValue list, ListValue read) {
    assertSameElements(list.toArray(), read.toArray(), new IdentityHashMap<>(), list.toString());
  }

  private static void assertSameElements(
      Value[] expected, Value[] read, Map<Value, Value> partners, String text) {
    assertEquals(expected.length, read.length, text);
    for (int i = 0; i < read.length; i++) {
      assertSameValue(expected[i], read[i], partners, text);
    }
  }

  private static void assertSameValue(
      Value expected, Value read, Map<Value, Value> partners, String text) {
    if (expected instanceof Reference cell) {
      Reference copy = assertInstanceOf(Reference.class, read, text);
      if (partners.containsKey(cell) || partners.containsKey(copy)) {
        assertSame(copy, partners.get(cell), text);
      } else {
        partners.put(cell, copy);
        partners.put(copy, cell);
        assertSameValue(cell.get(), copy.get(), partners, text);
      }
    } else if (expected instanceof Delayed call) {
      Delayed copy = assertInstanceOf(Delayed.class, read, text);
      assertSameElements(call.words(), copy.words(), partners, text);
    } else if (expected instanceof ListValue list) {
      assertSameElements(list.toArray(), read.asList().toArray(), partners, text);
    } else if (expected instanceof Null) {
      assertSame(expected, read, text);
    } else {
      assertEquals(expected.toString(), assertInstanceOf(Text.class, read, text).toString(), text);
    }
  }

  @Property(tries = 3000, seed = "1")
  void aPlainCloverfieldListReadsBackUnderEveryReading(@ForAll long seed) {
    ListValue list = maker(seed, false, Dialect.CLF).list(3, 0);
    String text = list.toString();
    assertReadsAs(list, Text.of(text).asList());
    assertReadsAs(list, literal(text, false));
    assertReadsAs(list, literal(text, true));
    assertReadsAs(list, lparse(text));
  }

  @Property(tries = 2000, seed = "2")
  void aPlainListOfEitherDialectReadsBackAsData(@ForAll long seed) {
    ListValue tcl = maker(seed, false, Dialect.TCL).list(3, 0);
    assertReadsAs(tcl, Text.of(tcl.toString()).asList());
    ListValue mixed = maker(seed, false, Dialect.values()).list(3, 0);
    assertReadsAs(mixed, Text.of(mixed.toString()).asList());
    assertReadsAs(mixed, lparse(mixed.builtIn(Dialect.CLF).toString()));
  }

  @Property(tries = 5000, seed = "3")
  void nullCallsSharingAndCyclesReadBackUnderLparse(@ForAll long seed) {
    ListValue list = maker(seed, true, Dialect.values()).list(4, 1).builtIn(Dialect.CLF);
    assertReadsAs(list, lparse(list.toString()));
  }

  @Property(tries = 3000, seed = "4")
  void tclsRulesRefuseWhatTheyWouldMisread(@ForAll long seed) {
    Maker maker = maker(seed, true, Dialect.values());
    ListValue list = maker.list(3, 0).append(maker.list(3, 0).append(maker.cell(2)).shared());
    assertThrows(ScriptError.class, () -> Text.of(list.toString()).asList(), list::toString);
  }

  @Property(tries = 200, seed = "5")
  void aDeepListReadsBack(@ForAll long seed) {
    Maker maker = maker(seed, false, Dialect.CLF);
    ListValue list = maker.list(0, 0);
    for (int depth = 0; depth < 50; depth++) {
      ListValue before = maker.random().nextBoolean() ? ListValue.EMPTY : maker.list(0, 0);
      list = before.append(list).builtIn(Dialect.CLF).shared();
    }
    assertReadsAs(list, Text.of(list.toString()).asList());
    assertReadsAs(list, literal(list.toString(), true));
  }
}
