package org.cloverfield.stdlib.text;

import static org.cloverfield.runtime.interp.call.Effect.PURE;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.runtime.operation.Strings;
import org.cloverfield.runtime.value.Index;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The subcommands of {@code string} that measure, cut and build text. */
@Safe
final class StringCommands {
  /** Up to this many characters, {@code string repeat} makes flat text. */
  private static final int FLAT_REPEAT_LIMIT = 1 << 24;

  private StringCommands() {}

  @Builtin(
      name = "string length",
      usage = "string",
      summary = "Counts the characters.",
      example = "string length hello => 5",
      effect = PURE,
      roles = "TEXT*")
  static long length(Value text) {
    return Strings.length(text);
  }

  /** The length in Tcl's own UTF-8, where a zero takes two bytes. */
  @Builtin(
      name = "string bytelength",
      usage = "string",
      summary = "Counts the bytes of Tcl's internal form.",
      example = "string bytelength \\u00e9 => 2",
      effect = PURE)
  static long byteLength(Text text) {
    long bytes = 0;
    for (int i = 0; i < text.length(); i++) {
      bytes += Characters.encodedLength(text.codePointAt(i));
    }
    return bytes;
  }

  @Builtin(
      name = "string index",
      usage = "string charIndex",
      summary = "Gives the character at a position.",
      example = "string index hello end => o",
      effect = PURE)
  static Value index(Value text, Value index) {
    return Strings.index(text, index);
  }

  @Builtin(
      name = "string range",
      usage = "string first last",
      summary = "Gives a range of characters.",
      example = "string range hello 1 end-1 => ell",
      effect = PURE)
  static Value range(Value text, Value first, Value last) {
    return Strings.range(text, first, last);
  }

  @Builtin(
      name = "string cat",
      usage = "?string ...?",
      summary = "Joins strings.",
      effect = PURE,
      example = "string cat a b c => abc")
  static Value cat(Value... parts) {
    return parts.length == 1 ? parts[0].resolve() : Strings.join(parts);
  }

  @Builtin(
      name = "string repeat",
      usage = "string count",
      summary = "Repeats a string.",
      example = "string repeat ab 3 => ababab",
      effect = PURE)
  static Value repeat(Text text, Value times) {
    // Tcl would wrap such a count around, or refuse it without naming the limit.
    if (times.asNumberOrNull() instanceof Int huge
        && huge.value > Integer.MAX_VALUE
        && !text.isEmpty()) {
      Text.checkLength(huge.value);
    }
    return repeated(text, times.asInt());
  }

  private static Text repeated(Text text, int count) {
    if (count <= 0 || text.isEmpty()) {
      return Text.EMPTY;
    }
    if (Text.checkLength((long) text.length() * count) <= FLAT_REPEAT_LIMIT) {
      return Text.of(text.toString().repeat(count));
    }
    if (count == 1) {
      return text.range(0, text.length());
    }
    Text half = repeated(text, count / 2);
    return count % 2 == 0 ? half.concat(half) : half.concat(half).concat(text);
  }

  @Builtin(
      name = "string replace",
      usage = "string first last ?string?",
      summary = "Replaces or removes a range.",
      example = "string replace hello 0 0 j => jello",
      effect = PURE)
  static Value replace(Text text, Value first, Value last, @Nullable Text replacement) {
    int end = text.length() - 1;
    int from = Index.resolve(first, end);
    int to = Index.resolve(last, end);
    if (to < 0 || from > end || to < from) {
      return text;
    }
    return splice(text, from, to + 1, replacement == null ? Text.EMPTY : replacement);
  }

  @Builtin(
      name = "string insert",
      usage = "string index insertString",
      summary = "Adds text at a position.",
      example = "string insert hllo 1 e => hello",
      effect = PURE,
      unlisted = true)
  static Value insert(Text text, Value index, Text insertion) {
    int at = Index.resolve(index, text.length());
    return splice(text, at, at, insertion);
  }

  static Text splice(Text text, int start, int end, Text middle) {
    return text.range(0, start).concat(middle).concat(text.range(end, text.length()));
  }

  @Builtin(
      name = "string reverse",
      usage = "string",
      summary = "Gives a string backwards.",
      example = "string reverse abc => cba",
      effect = PURE)
  static String reverse(String text) {
    return new StringBuilder(text).reverse().toString();
  }

