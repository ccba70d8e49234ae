package org.cloverfield.stdlib.text;

import static org.cloverfield.runtime.interp.call.Effect.PURE;

import org.cloverfield.runtime.declare.Builtin;
import org.cloverfield.runtime.declare.Safe;
import org.cloverfield.runtime.limit.Checkpoint;
import org.cloverfield.runtime.value.Int;
import org.cloverfield.runtime.value.ListValue;
import org.cloverfield.runtime.value.ShortText;
import org.cloverfield.runtime.value.Text;
import org.cloverfield.runtime.value.Value;
import org.jspecify.annotations.Nullable;

/** The commands {@code split} and {@code join}. */
@Safe
final class Splitting {
  private Splitting() {}

  @Builtin(
      name = "split",
      usage = "string ?splitChars?",
      summary = "Cuts text into a list.",
      example = "split a,b,,c , => a b {} c",
      effect = PURE,
      roles = "TEXT*")
  static ListValue split(Text subject, @Nullable String splitChars) {
    if (subject.isEmpty()) {
      return ListValue.EMPTY;
    }
    String separators = splitChars == null ? " \n\t\r" : splitChars;
    if (separators.isEmpty()) {
      return characters(subject);
    }
    String text = subject.toString();
    ListValue.Builder fields = new ListValue.Builder(16);
    long sieve = 0;
    for (int i = 0; i < separators.length(); i++) {
      sieve |= 1L << separators.charAt(i);
    }
    int start = 0;
    long spent = 0;
    for (int end = find(text, separators, sieve, 0);
        end >= 0;
        end = find(text, separators, sieve, start)) {
      spent = Checkpoint.spend(spent, separators.length());
      fields.add(ShortText.part(text, start, end));
      start = end + Character.charCount(text.codePointAt(end));
    }
    return fields.add(ShortText.part(text, start, text.length())).build();
  }

  private static ListValue characters(Text text) {
    Value[] characters = new Value[ListValue.checkSize(text.length())];
    for (int i = 0; i < characters.length; i++) {
      characters[i] = Text.ofCodePoint(text.codePointAt(i));
    }
    return ListValue.of(characters);
  }

  @Builtin(
      name = "join",
      usage = "list ?joinString?",
      summary = "Makes text of a list's elements.",
      example = "join {a b c} \", \" => a, b, c",
      effect = PURE,
      roles = "LIST TEXT*")
  static Value join(ListValue list, @Nullable String joinString) {
    if (list.size() == 1) {
      return list.get(0).resolve();
    }
    String separator = joinString == null ? " " : joinString;
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < list.size(); i++) {
      if (i > 0) {
        out.append(separator);
      }
      Value element = list.get(i);
      if (element instanceof Int number) {
        out.append(number.value);
      } else {
        out.append(element.toString());
      }
    }
    return Text.of(out.toString());
  }

  /** The sieve has a bit for the low six of each separator's, which rules out most characters. */
  private static int find(String text, String separators, long sieve, int from) {
    if (separators.length() == 1) {
      return text.indexOf(separators.charAt(0), from);
    }
    long spent = 0;
    for (int at = from; at < text.length(); at++) {
      char c = text.charAt(at);
      boolean endsPair =
          Character.isLowSurrogate(c) && at > 0 && Character.isHighSurrogate(text.charAt(at - 1));
      if ((sieve >>> c & 1) != 0 && !endsPair) {
        if (separators.indexOf(text.codePointAt(at)) >= 0) {
          return at;
        }
        spent = Checkpoint.spend(spent, separators.length());
      }
    }
    return -1;
  }
}
