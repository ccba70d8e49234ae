package org.cloverfield.stdlib.parsing;

import java.util.Arrays;
import org.cloverfield.runtime.value.ScriptError;
import org.cloverfield.runtime.value.Text;

/** Turns offsets in a text into lines and columns, which count characters from 1. */
final class LineIndex {
  private final Text text;
  private int[] lineStarts = new int[16];
  private int lines = 1;

  private LineIndex(Text text) {
    this.text = text;
    String units = text.toString();
    for (int i = units.indexOf('\n'); i >= 0; i = units.indexOf('\n', i + 1)) {
      if (lines == lineStarts.length) {
        lineStarts = Arrays.copyOf(lineStarts, lines * 2);
      }
      lineStarts[lines++] = i + 1;
    }
  }

  static LineIndex of(Text text) {
    LineIndex places = text.view(LineIndex.class);
    if (places == null) {
      places = new LineIndex(text);
      text.remember(places);
    }
    return places;
  }

  int line(int offset) {
    int found = Arrays.binarySearch(lineStarts, 0, lines, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  int column(int offset) {
    return text.indexAt(offset) - text.indexAt(lineStarts[line(offset) - 1]) + 1;
  }

  /** The error with its place, which goes at the end of the message's first line. */
  ScriptError error(String message, int offset) {
    int inside = Math.min(offset, text.toString().length());
    String line = Integer.toString(line(inside));
    String column = Integer.toString(column(inside));
    int cut = message.indexOf('\n') < 0 ? message.length() : message.indexOf('\n');
    String place = " at line " + line + ", column " + column;
    return new ScriptError(
        message.substring(0, cut) + place + message.substring(cut), "PARSE", line, column);
  }
}
