package org.cloverfield.runtime.syntax;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Prints a syntax tree, one node to a line, each with its line and column. */
public final class TreePrinter {
  private final StringBuilder out = new StringBuilder();

  /** The offsets at which lines start, and those of the second halves of surrogate pairs. */
  private final int[] lineStarts;

  private final int[] pairEnds;

  private TreePrinter(String text) {
    int[] starts = new int[text.length() + 1];
    int[] pairs = new int[text.length()];
    int lines = 1;
    int pairCount = 0;
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '\n') {
        starts[lines++] = i + 1;
      } else if (Character.isSupplementaryCodePoint(text.codePointAt(i))) {
        pairs[pairCount++] = i + 1;
      }
    }
    lineStarts = Arrays.copyOf(starts, lines);
    pairEnds = Arrays.copyOf(pairs, pairCount);
  }

  /** The tree of a script that was parsed from the text. Columns count code points, from 1. */
  public static String print(Script script, String text) {
    TreePrinter printer = new TreePrinter(text);
    printer.script(script, 0);
    return printer.out.toString();
  }

  private void script(Script script, int level) {
    for (Command command : script.commands()) {
      command(command, level);
    }
    SyntaxError error = script.error();
    if (error != null) {
      line(level, "error " + quote(error.getMessage()), error.offset());
    }
  }

  private void command(Command command, int level) {
    line(level, "command", command.start());
    words(command.words(), level + 1);
  }

  private void words(List<Word> words, int level) {
    for (Word word : words) {
      line(level, label(word), word.start());
      children(word, level + 1);
    }
  }

  private static String label(Word word) {
    return switch (word) {
      case Word.Literal literal -> lowerCase(literal.quoting()) + " " + quote(literal.text());
      case Word.Concat _ -> "concat";
      case Word.Variable variable -> "variable " + quote(variable.name());
      case Word.Dereference _ -> "dereference";
      case Word.Reference reference -> "reference " + quote(reference.name());
      case Word.Substitution _ -> "substitution";
      case Word.Parenthesized _ -> "list";
      case Word.Expand _ -> "expand";
      case Word.Null _ -> "null";
      case Word.Meta _ -> "meta";
      case Word.MetaOf _ -> "meta-of";
      case Word.AsDict _ -> "dict";
      case Word.Delay _ -> "delay";
      case Word.Ref ref -> "ref " + quote(ref.id());
    };
  }

  private void children(Word word, int level) {
    switch (word) {
      case Word.Literal _, Word.Null _ -> {}
      case Word.Concat concat -> words(concat.parts(), level);
      case Word.Variable variable -> selectors(variable.selectors(), level);
      case Word.Dereference dereference -> {
        words(List.of(dereference.name()), level);
        selectors(dereference.selectors(), level);
      }
      case Word.Reference reference -> selectors(reference.selectors(), level);
      case Word.Substitution substitution -> script(substitution.script(), level);
      case Word.Parenthesized list -> words(list.elements(), level);
      case Word.Expand expand -> words(List.of(expand.word()), level);
      case Word.Meta meta -> words(List.of(meta.data(), meta.word()), level);
      case Word.MetaOf metaOf -> words(List.of(metaOf.word()), level);
      case Word.AsDict dict -> words(List.of(dict.word()), level);
      case Word.Delay delay -> command(delay.command(), level);
      case Word.Ref ref -> words(List.of(ref.word()), level);
    }
  }

  private void selectors(List<Selector> selectors, int level) {
    for (Selector selector : selectors) {
      line(level, lowerCase(selector.kind()), selector.word().start());
      words(List.of(selector.word()), level + 1);
    }
  }

  private void line(int level, String label, int offset) {
    int line = countUpTo(lineStarts, offset);
    int lineStart = lineStarts[line - 1];
    int pairs = countUpTo(pairEnds, offset) - countUpTo(pairEnds, lineStart);
    out.repeat("  ", level).append(label).append(' ');
    out.append(line).append(':').append(offset - lineStart - pairs + 1).append('\n');
  }

  private static int countUpTo(int[] sorted, int offset) {
    int found = Arrays.binarySearch(sorted, offset);
    return found >= 0 ? found + 1 : ~found;
  }

  private static String lowerCase(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '"', '\\' -> quoted.append('\\').append(c);
        case '\n' -> quoted.append("\\n");
        case '\t' -> quoted.append("\\t");
        default -> {
          if (Character.isISOControl(c)) {
            quoted.append("\\x").append(Character.forDigit(c >> 4, 16));
            quoted.append(Character.forDigit(c & 15, 16));
          } else {
            quoted.append(c);
          }
        }
      }
    }
    return quoted.append('"').toString();
  }
}