  @Builtin(
      name = "string trim",
      usage = "string ?chars?",
      summary = "Removes white space, or given characters, from both ends.",
      example = "string trim --a-b-- - => a-b",
      effect = PURE)
  static Value trim(Text text, @Nullable String characters) {
    int start = trimmedStart(text, characters);
    return text.range(start, trimmedEnd(text, start, characters));
  }

  @Builtin(
      name = "string trimleft",
      usage = "string ?chars?",
      summary = "Trims the start.",
      example = "string trimleft 007 0 => 7",
      effect = PURE)
  static Value trimLeft(Text text, @Nullable String characters) {
    return text.range(trimmedStart(text, characters), text.length());
  }

  @Builtin(
      name = "string trimright",
      usage = "string ?chars?",
      summary = "Trims the end.",
      example = "string trimright a/b// / => a/b",
      effect = PURE)
  static Value trimRight(Text text, @Nullable String characters) {
    return text.range(0, trimmedEnd(text, 0, characters));
  }

  private static int trimmedStart(Text text, @Nullable String characters) {
    int start = 0;
    long spent = 0;
    while (start < text.length() && isTrimmed(text.codePointAt(start), characters)) {
      spent = Checkpoint.spend(spent, characters == null ? 1 : characters.length());
      start++;
    }
    return start;
  }

  private static int trimmedEnd(Text text, int start, @Nullable String characters) {
    int end = text.length();
    long spent = 0;
    while (end > start && isTrimmed(text.codePointAt(end - 1), characters)) {
      spent = Checkpoint.spend(spent, characters == null ? 1 : characters.length());
      end--;
    }
    return end;
  }

  private static boolean isTrimmed(int c, @Nullable String characters) {
    return characters == null ? c == 0 || Characters.isSpace(c) : characters.indexOf(c) >= 0;
  }

  @Builtin(
      name = "string tolower",
      usage = "string ?first? ?last?",
      summary = "Converts to lower case.",
      example = "string tolower HeLLo => hello",
      effect = PURE)
  static Value toLower(Text text, @Nullable Value first, @Nullable Value last) {
    return convert(LetterCase.LOWER, text, first, last);
  }

  @Builtin(
      name = "string toupper",
      usage = "string ?first? ?last?",
      summary = "Converts to upper case.",
      example = "string toupper hello 0 1 => HEllo",
      effect = PURE)
  static Value toUpper(Text text, @Nullable Value first, @Nullable Value last) {
    return convert(LetterCase.UPPER, text, first, last);
  }

  @Builtin(
      name = "string totitle",
      usage = "string ?first? ?last?",
      summary = "Capitalizes the first character, and lowers the rest.",
      example = "string totitle \"hello WORLD\" => Hello world",
      effect = PURE)
  static Value toTitle(Text text, @Nullable Value first, @Nullable Value last) {
    return convert(LetterCase.TITLE, text, first, last);
  }

  private static Value convert(
      LetterCase wanted, Text text, @Nullable Value first, @Nullable Value last) {
    if (first == null) {
      return wanted.apply(text);
    }
    int start = Math.max(0, Index.resolve(first, text.length() - 1));
    int end = 1 + (last == null ? start : Index.resolve(last, text.length() - 1));
    return end <= start
        ? text
        : splice(text, start, end, Text.of(wanted.apply(text.range(start, end).toString())));
  }

  @Builtin(
      name = "string wordstart",
      usage = "string index",
      summary = "Finds where the word at a position starts.",
      example = "string wordstart \"one two\" 5 => 4",
      effect = PURE)
  static long wordStart(Text text, Value index) {
    int at = Math.min(Index.resolve(index, text.length() - 1), text.length() - 1);
    if (at > 0 && Characters.isWord(text.codePointAt(at))) {
      while (at > 0 && Characters.isWord(text.codePointAt(at - 1))) {
        at--;
      }
    }
    return Math.max(at, 0);
  }

  @Builtin(
      name = "string wordend",
      usage = "string index",
      summary = "Finds where the word at a position ends.",
      example = "string wordend \"one two\" 0 => 3",
      effect = PURE)
  static long wordEnd(Text text, Value index) {
    int start = Math.max(Index.resolve(index, text.length() - 1), 0);
    int end = start;
    while (end < text.length() && Characters.isWord(text.codePointAt(end))) {
      end++;
    }
    return Math.min(Math.max(end, start + 1), text.length());
  }
}
