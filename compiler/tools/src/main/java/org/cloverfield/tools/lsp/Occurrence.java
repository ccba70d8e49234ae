package org.cloverfield.tools.lsp;

import org.cloverfield.runtime.interp.namespace.Names;
import org.cloverfield.tools.survey.SourceFile;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;

/**
 * A place that names something. The span is that of the name's last part.
 *
 * @param defines whether it is a definition, a parameter or a write
 */
record Occurrence(Symbol symbol, SourceFile file, int start, int end, boolean defines) {
  enum Kind {
    COMMAND,
    METHOD,
    VARIABLE
  }

  /**
   * What is named.
   *
   * @param name the full name, or a simple one if it is a method or has an owner
   * @param owner for a variable of one body or of one file's methods, the offset where that begins;
   *     else -1
   */
  record Symbol(Kind kind, String name, int owner) {
    static final int NO_OWNER = -1;

    static Symbol command(String name) {
      return new Symbol(Kind.COMMAND, name, NO_OWNER);
    }

    boolean isLocal() {
      return owner != NO_OWNER;
    }

    Symbol renamed(String tail) {
      return new Symbol(
          kind, name.substring(0, name.length() - Names.tail(name).length()) + tail, owner);
    }
  }

  /** The place of a name's last part within a span, or null if it is not spelt out there. */
  static @Nullable Occurrence within(
      Symbol symbol, String name, SourceFile file, int from, int to, boolean defines) {
    int at = name.isEmpty() ? -1 : file.text().indexOf(name, from, to);
    int end = at + name.length();
    return at < 0
        ? null
        : new Occurrence(symbol, file, end - Names.tail(name).length(), end, defines);
  }

  Range range() {
    return Positions.range(file, start, end);
  }
}
