package org.cloverfield.compiler.lower;

import org.cloverfield.runtime.interp.namespace.Scope;
import org.cloverfield.runtime.syntax.Word;
import org.cloverfield.runtime.value.Origin;
import org.cloverfield.runtime.value.Value;

/** A piece of text being lowered, which can say where each of its offsets was written. */
final class SourceText {
  final String text;
  final Origin start;
  private int countedTo;
  private int newlines;

  SourceText(String text, Origin start) {
    this.text = text;
    this.start = start;
  }

  /** The whole of a value, as code of a scope. */
  static SourceText of(Value text, Scope scope) {
    Origin written = text.origin();
    return new SourceText(
        text.toString(),
        written == null
            ? new Origin(null, scope.dialect(), scope)
            : written.movedTo(scope.dialect(), scope));
  }

  Origin originAt(int offset) {
    return start.part(newlinesBefore(offset), offset, 0, false);
  }

  Origin originOf(Word.Literal word) {
    boolean braced = word.quoting() == Word.Quoting.BRACED;
    int offset = word.textStart();
    int length = word.text().length();
    Origin origin = start.part(newlinesBefore(offset), offset, length, braced);
    return braced && word.end() - 1 - offset > length
        ? origin.joining(text, offset, word.end() - 1)
        : origin;
  }

  /** Offsets are mostly asked for in order, so counting goes on from the last one. */
  private int newlinesBefore(int offset) {
    for (; countedTo < offset; countedTo++) {
      newlines += text.charAt(countedTo) == '\n' ? 1 : 0;
    }
    for (; countedTo > offset; countedTo--) {
      newlines -= text.charAt(countedTo - 1) == '\n' ? 1 : 0;
    }
    return newlines;
  }
}
