package org.cloverfield.compiler.lower;

import org.cloverfield.runtime.value.Origin;

/** A piece of text being lowered, which can say where each of its offsets was written. */
final class Source {
  final String text;
  private final Origin start;
  private int countedTo;
  private int lines;
  private Origin latest;

  Source(String text, Origin start) {
    this.text = text;
    this.start = start;
    this.latest = start;
  }

  int firstLine() {
    return start.line();
  }

  /** Offsets are mostly asked for in order, so counting goes on from the last one. */
  Origin originAt(int offset, boolean braced) {
    for (; countedTo < offset; countedTo++) {
      lines += text.charAt(countedTo) == '\n' ? 1 : 0;
    }
    for (; countedTo > offset; countedTo--) {
      lines -= text.charAt(countedTo - 1) == '\n' ? 1 : 0;
    }
    latest = latest.inner(start.line() + lines - latest.line(), braced);
    return latest;
  }
}
