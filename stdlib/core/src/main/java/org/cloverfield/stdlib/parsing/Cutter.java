package org.cloverfield.stdlib.parsing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.interp.Interp;
import org.cloverfield.runtime.value.DictValue;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.cloverfield.stdlib.matching.Matching;
import org.cloverfield.stdlib.regex.Regex;
import org.jspecify.annotations.Nullable;

/**
 * The inner loop of {@code lexbase}. It cuts the text between the matchers' spans at punctuation,
 * and the runs that remain at white space.
 *
 * <p>Source text repeats itself, so each distinct run is cut, and each distinct word classified,
 * only once. Offsets count UTF-16 units.
 */
@Safe
final class Cutter {
  private static final int BUCKETS = 128;

  private record Mark(String text, Value symbol) {}

  private record WordClass(Regex pattern, Value symbol) {}

  /** A symbol, with the place of its text in the pool unless it is a keyword. */
  private record Meaning(Value symbol, @Nullable Value slot) {}

  private record Piece(Meaning meaning, int start, int end) {}

  private final Text text;
  private final String source;
  private final DictValue keywords;
  private final Value identifier;
  private final @Nullable Regex space;
  private final List<WordClass> classes = new ArrayList<>();

  /** Punctuation, by the low bits of its first character and then longest first. */
  private final Mark[][] marks = new Mark[BUCKETS][0];

  private final Map<String, List<Piece>> runs = new HashMap<>();
  private final Map<String, Meaning> words = new HashMap<>();
  private final Map<String, Value> slotsByText = new HashMap<>();
  private final ListValue.Builder symbols = new ListValue.Builder();
  private final ListValue.Builder slots = new ListValue.Builder();
  private final ListValue.Builder pool = new ListValue.Builder();
  private final ListValue.@Nullable Builder spans;

  private Cutter(Interp interp, DictValue lexer, Text text, boolean wantSpans) {
    this.text = text;
    source = text.toString();
    spans = wantSpans ? new ListValue.Builder() : null;
    keywords = lexer.require(Text.of("keywords")).asDict();
    identifier = Text.of(lexer.require(Text.of("identifier")) + "-");
    Value blank = lexer.require(Text.of("space"));
    space = blank.isEmpty() ? null : Matching.compile(interp, blank, false);
    Value[] patterns = lexer.require(Text.of("patterns")).asList().toArray();
    for (int i = 0; i + 1 < patterns.length; i += 2) {
      classes.add(new WordClass(Matching.compile(interp, patterns[i], false), patterns[i + 1]));
    }
    Value[] punctuation = lexer.require(Text.of("punctuation")).asDict().toArray();
    for (int i = 0; i < punctuation.length; i += 2) {
      if (!punctuation[i].isEmpty()) {
        addMark(new Mark(punctuation[i].toString(), punctuation[i + 1]));
      }
    }
  }

  /**
   * Takes the matchers' spans in order, as a flat list of first index, last index and symbol.
   * Returns the symbols, the slots of their texts in the pool, the pool and, if asked, each token's
   * first and last index.
   */
  @Builtin(name = "::clover::internal::cut", usage = "lexer text matches wantSpans")
  static Value cut(
      Interp interp, DictValue lexer, Text text, ListValue matches, boolean wantSpans) {
    return new Cutter(interp, lexer, text, wantSpans).cutAround(matches);
  }

  private void addMark(Mark mark) {
    int bucket = mark.text().charAt(0) % BUCKETS;
    Mark[] row = Arrays.copyOf(marks[bucket], marks[bucket].length + 1);
    row[row.length - 1] = mark;
    Arrays.sort(row, (a, b) -> b.text().length() - a.text().length());
    marks[bucket] = row;
  }

  private Value cutAround(ListValue matches) {
    int passed = 0;
    for (int i = 0; i + 2 < matches.size(); i += 3) {
      int first = Math.clamp(matches.get(i).asLong(), passed, text.length());
      int after = Math.clamp(matches.get(i + 1).asInt() + 1L, first, text.length());
      int start = text.offsetOf(first);
      int end = text.offsetOf(after);
      cutAtMarks(text.offsetOf(passed), start);
      emit(matches.get(i + 2), slot(source.substring(start, end)), start, end);
      passed = after;
    }
    cutAtMarks(text.offsetOf(passed), source.length());
    return ListValue.of(
        symbols.build(),
        slots.build(),
        pool.build(),
        spans == null ? ListValue.EMPTY : spans.build());
  }

  private void cutAtMarks(int from, int to) {
    int runStart = from;
    int at = from;
    while (at < to) {
      Mark mark = markAt(at, to);
      if (mark == null) {
        at++;
      } else {
        emitRun(runStart, at);
        runStart = at + mark.text().length();
        emit(mark.symbol(), null, at, runStart);
        at = runStart;
      }
    }
    emitRun(runStart, to);
  }

  private @Nullable Mark markAt(int at, int limit) {
    for (Mark mark : marks[source.charAt(at) % BUCKETS]) {
      if (mark.text().length() <= limit - at && source.startsWith(mark.text(), at)) {
        return mark;
      }
    }
    return null;
  }

  private void emitRun(int from, int to) {
    if (from < to) {
      for (Piece piece : runs.computeIfAbsent(source.substring(from, to), this::cutAtSpace)) {
        Meaning meaning = piece.meaning();
        emit(meaning.symbol(), meaning.slot(), from + piece.start(), from + piece.end());
      }
    }
  }

  private List<Piece> cutAtSpace(String run) {
    List<Piece> pieces = new ArrayList<>(2);
    int wordStart = 0;
    int at = 0;
    while (space != null && at < run.length()) {
      int[] gap = space.find(run, at, at > 0 && run.charAt(at - 1) != '\n', false);
      if (gap == null || gap[0] == run.length()) {
        break;
      } else if (gap[0] == gap[1]) {
        at = run.offsetByCodePoints(gap[0], 1);
      } else {
        addWord(pieces, run, wordStart, gap[0]);
        wordStart = gap[1];
        at = gap[1];
      }
    }
    addWord(pieces, run, wordStart, run.length());
    return pieces;
  }

  private void addWord(List<Piece> pieces, String run, int start, int end) {
    if (start < end) {
      Meaning meaning = words.computeIfAbsent(run.substring(start, end), this::classify);
      pieces.add(new Piece(meaning, start, end));
    }
  }

  private Meaning classify(String word) {
    Value keyword = keywords.get(word);
    if (keyword != null) {
      return new Meaning(keyword, null);
    }
    for (WordClass wordClass : classes) {
      if (wordClass.pattern().matches(word, 0, false)) {
        return new Meaning(wordClass.symbol(), slot(word));
      }
    }
    return new Meaning(identifier, slot(word));
  }

  private Value slot(String word) {
    Value slot = slotsByText.get(word);
    if (slot == null) {
      slot = Int.of(pool.size());
      slotsByText.put(word, slot);
      pool.add(word);
    }
    return slot;
  }

  private void emit(Value symbol, @Nullable Value slot, int start, int end) {
    symbols.add(symbol);
    if (slot != null) {
      slots.add(slot);
    }
    if (spans != null) {
      spans.add(Int.of(text.indexAt(start))).add(Int.of(text.indexAt(end) - 1L));
    }
  }
}
